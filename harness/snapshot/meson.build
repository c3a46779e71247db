library_sources += files(
  'diff.c',
  'geometry.c',
  'mask.c',
  'pen.c',
  'screen.c',
  'snapshot.c',
  'snapshot_parse.c',
  'svg.c',
)
