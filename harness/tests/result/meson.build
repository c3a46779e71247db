test_programs += {'jobs': files('jobs.c')}
