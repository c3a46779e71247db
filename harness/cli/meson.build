cli_sources = files(
  'check.c',
  'compare.c',
  'driver.c',
  'emulators.c',
  'export.c',
  'main.c',
  'options.c',
  'ports.c',
  'record.c',
  'regression.c',
  'render.c',
  'reporting.c',
  'terminfo.c',
  'watch.c',
)

install_data(
  'completion.bash',
  rename: 'vtproof',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
