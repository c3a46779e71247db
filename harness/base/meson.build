library_sources += files(
  'cleanup.c',
  'error.c',
  'file.c',
  'paths.c',
  'signals.c',
  'spelling.c',
  'text.c',
  'text_file.c',
)

bin_to_data = data_dir
foreach part : get_option('bindir').split('/')
  bin_to_data = '..' / bin_to_data
endforeach
harness_args += [
  '-DVTPROOF_BIN_TO_DATA="@0@"'.format(bin_to_data),
  '-DVTPROOF_DATA_DIR="@0@"'.format(get_option('prefix') / data_dir),
  '-DVTPROOF_VERSION="@0@"'.format(meson.project_version()),
]
