# Unlike the other tests, these link the shared libvtproof.
test(
  'api',
  executable('test-api', 'api.c', dependencies: [test_support, vtproof_dep]),
  env: test_env,
  protocol: 'tap',
  timeout: 600,
)

example = meson.project_source_root() / 'examples/cmocka'
example_menu = executable(
  'example-menu', example / 'main.c', example / 'menu.c',
  dependencies: vtcurses_dep,
)
test(
  'api-example',
  executable(
    'test-api-example', example / 'test_menu.c', example / 'menu.c',
    dependencies: [cmocka, vtcurses_dep, vtproof_dep],
  ),
  args: example_menu,
  env: test_env,
  protocol: 'tap',
  workdir: example,
)
