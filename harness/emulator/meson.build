library_sources += files(
  'emulator.c',
  'kinds.c',
)
subdir('libvterm')
