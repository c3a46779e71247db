test_programs += {
  'emulator-adapter': files('adapter.c', 'child_support.c'),
  'emulator-commands': files('commands.c'),
  'emulator-interface': files('interface.c'),
  'emulator-libvterm': files('child_support.c', 'libvterm.c'),
  'emulator-tmux': files('child_support.c', 'tmux.c'),
  'outside-adapters': files('adapter_examples.c', 'child_support.c'),
}
