vtcurses_sources += files(
  'clear.c', 'estimate.c', 'moved.c', 'paint.c', 'print.c', 'scroll.c', 'shift.c', 'stage.c',
  'stale.c', 'update.c',
)
