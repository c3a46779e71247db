# Each row changes in another way, and then changes back.

erase()
mvaddstr(0, 0, "alpha loses its first words but not these")
mvaddstr(1, 0, "bravo goes blank from end to end, all of it")
mvaddstr(2, 0, "charlie keeps one letter of a long line")
mvaddstr(3, 0, "delta loses all that follows its first word")
mvaddstr(4, 0, "echo ends two letters early")
mvaddstr(5, 0, "foxtrot gains a letter at its very start")
mvaddstr(6, 0, "golf gains a word near the start of it")
mvaddstr(7, 0, "hotel gains a letter near its end.")
mvaddstr(8, 0, "india is full, and its end is pushed off 123")
mvaddstr(9, 0, "juliet changes at both of its far ends")
mvaddstr(10, 0, "kilo has a gap in the middle of its words")
mvaddstr(11, 0, "lima has a gap up to its last change |||||")
mvaddstr(12, 0, "mike is struck out from here to the edge")
mvaddstr(13, 0, "november: aaaaaaaaaaaaaaaaaaaaaaaa")
mvaddstr(14, 0, "   oscar moves to the right as a whole")
mvaddstr(15, 0, "papa shifts, and has a letter changed too")
mvaddstr(16, 0, "quebec: a long stretch of words goes, end")
mvaddstr(17, 0, "romeo: x and a tail that stays the same")
mvaddstr(18, 0, "s i e r r a   h a s   m a n y   g a p s")
move(0, 0)
refresh()
first = dupwin(stdscr)

erase()
mvaddstr(0, 0, "                                not these")
mvaddstr(2, 0, "C")
mvaddstr(3, 0, "delta")
mvaddstr(4, 0, "echo ends two letters ear")
mvaddstr(5, 0, "Xfoxtrot gains a letter at its very start")
mvaddstr(6, 0, "golf now gains a word near the start of it")
mvaddstr(7, 0, "hotel gains a letter near its endX.")
mvaddstr(8, 0, "india is so full, and its end is pushed off")
mvaddstr(9, 0, "Juliet changes at both of its far endS")
mvaddstr(10, 0, "kilo                                words")
mvaddstr(11, 0, "Lima                                 |||||")
mvaddstr(12, 0, "mike is ====================================")
mvaddstr(13, 0, "november: aaaaaaaaaaaaaaaaaaaaaaaaaaa")
mvaddstr(14, 0, "        oscar moves to the right as a whole")
mvaddstr(15, 0, "Papa then shifts, and has a letter changed")
mvaddstr(16, 0, "quebec: end")
mvaddstr(17, 0, "romeo: XYZ and a tail that stays the same")
mvaddstr(18, 0, "S i E r r A   h a s   m a n Y   g a p S")
move(0, 0)
refresh()
screen
  |                                not these   |
  |                                            |
  |C                                           |
  |delta                                       |
  |echo ends two letters ear                   |
  |Xfoxtrot gains a letter at its very start   |
  |golf now gains a word near the start of it  |
  |hotel gains a letter near its endX.         |
  |india is so full, and its end is pushed off |
  |Juliet changes at both of its far endS      |
  |kilo                                words   |
  |Lima                                 |||||  |
  |mike is ====================================|
  |november: aaaaaaaaaaaaaaaaaaaaaaaaaaa       |
  |        oscar moves to the right as a whole |
  |Papa then shifts, and has a letter changed  |
  |quebec: end                                 |
  |romeo: XYZ and a tail that stays the same   |
  |S i E r r A   h a s   m a n Y   g a p S     |
  |                                            |
  cursor 0,0

overwrite(first, stdscr)
move(0, 0)
refresh()
screen
  |alpha loses its first words but not these   |
  |bravo goes blank from end to end, all of it |
  |charlie keeps one letter of a long line     |
  |delta loses all that follows its first word |
  |echo ends two letters early                 |
  |foxtrot gains a letter at its very start    |
  |golf gains a word near the start of it      |
  |hotel gains a letter near its end.          |
  |india is full, and its end is pushed off 123|
  |juliet changes at both of its far ends      |
  |kilo has a gap in the middle of its words   |
  |lima has a gap up to its last change |||||  |
  |mike is struck out from here to the edge    |
  |november: aaaaaaaaaaaaaaaaaaaaaaaa          |
  |   oscar moves to the right as a whole      |
  |papa shifts, and has a letter changed too   |
  |quebec: a long stretch of words goes, end   |
  |romeo: x and a tail that stays the same     |
  |s i e r r a   h a s   m a n y   g a p s     |
  |                                            |
  cursor 0,0
