foreach name : ['drawing', 'wide', 'rendition', 'family', 'dump', 'property']
  test_programs += {'window-' + name: files(name + '.c', 'fixture.c')}
endforeach

wrap_allocation = ['-Wl,--wrap=malloc', '-Wl,--wrap=calloc', '-Wl,--wrap=realloc']
if cc.has_multi_link_arguments(wrap_allocation)
  test(
    'window-allocation',
    executable(
      'test-window-allocation', 'allocation.c', 'fixture.c',
      dependencies: test_support,
      link_args: wrap_allocation,
    ),
    env: test_env,
    protocol: 'tap',
  )
endif
