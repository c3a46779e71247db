test_programs += {
  'platform': files('platform.c'),
  'program': files('program.c'),
  'program-threads': files('threads.c'),
  'program-waiting': files('waiting.c'),
}
