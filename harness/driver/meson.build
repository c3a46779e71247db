# The built-in port runs the driver's own code, all but main.c and skip_sleep.c.
command_sources += files(
  'conditions.c', 'digest.c', 'lifetime.c', 'limit.c', 'machine.c', 'show.c', 'table.c',
  'template.c', 'value.c',
)
