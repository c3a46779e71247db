# Each rendition follows each other one. Each row has one rendition, and each odd column another.

start_color()
use_default_colors()
init_pair(1, COLOR_RED, COLOR_BLUE)
init_pair(2, COLOR_GREEN, COLOR_BLUE)
init_pair(3, COLOR_RED, -1)
init_pair(4, -1, COLOR_BLUE)
mvhline(0, 0, 'a', 23)
mvhline(1, 0, 'a' | COLOR_PAIR(1), 23)
mvhline(2, 0, 'a' | COLOR_PAIR(2), 23)
mvhline(3, 0, 'a' | COLOR_PAIR(3), 23)
mvhline(4, 0, 'a' | COLOR_PAIR(4), 23)
mvhline(5, 0, 'a' | A_UNDERLINE, 23)
mvhline(6, 0, 'a' | A_UNDERLINE | COLOR_PAIR(1), 23)
mvhline(7, 0, 'a' | A_BOLD | COLOR_PAIR(1), 23)
mvhline(8, 0, 'a' | A_REVERSE, 23)
mvhline(9, 0, 'a' | A_REVERSE | COLOR_PAIR(2), 23)
mvhline(10, 0, 'a' | A_REVERSE | COLOR_PAIR(3), 23)
mvvline(0, 1, 'b', 11)
mvvline(0, 3, 'b' | COLOR_PAIR(1), 11)
mvvline(0, 5, 'b' | COLOR_PAIR(2), 11)
mvvline(0, 7, 'b' | COLOR_PAIR(3), 11)
mvvline(0, 9, 'b' | COLOR_PAIR(4), 11)
mvvline(0, 11, 'b' | A_UNDERLINE, 11)
mvvline(0, 13, 'b' | A_UNDERLINE | COLOR_PAIR(1), 11)
mvvline(0, 15, 'b' | A_BOLD | COLOR_PAIR(1), 11)
mvvline(0, 17, 'b' | A_REVERSE, 11)
mvvline(0, 19, 'b' | A_REVERSE | COLOR_PAIR(2), 11)
mvvline(0, 21, 'b' | A_REVERSE | COLOR_PAIR(3), 11)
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
  style 1,0-22 fg=~red bg=~blue
  style 2,0-22 fg=~green bg=~blue
  style 3,0-22 fg=~red
  style 4,0-22 bg=~blue
  style 5,0-22 underline
  style 6,0-22 underline fg=~red bg=~blue
  style 7,0-22 bold fg=~red bg=~blue
  style 8,0-22 reverse
  style 9,0-22 reverse fg=~green bg=~blue
  style 10,0-22 reverse fg=~red
  style 0,1 to 10,1 plain
  style 0,3 to 10,3 fg=~red bg=~blue
  style 0,5 to 10,5 fg=~green bg=~blue
  style 0,7 to 10,7 fg=~red
  style 0,9 to 10,9 bg=~blue
  style 0,11 to 10,11 underline
  style 0,13 to 10,13 underline fg=~red bg=~blue
  style 0,15 to 10,15 bold fg=~red bg=~blue
  style 0,17 to 10,17 reverse
  style 0,19 to 10,19 reverse fg=~green bg=~blue
  style 0,21 to 10,21 reverse fg=~red
