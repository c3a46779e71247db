library_sources += files(
  'host.c',
  'host_locale.c',
  'keeper.c',
  'procfs.c',
  'session_leader.c',
  'threads.c',
  'wakeups.c',
)

# The driver's source takes these in, so they are plain C99.
install_data('extensions.h', 'locale_names.h', install_dir: data_dir / 'platform')
foreach name : ['host_signal', 'host_tty', 'process_state', 'tty_state']
  library_sources += files(name + '.c')
  install_data(name + '.c', name + '.h', install_dir: data_dir / 'platform')
endforeach

# illumos keeps sockets in a library of their own, as glibc kept dladdr() until 2.34.
platform_libraries = []
if host_machine.system() == 'sunos'
  platform_libraries += [cc.find_library('socket'), cc.find_library('nsl')]
elif get_option('portable')
  platform_libraries += cc.find_library('dl', required: false)
endif
