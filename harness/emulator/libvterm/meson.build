library_sources += files('backend.c', 'effects.c', 'input.c', 'screen.c', 'server.c')

# The header of libvterm 0.1 does not have the third number of its version.
configure_file(
  output: 'version.h',
  configuration: {'VTP_VTERM_VERSION': '"@0@"'.format(vterm.version())},
)
