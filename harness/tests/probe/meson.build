foreach name : ['command', 'emulators', 'entries', 'faults', 'live', 'real', 'rules']
  test_programs += {'terminfo-' + name: files(name + '.c', 'verdicts.c')}
endforeach
test_programs += {'terminfo-escapes': files('escapes.c')}
