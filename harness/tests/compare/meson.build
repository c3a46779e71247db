test_programs += {
  'compare-random-programs': files('random_programs.c'),
  'compare-command': files('command.c', '../port/fixture.c'),
}
