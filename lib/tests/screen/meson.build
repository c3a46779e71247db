foreach name : ['format', 'opening', 'colour', 'input', 'layout', 'terminfo', 'pty', 'exports']
  test_programs += {'screen-' + name: files(name + '.c', 'fixture.c')}
endforeach
test_depends += vtcurses_libraries.get_shared_lib()

wrap_allocator = ['-Wl,--wrap=malloc', '-Wl,--wrap=calloc', '-Wl,--wrap=realloc', '-Wl,--wrap=free']
if cc.has_multi_link_arguments(wrap_allocator)
  test(
    'screen-allocation',
    executable(
      'test-screen-allocation', 'allocation.c', 'fixture.c',
      dependencies: test_support,
      link_args: wrap_allocator,
    ),
    env: test_env,
    protocol: 'tap',
  )
endif
