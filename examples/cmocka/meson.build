project('menu', 'c', default_options: ['c_std=c11', 'warning_level=2'])

add_project_arguments('-D_XOPEN_SOURCE=700', language: 'c')

vtcurses = dependency('vtcurses')
menu = executable('menu', 'main.c', 'menu.c', dependencies: vtcurses)

test(
  'menu',
  executable(
    'test-menu', 'test_menu.c', 'menu.c',
    dependencies: [vtcurses, dependency('vtproof'), dependency('cmocka')],
  ),
  args: menu.full_path(),
  depends: menu,
  workdir: meson.current_source_dir(),
)
