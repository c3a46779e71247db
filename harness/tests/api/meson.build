test_programs += {
  'api': files('api.c'),
  'api-emulators': files('emulators.c'),
  'api-frames': files('frames.c'),
  'api-text': files('text.c'),
}

# The example links only what a user would, and runs in its own folder.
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
