# Blocks of lines move in several ways at once.

idlok(stdscr, TRUE)
mvaddstr(0, 0, "alpha alpha alpha alpha")
mvaddstr(1, 0, "bravo bravo bravo bravo")
mvaddstr(2, 0, "charlie charlie charlie ch")
mvaddstr(3, 0, "delta delta delta delta")
mvaddstr(4, 0, "echo echo echo echo")
mvaddstr(5, 0, "foxtrot foxtrot foxtrot fo")
mvaddstr(6, 0, "golf golf golf golf")
mvaddstr(7, 0, "hotel hotel hotel hotel")
mvaddstr(8, 0, "india india india india")
mvaddstr(9, 0, "juliet juliet juliet julie")
mvaddstr(10, 0, "kilo kilo kilo kilo")
mvaddstr(11, 0, "lima lima lima lima")
mvaddstr(12, 0, "mike mike mike mike")
mvaddstr(13, 0, "november november november")
refresh()
first = dupwin(stdscr)

# Two blocks go up, by one line and by three.
move(1, 0)
insdelln(-1)
move(5, 0)
insdelln(-2)
refresh()
screen
  |alpha alpha alpha alpha     |
  |charlie charlie charlie ch  |
  |delta delta delta delta     |
  |echo echo echo echo         |
  |foxtrot foxtrot foxtrot fo  |
  |india india india india     |
  |juliet juliet juliet julie  |
  |kilo kilo kilo kilo         |
  |lima lima lima lima         |
  |mike mike mike mike         |
  |november november november  |
  |                            |
  |                            |
  |                            |

# Both go down again, and new lines fill the gaps.
move(5, 0)
insdelln(2)
move(1, 0)
insdelln(1)
mvaddstr(1, 0, "BRAVO")
mvaddstr(6, 0, "GOLF")
mvaddstr(7, 0, "HOTEL")
refresh()
screen
  |alpha alpha alpha alpha     |
  |BRAVO                       |
  |charlie charlie charlie ch  |
  |delta delta delta delta     |
  |echo echo echo echo         |
  |foxtrot foxtrot foxtrot fo  |
  |GOLF                        |
  |HOTEL                       |
  |india india india india     |
  |juliet juliet juliet julie  |
  |kilo kilo kilo kilo         |
  |lima lima lima lima         |
  |mike mike mike mike         |
  |november november november  |

# One block goes up and one goes down, and the last line stays.
overwrite(first, stdscr)
refresh()
move(0, 0)
insdelln(-2)
move(5, 0)
insdelln(4)
move(13, 0)
insdelln(-1)
mvaddstr(13, 0, "november november november")
refresh()
screen
  |charlie charlie charlie ch  |
  |delta delta delta delta     |
  |echo echo echo echo         |
  |foxtrot foxtrot foxtrot fo  |
  |golf golf golf golf         |
  |                            |
  |                            |
  |                            |
  |                            |
  |hotel hotel hotel hotel     |
  |india india india india     |
  |juliet juliet juliet julie  |
  |kilo kilo kilo kilo         |
  |november november november  |

# Two blocks close in on the middle.
overwrite(first, stdscr)
refresh()
move(6, 0)
insdelln(-3)
move(0, 0)
insdelln(2)
move(13, 0)
insdelln(1)
refresh()
screen
  |                            |
  |                            |
  |alpha alpha alpha alpha     |
  |bravo bravo bravo bravo     |
  |charlie charlie charlie ch  |
  |delta delta delta delta     |
  |echo echo echo echo         |
  |foxtrot foxtrot foxtrot fo  |
  |juliet juliet juliet julie  |
  |kilo kilo kilo kilo         |
  |lima lima lima lima         |
  |mike mike mike mike         |
  |november november november  |
  |                            |

# A block goes up, and a line inside it changes.
overwrite(first, stdscr)
refresh()
move(2, 0)
insdelln(-2)
move(10, 0)
insdelln(2)
mvaddstr(5, 0, "#")
mvaddstr(0, 0, "ALPHA")
refresh()
screen
  |ALPHA alpha alpha alpha     |
  |bravo bravo bravo bravo     |
  |echo echo echo echo         |
  |foxtrot foxtrot foxtrot fo  |
  |golf golf golf golf         |
  |#otel hotel hotel hotel     |
  |india india india india     |
  |juliet juliet juliet julie  |
  |kilo kilo kilo kilo         |
  |lima lima lima lima         |
  |                            |
  |                            |
  |mike mike mike mike         |
  |november november november  |

# A block goes down, and its first and last lines change.
overwrite(first, stdscr)
refresh()
move(11, 0)
insdelln(-1)
move(2, 0)
insdelln(1)
mvaddstr(3, 0, "#")
mvaddstr(11, 0, "#")
refresh()
screen
  |alpha alpha alpha alpha     |
  |bravo bravo bravo bravo     |
  |                            |
  |#harlie charlie charlie ch  |
  |delta delta delta delta     |
  |echo echo echo echo         |
  |foxtrot foxtrot foxtrot fo  |
  |golf golf golf golf         |
  |hotel hotel hotel hotel     |
  |india india india india     |
  |juliet juliet juliet julie  |
  |#ilo kilo kilo kilo         |
  |mike mike mike mike         |
  |november november november  |

# Everything goes up by one line, and a line comes in.
overwrite(first, stdscr)
refresh()
move(0, 0)
insdelln(-1)
mvaddstr(13, 0, "oscar")
refresh()
screen
  |bravo bravo bravo bravo     |
  |charlie charlie charlie ch  |
  |delta delta delta delta     |
  |echo echo echo echo         |
  |foxtrot foxtrot foxtrot fo  |
  |golf golf golf golf         |
  |hotel hotel hotel hotel     |
  |india india india india     |
  |juliet juliet juliet julie  |
  |kilo kilo kilo kilo         |
  |lima lima lima lima         |
  |mike mike mike mike         |
  |november november november  |
  |oscar                       |

# Everything goes down by three lines.
move(0, 0)
insdelln(3)
mvaddstr(1, 0, "papa")
refresh()
screen
  |                            |
  |papa                        |
  |                            |
  |bravo bravo bravo bravo     |
  |charlie charlie charlie ch  |
  |delta delta delta delta     |
  |echo echo echo echo         |
  |foxtrot foxtrot foxtrot fo  |
  |golf golf golf golf         |
  |hotel hotel hotel hotel     |
  |india india india india     |
  |juliet juliet juliet julie  |
  |kilo kilo kilo kilo         |
  |lima lima lima lima         |
