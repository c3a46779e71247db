test_programs += {
  'compare-samples': files('samples.c'),
  'compare-command': files('command.c', '../port/fixture.c'),
}
