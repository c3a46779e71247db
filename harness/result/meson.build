command_sources += files('jobs.c', 'result.c', 'wire.c', 'worker.c')
