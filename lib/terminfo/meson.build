vtcurses_sources += files(
  'entry.c',
  'format_compile.c',
  'format_run.c',
  'lookup.c',
  'padding.c',
)
