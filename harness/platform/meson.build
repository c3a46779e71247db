library_sources += files(
  'host.c',
  'host_locale.c',
  'host_tty.c',
  'keeper.c',
  'procfs.c',
  'threads.c',
)

# The driver's source takes these in, so they are plain C99.
install_data('extensions.h', install_dir: data_dir / 'platform')
