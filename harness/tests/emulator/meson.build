test_programs += {
  'emulator-commands': files('commands.c'),
  'emulator-interface': files('interface.c'),
  'emulator-libvterm': files('libvterm.c'),
}
test_programs += {
  'emulator-adapter': files('adapter.c', 'child_support.c'),
  'emulator-tmux': files('child_support.c', 'tmux.c'),
  'outside-adapters': files('adapter_examples.c', 'child_support.c'),
}
