# Each attribute follows each other one. Each row has one rendition, and each odd column another.

mvhline(0, 0, 'a', 23)
mvhline(1, 0, 'a' | A_BOLD, 23)
mvhline(2, 0, 'a' | A_UNDERLINE, 23)
mvhline(3, 0, 'a' | A_REVERSE, 23)
mvhline(4, 0, 'a' | A_BLINK, 23)
mvhline(5, 0, 'a' | A_DIM, 23)
mvhline(6, 0, 'a' | A_INVIS, 23)
mvhline(7, 0, 'a' | A_ITALIC, 23)
mvhline(8, 0, 'a' | A_STANDOUT, 23)
mvhline(9, 0, 'a' | A_BOLD | A_UNDERLINE, 23)
mvhline(10, 0, 'a' | A_STANDOUT | A_UNDERLINE | A_ITALIC, 23)
mvvline(0, 1, 'b', 11)
mvvline(0, 3, 'b' | A_BOLD, 11)
mvvline(0, 5, 'b' | A_UNDERLINE, 11)
mvvline(0, 7, 'b' | A_REVERSE, 11)
mvvline(0, 9, 'b' | A_BLINK, 11)
mvvline(0, 11, 'b' | A_DIM, 11)
mvvline(0, 13, 'b' | A_INVIS, 11)
mvvline(0, 15, 'b' | A_ITALIC, 11)
mvvline(0, 17, 'b' | A_STANDOUT, 11)
mvvline(0, 19, 'b' | A_BOLD | A_UNDERLINE, 11)
mvvline(0, 21, 'b' | A_STANDOUT | A_UNDERLINE | A_ITALIC, 11)
refresh()
screen
  |abababababababababababa |
  |abababababababababababa |
  |abababababababababababa |
  |abababababababababababa |
  |abababababababababababa |
  |abababababababababababa |
  |abababababababababababa |
  |abababababababababababa |
  |abababababababababababa |
  |abababababababababababa |
  |abababababababababababa |
  |                        |
  style 1,0-22 bold
  style 2,0-22 underline
  style 3,0-22 reverse
  style 4,0-22 blink
  style 5,0-22 dim
  style 6,0-22 conceal
  style 7,0-22 italic
  style 8,0-22 reverse
  style 9,0-22 bold underline
  style 10,0-22 reverse underline italic
  style 0,1 to 10,1 plain
  style 0,3 to 10,3 bold
  style 0,5 to 10,5 underline
  style 0,7 to 10,7 reverse
  style 0,9 to 10,9 blink
  style 0,11 to 10,11 dim
  style 0,13 to 10,13 conceal
  style 0,15 to 10,15 italic
  style 0,17 to 10,17 reverse
  style 0,19 to 10,19 bold underline
  style 0,21 to 10,21 reverse underline italic
