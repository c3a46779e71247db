library_sources += files(
  'echo.c',
  'environment.c',
  'unrestored.c',
  'pty_pump.c',
  'program.c',
  'pty.c',
  'settle.c',
)
