test_programs += {
  'golden-calls': files('calls.c'),
  'golden-rules': files('rules.c'),
  'golden-suite': files('suite.c', '../port/fixture.c'),
}
