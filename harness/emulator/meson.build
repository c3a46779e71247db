library_sources += files(
  'adapter.c',
  'adapter_answer.c',
  'emulator.c',
  'key_name.c',
  'kinds.c',
  'line_child.c',
  'tmux.c',
  'tmux_capture.c',
  'tmux_history.c',
  'tmux_input.c',
  'tmux_server.c',
)
subdir('libvterm')
