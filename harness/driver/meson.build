# The built-in port runs the driver's own code, all but main.c and stand_ins.c.
command_sources += files(
  'conditions.c', 'digest.c', 'guarded_memory.c', 'invoke.c', 'lifetime.c', 'limit.c', 'machine.c',
  'show.c', 'simulated_clock.c', 'stack_wiper.c', 'table.c', 'template.c', 'value.c',
  'variables.c',
)
# These are for a driver on a pty: the built-in one, and vtproof's side of any.
command_sources += files('control.c', 'relay.c', 'reply_log.c', 'serve.c')
# Only a driver may replace functions of the C library.
builtin_driver_sources = files('main.c', 'stand_ins.c')
