command_sources += files(
  'console.c',
  'destination.c',
  'display.c',
  'user_action.c',
  'late_text.c',
  'mask_advice.c',
  'recorder.c',
  'recording.c',
  'replay.c',
)
