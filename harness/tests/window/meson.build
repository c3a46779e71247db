test_programs += {
  'window-parts': files('parts.c'),
  'window-start': files('start.c'),
  'outside-window-terminals': files('terminals.c', '../probe/verdicts.c'),
  'outside-window-conduct': files('conduct.c', '../probe/verdicts.c'),
}
