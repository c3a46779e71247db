scdoc = find_program('scdoc', required: get_option('man'))
if scdoc.found()
  foreach section : ['1', '5']
    custom_target(
      input: 'vtproof.' + section + '.scd',
      output: 'vtproof.' + section,
      command: scdoc,
      feed: true,
      capture: true,
      install: true,
      install_dir: get_option('mandir') / 'man' + section,
    )
  endforeach
endif

# The manual pages refer to these for the detail.
install_subdir(
  meson.project_source_root() / 'docs',
  install_dir: get_option('datadir') / 'doc' / 'vtproof',
  strip_directory: true,
  exclude_directories: ['man'],
)
