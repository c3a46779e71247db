test_programs += {
  'scenario-calls': files('calls.c', 'trials.c'),
  'scenario-check': files('check.c'),
  'scenario-export': files('export.c'),
  'scenario-judge': files('judge.c'),
  'scenario-limits': files('limits.c'),
  'scenario-parse': files('parse.c', 'trials.c'),
  'scenario-spawned': files('spawned.c', 'trials.c'),
  'scenario-update': files('update.c'),
}
