foreach name : [
  'language', 'table', 'guards', 'entries', 'sessions', 'drivers', 'flags', 'faults', 'coverage',
  'remote', 'process',
]
  test_programs += {'port-' + name: files(name + '.c', 'fixture.c')}
endforeach

# These tests link drivers against the static libvtcurses, as it was built.
sanitizers = get_option('b_sanitize')
test_env.set('VTPROOF_TEST_SANITIZE', sanitizers == 'none' ? '' : '-fsanitize=' + sanitizers)
test_env.set(
  'VTPROOF_TEST_CORE_LIBS',
  '-L' + unibilium.get_variable(pkgconfig: 'libdir', default_value: '.'), '-lunibilium',
  get_option('b_coverage') ? '--coverage' : '',
  separator: ' ',
)
test_env.set('CC', cc.cmd_array(), separator: ' ')
