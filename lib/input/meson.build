vtcurses_sources += files('encoding.c', 'keyboard.c', 'keymap.c', 'keys.c', 'line.c', 'mouse.c', 'read.c')
