test_programs += {
  'record-command': files('command.c'),
  'record-gestures': files('gestures.c'),
  'watch': files('watch.c'),
}
