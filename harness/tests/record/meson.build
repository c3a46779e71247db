test_programs += {
  'record-command': files('command.c'),
  'record-user-actions': files('user_actions.c'),
  'watch': files('watch.c'),
}
