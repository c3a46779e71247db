# Each row changes in another way, and then changes back, all in red on blue.

init_pair(1, COLOR_RED, COLOR_BLUE)
bkgd(' ' | COLOR_PAIR(1))
erase()
mvaddstr(0, 0, "alpha loses its first words but not these")
mvaddstr(1, 0, "bravo goes blank from end to end, all of it")
mvaddstr(2, 0, "charlie keeps one letter of a long line")
mvaddstr(3, 0, "delta loses all that follows its first word")
mvaddstr(4, 0, "golf gains a word near the start of it")
mvaddstr(5, 0, "kilo has a gap in the middle of its words")
mvaddstr(6, 0, "lima has a gap up to its last change |||||")
mvaddstr(7, 0, "quebec: a long stretch of words goes, end")
move(0, 0)
refresh()
first = dupwin(stdscr)

erase()
mvaddstr(0, 0, "                                not these")
mvaddstr(2, 0, "C")
mvaddstr(3, 0, "delta")
mvaddstr(4, 0, "golf now gains a word near the start of it")
mvaddstr(5, 0, "kilo                                words")
mvaddstr(6, 0, "Lima                                 |||||")
mvaddstr(7, 0, "quebec: end")
move(0, 0)
refresh()
screen
  |                                not these   |
  |                                            |
  |C                                           |
  |delta                                       |
  |golf now gains a word near the start of it  |
  |kilo                                words   |
  |Lima                                 |||||  |
  |quebec: end                                 |
  |                                            |
  cursor 0,0
  style 0,0 to 8,43 fg=~red bg=~blue
  mask 8,43

overwrite(first, stdscr)
move(0, 0)
refresh()
screen
  |alpha loses its first words but not these   |
  |bravo goes blank from end to end, all of it |
  |charlie keeps one letter of a long line     |
  |delta loses all that follows its first word |
  |golf gains a word near the start of it      |
  |kilo has a gap in the middle of its words   |
  |lima has a gap up to its last change |||||  |
  |quebec: a long stretch of words goes, end   |
  |                                            |
  cursor 0,0
  style 0,0 to 8,43 fg=~red bg=~blue
  mask 8,43
