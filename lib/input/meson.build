vtcurses_sources += files(
  'device.c',
  'device_read.c',
  'encoding.c',
  'key_table.c',
  'keyboard.c',
  'keymap.c',
  'mouse.c',
)
