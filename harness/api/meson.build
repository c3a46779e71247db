vtproof_public = include_directories('include')

# The uninstalled pkg-config file is made from the include folders here.
vtproof_libraries = both_libraries(
  'vtproof',
  files(
    'checks.c', 'drive.c', 'expect.c', 'files.c', 'handle.c', 'inspect.c', 'screens.c', 'text.c',
  ),
  objects: library_layers.extract_all_objects(recursive: false),
  c_args: harness_args,
  include_directories: [vtproof_public, harness_include],
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
  version: '0.1.0',
  install: true,
)

vtproof_dep = declare_dependency(
  link_with: vtproof_libraries.get_shared_lib(),
  include_directories: vtproof_public,
)
meson.override_dependency('vtproof', vtproof_dep)

install_headers('include/vtproof.h', 'include/vtproof_cmocka.h', 'include/vtproof_curses.h')
pkgconfig.generate(
  vtproof_libraries,
  description: 'A headless terminal for tests: screens, effects and snapshots',
)
