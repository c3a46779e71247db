test_programs += {'program': files('program.c')}
