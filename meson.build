project(
  'vtproof', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'],
)

cc = meson.get_compiler('c')
pkgconfig = import('pkgconfig')

# POSIX 2008, and the names beyond it that every system has but hides in its own way. The BSDs
# show them all unless a standard is asked for.
feature_macros = {
  'darwin': ['-D_XOPEN_SOURCE=700', '-D_DARWIN_C_SOURCE'],
  'sunos': ['-D_XOPEN_SOURCE=700', '-D__EXTENSIONS__'],
  'freebsd': [],
  'openbsd': [],
  'dragonfly': [],
  'netbsd': ['-D_NETBSD_SOURCE'],
}.get(host_machine.system(), ['-D_XOPEN_SOURCE=700', '-D_DEFAULT_SOURCE'])
add_project_arguments(feature_macros, get_option('portable') ? '-DVTP_PORTABLE' : [], language: 'c')

# Conversions are checked in the product, not in its tests.
source_args = ['-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes']

data_dir = get_option('datadir') / 'vtproof'

unibilium = dependency('unibilium', version: '>= 2.0', include_type: 'system')
vterm = dependency('vterm', version: '>= 0.1.4', include_type: 'system')
glib = dependency('glib-2.0', version: '>= 2.68', include_type: 'system')
zlib = dependency('zlib', include_type: 'system')
jansson = dependency('jansson', include_type: 'system')
cmocka = dependency(
  'cmocka',
  required: get_option('tests').disable_auto_if(meson.is_subproject()),
)

subdir('lib')
subdir('harness')
subdir('docs/man')
install_subdir('golden', install_dir: data_dir)

if cmocka.found()
  subdir('harness/tests')
  subdir('lib/tests')
  # These take long and are not about the platform layers, so scripts/test --portable leaves them out.
  native_only_tests = [
    'browser', 'compare-command', 'exact-baseline', 'golden-entries', 'port-coverage', 'port-faults',
    'port-flags', 'port-guards', 'regression-command', 'scenario-repeatable', 'terminfo-entries',
  ]
  foreach name, sources : test_programs
    suite = name in native_only_tests ? ['native-only'] : []
    test(
      name,
      executable('test-' + name, sources, dependencies: test_support),
      env: test_env,
      depends: test_depends,
      protocol: 'tap',
      # These need desktop terminals or Node, and run only under scripts/test --outside.
      suite: name.startswith('outside-') ? ['outside'] : suite,
      timeout: 600,
    )
  endforeach
endif
subdir('lib/bench')
