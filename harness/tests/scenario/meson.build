test_programs += {
  'scenario-blocked': files('blocked.c', 'run_text.c'),
  'scenario-calls': files('calls.c', 'run_text.c'),
  'scenario-check': files('check.c'),
  'scenario-export': files('export.c'),
  'scenario-files': files('files.c', 'run_text.c'),
  'scenario-frames': files('frames.c', 'run_text.c'),
  'scenario-judge': files('judge.c'),
  'scenario-limits': files('limits.c'),
  'scenario-parse': files('parse.c', 'run_text.c'),
  'scenario-spawned': files('spawned.c', 'run_text.c'),
  'scenario-text': files('text.c', 'run_text.c'),
  'scenario-update': files('update.c'),
}
