utf8proc = dependency('libutf8proc', version: '>= 2.5', include_type: 'system')

library_sources += files(
  'cluster.c',
  'diff.c',
  'geometry.c',
  'mask.c',
  'pattern.c',
  'pen.c',
  'row_text.c',
  'screen.c',
  'snapshot.c',
  'snapshot_parse.c',
  'svg.c',
)
