# Each row of wide text changes in another way, and then changes back.

erase()
mvaddwstr(0, 0, L"漢字 alpha shifts by one column 語")
mvaddwstr(1, 0, L"bravo 語 shifts by a wide character")
mvaddwstr(2, 0, L"c漢字語漢字語 is a column further on")
mvaddwstr(3, 0, L"delta 漢 becomes two narrow letters")
mvaddwstr(4, 0, L"echo 漢字 changes its second character")
mvaddwstr(5, 0, L"漢字語漢字語漢字語漢字語 foxtrot")
mvaddwstr(6, 0, L"golf ends early 漢字語漢字語漢字語漢字")
mvaddwstr(7, 0, L"漢 hotel changes at both of its far ends 漢")
mvaddwstr(8, 0, L"india fills its line to the last column 漢字")
mvaddwstr(9, 0, L"漢字 juliet gains one after its first")
mvaddwstr(10, 0, L"kilo 漢漢漢漢漢漢漢漢漢漢漢漢")
move(0, 0)
refresh()
first = dupwin(stdscr)

erase()
mvaddwstr(0, 0, L"x漢字 alpha shifts by one column 語")
mvaddwstr(1, 0, L"漢bravo 語 shifts by a wide character")
mvaddwstr(2, 0, L"漢字語漢字語 is a column further on")
mvaddwstr(3, 0, L"delta ab becomes two narrow letters")
mvaddwstr(4, 0, L"echo 漢語 changes its second character")
mvaddwstr(5, 0, L"                    字語 foxtrot")
mvaddwstr(6, 0, L"golf ends early 漢")
mvaddwstr(7, 0, L"字 hotel changes at both of its far ends 字")
mvaddwstr(8, 0, L"indi fills its line to the last column 漢字")
mvaddwstr(9, 0, L"漢語字 juliet gains one after its first")
mvaddwstr(10, 0, L"kilo 漢漢漢漢漢漢漢漢漢漢漢漢漢漢")
move(0, 0)
refresh()
screen
  |x漢字 alpha shifts by one column 語         |
  |漢bravo 語 shifts by a wide character       |
  |漢字語漢字語 is a column further on         |
  |delta ab becomes two narrow letters         |
  |echo 漢語 changes its second character      |
  |                    字語 foxtrot            |
  |golf ends early 漢                          |
  |字 hotel changes at both of its far ends 字 |
  |indi fills its line to the last column 漢字 |
  |漢語字 juliet gains one after its first     |
  |kilo 漢漢漢漢漢漢漢漢漢漢漢漢漢漢           |
  |                                            |
  cursor 0,0

overwrite(first, stdscr)
move(0, 0)
refresh()
screen
  |漢字 alpha shifts by one column 語          |
  |bravo 語 shifts by a wide character         |
  |c漢字語漢字語 is a column further on        |
  |delta 漢 becomes two narrow letters         |
  |echo 漢字 changes its second character      |
  |漢字語漢字語漢字語漢字語 foxtrot            |
  |golf ends early 漢字語漢字語漢字語漢字      |
  |漢 hotel changes at both of its far ends 漢 |
  |india fills its line to the last column 漢字|
  |漢字 juliet gains one after its first       |
  |kilo 漢漢漢漢漢漢漢漢漢漢漢漢               |
  |                                            |
  cursor 0,0
