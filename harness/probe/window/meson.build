command_sources += files(
  'camera.c',
  'desktop.c',
  'gestures.c',
  'launch.c',
  'looks.c',
  'picture.c',
  'picture_png.c',
  'pixel_reader.c',
  'visible_pens.c',
  'window_target.c',
  'xlib.c',
  'xvfb.c',
)
