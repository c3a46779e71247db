library_sources += files('pty.c')
