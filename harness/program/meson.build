library_sources += files(
  'environment.c',
  'leftovers.c',
  'line.c',
  'program.c',
  'pty.c',
  'rest.c',
  'tally.c',
  'threads.c',
)
