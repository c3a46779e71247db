fuzz_sources = files('core.c', 'emulators.c', 'files.c', 'input.c', 'terminal.c')
test_programs += {'fuzz-replay': files('replay.c') + fuzz_sources}

if get_option('fuzzers')
  foreach target : [
    'adapter', 'baseline', 'calls', 'capability', 'dump', 'input', 'scenario', 'snapshot',
    'terminal', 'tmux',
  ]
    executable(
      'fuzz-' + target, 'entry.c', fuzz_sources,
      c_args: '-DFUZZ_TARGET=fuzz_' + target,
      link_args: '-fsanitize=fuzzer',
      dependencies: harness,
    )
  endforeach
endif
