test_programs += {
  'golden-calls': files('calls.c'),
  'golden-entries': files('entries.c'),
  'golden-ports': files('ports.c', '../port/fixture.c'),
  'golden-rules': files('rules.c'),
}
