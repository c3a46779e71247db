command_sources += files('jobs.c', 'result.c', 'serialize.c', 'worker.c')
