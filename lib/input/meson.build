vtcurses_sources += files('encoding.c', 'keyboard.c', 'keymap.c', 'keys.c', 'modes.c', 'read.c')
