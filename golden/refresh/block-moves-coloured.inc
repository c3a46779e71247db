# Lines move in red on blue, in the whole screen and in a part of it. The lines that open are red
# on blue too.

init_pair(1, COLOR_RED, COLOR_BLUE)
bkgd(' ' | COLOR_PAIR(1))
idlok(stdscr, TRUE)
mvaddstr(0, 0, "alpha-alpha-alpha-alpha-")
mvaddstr(1, 0, "bravo-bravo-bravo-bravo-")
mvaddstr(2, 0, "charlie-charlie-charlie-")
mvaddstr(3, 0, "delta-delta-delta-delta-")
mvaddstr(4, 0, "echo-echo-echo-echo-echo")
mvaddstr(5, 0, "foxtrot-foxtrot-foxtrot-")
mvaddstr(6, 0, "golf-golf-golf-golf-golf")
mvaddstr(7, 0, "hotel-hotel-hotel-hotel-")
refresh()
first = dupwin(stdscr)

move(0, 0)
insdelln(-1)
refresh()
screen
  |bravo-bravo-bravo-bravo-  |
  |charlie-charlie-charlie-  |
  |delta-delta-delta-delta-  |
  |echo-echo-echo-echo-echo  |
  |foxtrot-foxtrot-foxtrot-  |
  |golf-golf-golf-golf-golf  |
  |hotel-hotel-hotel-hotel-  |
  |                          |
  style 0,0 to 7,25 fg=~red bg=~blue
  mask 7,25

overwrite(first, stdscr)
refresh()
move(0, 0)
insdelln(-2)
refresh()
screen
  |charlie-charlie-charlie-  |
  |delta-delta-delta-delta-  |
  |echo-echo-echo-echo-echo  |
  |foxtrot-foxtrot-foxtrot-  |
  |golf-golf-golf-golf-golf  |
  |hotel-hotel-hotel-hotel-  |
  |                          |
  |                          |
  style 0,0 to 7,25 fg=~red bg=~blue
  mask 7,25

overwrite(first, stdscr)
refresh()
move(0, 0)
insdelln(1)
refresh()
screen
  |                          |
  |alpha-alpha-alpha-alpha-  |
  |bravo-bravo-bravo-bravo-  |
  |charlie-charlie-charlie-  |
  |delta-delta-delta-delta-  |
  |echo-echo-echo-echo-echo  |
  |foxtrot-foxtrot-foxtrot-  |
  |golf-golf-golf-golf-golf  |
  style 0,0 to 7,25 fg=~red bg=~blue
  mask 7,25

overwrite(first, stdscr)
refresh()
move(0, 0)
insdelln(2)
refresh()
screen
  |                          |
  |                          |
  |alpha-alpha-alpha-alpha-  |
  |bravo-bravo-bravo-bravo-  |
  |charlie-charlie-charlie-  |
  |delta-delta-delta-delta-  |
  |echo-echo-echo-echo-echo  |
  |foxtrot-foxtrot-foxtrot-  |
  style 0,0 to 7,25 fg=~red bg=~blue
  mask 7,25

overwrite(first, stdscr)
refresh()
move(2, 0)
insdelln(-1)
refresh()
screen
  |alpha-alpha-alpha-alpha-  |
  |bravo-bravo-bravo-bravo-  |
  |delta-delta-delta-delta-  |
  |echo-echo-echo-echo-echo  |
  |foxtrot-foxtrot-foxtrot-  |
  |golf-golf-golf-golf-golf  |
  |hotel-hotel-hotel-hotel-  |
  |                          |
  style 0,0 to 7,25 fg=~red bg=~blue
  mask 7,25

overwrite(first, stdscr)
refresh()
move(2, 0)
insdelln(2)
refresh()
screen
  |alpha-alpha-alpha-alpha-  |
  |bravo-bravo-bravo-bravo-  |
  |                          |
  |                          |
  |charlie-charlie-charlie-  |
  |delta-delta-delta-delta-  |
  |echo-echo-echo-echo-echo  |
  |foxtrot-foxtrot-foxtrot-  |
  style 0,0 to 7,25 fg=~red bg=~blue
  mask 7,25

overwrite(first, stdscr)
refresh()
move(1, 0)
insdelln(-2)
move(5, 0)
insdelln(2)
refresh()
screen
  |alpha-alpha-alpha-alpha-  |
  |delta-delta-delta-delta-  |
  |echo-echo-echo-echo-echo  |
  |foxtrot-foxtrot-foxtrot-  |
  |golf-golf-golf-golf-golf  |
  |                          |
  |                          |
  |hotel-hotel-hotel-hotel-  |
  style 0,0 to 7,25 fg=~red bg=~blue
  mask 7,25

overwrite(first, stdscr)
refresh()
move(6, 0)
insdelln(-1)
move(1, 0)
insdelln(1)
refresh()
screen
  |alpha-alpha-alpha-alpha-  |
  |                          |
  |bravo-bravo-bravo-bravo-  |
  |charlie-charlie-charlie-  |
  |delta-delta-delta-delta-  |
  |echo-echo-echo-echo-echo  |
  |foxtrot-foxtrot-foxtrot-  |
  |hotel-hotel-hotel-hotel-  |
  style 0,0 to 7,25 fg=~red bg=~blue
  mask 7,25
