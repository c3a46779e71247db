test_programs += {'emulator-interface': files('interface.c')}
test_programs += {
  'emulator-adapter': files('adapter.c', 'child_support.c'),
  'emulator-tmux': files('child_support.c', 'tmux.c'),
}
