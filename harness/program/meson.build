library_sources += files(
  'environment.c',
  'unrestored.c',
  'pty_pump.c',
  'program.c',
  'pty.c',
  'settle.c',
)
