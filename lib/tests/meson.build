# Rows as in test_programs, for the programs that are linked with allocator.c.
allocation_tests = {}
foreach layer : ['window', 'update', 'screen', 'dropin']
  subdir(layer)
endforeach

wrap_allocator = ['-Wl,--wrap=malloc', '-Wl,--wrap=calloc', '-Wl,--wrap=realloc', '-Wl,--wrap=free']
if cc.has_multi_link_arguments(wrap_allocator)
  foreach name, sources : allocation_tests
    test(
      name,
      executable(
        'test-' + name, sources, 'allocator.c',
        dependencies: test_support,
        link_args: wrap_allocator,
      ),
      env: test_env,
      protocol: 'tap',
      timeout: 600,
    )
  endforeach
endif
