library_sources += files(
  'host.c',
  'host_locale.c',
  'host_tty.c',
  'keeper.c',
  'procfs.c',
  'threads.c',
)
