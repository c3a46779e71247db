command_sources += files('digest.c', 'jobs.c', 'result.c', 'serialize.c', 'worker.c')
