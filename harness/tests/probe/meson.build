foreach name : ['command', 'entries', 'faults', 'live', 'real']
  test_programs += {'terminfo-' + name: files(name + '.c', 'verdicts.c')}
endforeach
test_programs += {'terminfo-escapes': files('escapes.c')}
