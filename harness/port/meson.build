subdir('language')

# Entries, ports and their sessions
command_sources += files(
  'builtin.c', 'delivery.c', 'entry.c', 'interview.c', 'link.c', 'port.c', 'remote.c',
  'session.c',
)
# Building a driver
command_sources += files('build.c', 'cache.c', 'inputs.c', 'shelf.c', 'source.c', 'tool.c')

# The built-in port runs the driver's own code, all but its main().
command_sources += files('driver/machine.c', 'driver/show.c', 'driver/table.c', 'driver/value.c')
install_subdir('driver', install_dir: data_dir)
