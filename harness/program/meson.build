library_sources += files(
  'environment.c',
  'leftovers.c',
  'line.c',
  'program.c',
  'pty.c',
  'rest.c',
  'threads.c',
)
