foreach name : ['format', 'opening', 'color', 'input', 'mouse', 'panel', 'layout', 'terminfo', 'pty', 'exports']
  test_programs += {'screen-' + name: files(name + '.c', 'fixture.c')}
endforeach
test_depends += vtcurses_libraries.get_shared_lib()
allocation_tests += {'screen-allocation': files('allocation.c', 'fixture.c')}
