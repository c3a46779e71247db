update_rig = declare_dependency(
  link_with: static_library(
    'update-rig', 'edits.c', 'oracle.c', 'rig.c',
    dependencies: test_support,
  ),
  dependencies: test_support,
)

update_tests = {'sink': [], 'tty': [], 'choices': [], 'bytes': [], 'property': []}
wrap_allocation = ['-Wl,--wrap=malloc', '-Wl,--wrap=calloc', '-Wl,--wrap=realloc']
if cc.has_multi_link_arguments(wrap_allocation)
  update_tests += {'allocation': wrap_allocation}
endif

foreach name, link_args : update_tests
  test(
    'update-' + name,
    executable('test-update-' + name, name + '.c', dependencies: update_rig, link_args: link_args),
    env: test_env,
    protocol: 'tap',
    timeout: 600,
  )
endforeach
