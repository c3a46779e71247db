vtcurses_sources += files(
  'caps.c', 'color.c', 'edit.c', 'mode.c', 'motion.c', 'pen.c', 'pen_rules.c', 'sink.c', 'text.c',
  'tty.c',
)
