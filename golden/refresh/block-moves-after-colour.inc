# Before each move, the last thing that is sent is a coloured cell, on a line that then goes. The
# lines that open must not take its colour.

start_color()
use_default_colors()
init_pair(1, COLOR_RED, COLOR_BLUE)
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

mvaddch(0, 0, '*' | COLOR_PAIR(1))
refresh()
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

overwrite(first, stdscr)
refresh()
mvaddch(0, 0, '*' | COLOR_PAIR(1))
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

overwrite(first, stdscr)
refresh()
mvaddch(7, 0, '*' | COLOR_PAIR(1))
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

overwrite(first, stdscr)
refresh()
mvaddch(7, 0, '*' | COLOR_PAIR(1))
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

overwrite(first, stdscr)
refresh()
mvaddch(2, 0, '*' | COLOR_PAIR(1))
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

overwrite(first, stdscr)
refresh()
mvaddch(7, 0, '*' | COLOR_PAIR(1))
refresh()
move(2, 0)
insdelln(1)
refresh()
screen
  |alpha-alpha-alpha-alpha-  |
  |bravo-bravo-bravo-bravo-  |
  |                          |
  |charlie-charlie-charlie-  |
  |delta-delta-delta-delta-  |
  |echo-echo-echo-echo-echo  |
  |foxtrot-foxtrot-foxtrot-  |
  |golf-golf-golf-golf-golf  |

overwrite(first, stdscr)
refresh()
mvaddch(1, 0, '*' | COLOR_PAIR(1))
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

overwrite(first, stdscr)
refresh()
mvaddch(6, 0, '*' | COLOR_PAIR(1))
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
