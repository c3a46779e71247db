vtcurses_sources += files('compile.c', 'entry.c', 'padding.c', 'run.c')
