# Each folder adds rows of the form 'name': files(...). A row is one cmocka program with one group.
test_programs = {}
test_depends = [vtproof]
test_env = environment({
  'CMOCKA_MESSAGE_OUTPUT': 'TAP',
  'G_SLICE': 'always-malloc',
  'VTPROOF': vtproof.full_path(),
  'VTPROOF_TEST_SOURCE': meson.project_source_root(),
  'VTPROOF_TEST_BUILD': meson.project_build_root(),
  'XDG_CACHE_HOME': meson.current_build_dir() / 'cache',
})

subdir('support')
foreach layer : [
  'base', 'terminal', 'emulator', 'result', 'program', 'api', 'port', 'scenario', 'compare',
  'record', 'regression', 'probe', 'window', 'report', 'golden', 'fuzz', 'docs', 'released',
]
  subdir(layer)
endforeach
