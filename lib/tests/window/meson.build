foreach name : ['drawing', 'wide', 'rendition', 'family', 'dump', 'property']
  test_programs += {'window-' + name: files(name + '.c', 'fixture.c')}
endforeach
allocation_tests += {'window-allocation': files('allocation.c', 'fixture.c')}
