# The root is there for "lib/terminfo/format.h", the interpreter that the probes share with lib/.
harness_include = include_directories('.', '..')
harness_args = source_args

# The layers that libvtproof is made of.
library_sources = []
foreach layer : ['platform', 'base', 'snapshot', 'terminal', 'emulator', 'program']
  subdir(layer)
endforeach

# The layers that only the command needs.
command_sources = []
foreach layer : [
  'result', 'driver', 'language', 'port', 'scenario', 'record', 'compare', 'regression', 'probe',
  'report',
]
  subdir(layer)
endforeach

library_dependencies = [glib, jansson, unibilium, utf8proc, vterm] + platform_libraries
library_layers = static_library(
  'harness-lower', library_sources,
  c_args: harness_args,
  include_directories: harness_include,
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

harness_dependencies = library_dependencies + [zlib, vtcurses_static]
command_layers = static_library(
  'harness-upper', command_sources,
  c_pch: 'pch/glib_pch.h',
  c_args: harness_args,
  include_directories: harness_include,
  dependencies: harness_dependencies,
)

harness = declare_dependency(
  link_with: [command_layers, library_layers],
  include_directories: harness_include,
  dependencies: harness_dependencies,
)

install_subdir('driver', install_dir: data_dir, exclude_files: 'meson.build')

subdir('api')
subdir('cli')

# The built-in port in a process of its own, for the calls that open a terminal or use stdout.
builtin_driver = executable(
  'vtproof-driver', builtin_driver_sources,
  c_args: harness_args,
  link_with: [command_layers, library_layers],
  dependencies: vtcurses_static,
  install: true,
)

vtproof = executable(
  'vtproof', cli_sources,
  link_depends: builtin_driver,
  c_args: harness_args,
  dependencies: harness,
  install: true,
)

meson.override_find_program('vtproof', vtproof)

# Lets a vtproof that is not installed find the suite and the driver's source.
configure_file(
  input: 'base/source-dir.in',
  output: 'vtproof.source-dir',
  configuration: {'source_dir': meson.project_source_root()},
)
