vtcurses_sources += files()
