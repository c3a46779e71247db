ncursesw = dependency('ncursesw', required: false, include_type: 'system')
if not ncursesw.found() or meson.is_subproject()
  subdir_done()
endif

# Its flags would define _XOPEN_SOURCE a second time.
ncursesw = ncursesw.partial_dependency(link_args: true, links: true, includes: true)

bench_programs = []
foreach name, curses : {'vtcurses': vtcurses_dep, 'ncursesw': ncursesw}
  bench_programs += executable(
    'bench-' + name, 'workloads.c', 'text.c',
    dependencies: curses,
    build_by_default: false,
  )
endforeach
bench_programs += executable(
  'bench-floor', 'workloads.c', 'text.c', 'floor.c',
  c_args: '-DVTCURSES_NO_LINK_CHECK',
  include_directories: vtcurses_public,
  build_by_default: false,
)
bench_programs += executable(
  'bench-vterm', 'vterm_screen.c',
  dependencies: vterm,
  build_by_default: false,
)
bench_programs += executable(
  'bench-bare', 'bare_sessions.c',
  dependencies: ncursesw,
  build_by_default: false,
)
bench = executable(
  'bench', 'cases.c', 'child.c', 'frames.c', 'harness.c', 'main.c', 'programs.c', 'text.c',
  'times.c',
  dependencies: [harness, cc.find_library('m', required: false)],
  build_by_default: false,
)
alias_target('bench-programs', bench, bench_programs, vtproof)

if cmocka.found()
  test('bench-screens', bench, args: 'verify', depends: bench_programs, timeout: 600)
endif
