cli_sources = files('main.c', 'options.c')
cli_args = []
foreach name : ['check', 'compare', 'terminfo', 'render', 'export', 'driver', 'ports', 'reporting']
  if import('fs').exists(name + '.c')
    cli_sources += files(name + '.c')
    cli_args += '-DHAVE_' + name.to_upper()
  endif
endforeach
