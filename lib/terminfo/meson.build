vtcurses_sources += files('compile.c', 'entry.c', 'lookup.c', 'padding.c', 'run.c')
