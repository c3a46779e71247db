# Entries, ports and their sessions
command_sources += files(
  'builtin_session.c', 'detect.c', 'dialect.c', 'driver_environment.c', 'driver_process.c',
  'driver_session.c', 'entry.c', 'port.c', 'port_open.c', 'session.c',
)
# Reaching a driver, and watching it
command_sources += files('driver_job.c', 'driver_local.c', 'driver_remote.c')
# Building a driver
command_sources += files(
  'build_tool.c', 'cache_folder.c', 'driver_build.c', 'driver_cache.c', 'driver_inputs.c',
  'driver_source.c', 'lacking.c',
)

# glibc kept shm_open() in a library of its own until 2.34.
platform_libraries += cc.find_library('rt', required: false)
