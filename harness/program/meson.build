library_sources += files(
  'animation.c',
  'echo.c',
  'environment.c',
  'unrestored.c',
  'pty_pump.c',
  'printed_text.c',
  'program.c',
  'pty.c',
  'settle.c',
  'sought.c',
  'text_wait.c',
  'work_folder.c',
)
