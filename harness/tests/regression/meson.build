test_programs += {
  'regression-programs': files('programs.c'),
  'regression-command': files('command.c', '../port/fixture.c'),
}
