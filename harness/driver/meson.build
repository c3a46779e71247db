# The built-in port runs the driver's own code, all but its main().
command_sources += files('limit.c', 'machine.c', 'show.c', 'table.c', 'value.c')
