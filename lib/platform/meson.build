vtcurses_sources += files('platform.c')
