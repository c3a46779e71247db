vtcurses_sources = []
foreach layer : ['platform', 'window', 'terminfo', 'tty', 'update', 'input', 'screen']
  subdir(layer)
endforeach

vtcurses_public = include_directories('include')
vtcurses_private = include_directories('.')

vtcurses_libraries = both_libraries(
  'vtcurses', vtcurses_sources,
  # Calls within the library stay there: faster, and safe from a program's own function `scroll`.
  c_args: source_args + cc.get_supported_arguments('-fno-semantic-interposition'),
  link_args: cc.get_supported_link_arguments('-Wl,-Bsymbolic-functions'),
  include_directories: [vtcurses_public, vtcurses_private],
  dependencies: unibilium,
  gnu_symbol_visibility: 'hidden',
  version: '0.1.0',
  install: true,
)

vtcurses_static = declare_dependency(
  link_with: vtcurses_libraries.get_static_lib(),
  include_directories: vtcurses_public,
  dependencies: unibilium,
)
vtcurses_dep = declare_dependency(
  link_with: vtcurses_libraries.get_shared_lib(),
  include_directories: vtcurses_public,
)
meson.override_dependency('vtcurses', vtcurses_dep)

install_subdir('include', install_dir: get_option('includedir') / 'vtcurses', strip_directory: true)
pkgconfig.generate(
  vtcurses_libraries,
  description: 'X/Open Curses with a byte-cost optimiser',
  subdirs: 'vtcurses',
  variables: {'dropindir': '${libdir}/vtcurses/dropin'},
)
subdir('dropin')
