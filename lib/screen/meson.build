configure_file(
  input: 'version.h.in',
  output: 'version.h',
  configuration: {'VERSION': meson.project_version()},
)

vtcurses_sources += files(
  'capabilities.c',
  'colour.c',
  'describe.c',
  'direct.c',
  'dump.c',
  'getch.c',
  'getstr.c',
  'keys.c',
  'labels.c',
  'layout.c',
  'modes.c',
  'open.c',
  'palette.c',
  'refresh.c',
  'scanw.c',
  'setupterm.c',
  'signals.c',
  'suspend.c',
  'termcap.c',
  'terminal.c',
)
