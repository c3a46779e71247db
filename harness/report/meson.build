# The page's style and script become C strings. '?' is escaped because of trigraphs.
page_assets = {}
foreach kind : ['css', 'js']
  text = import('fs').read('html/page.' + kind)
  foreach special : ['\\', '"', '?']
    text = text.replace(special, '\\' + special)
  endforeach
  page_assets += {kind: text.replace('\n', '\\n')}
endforeach
configure_file(input: 'html/page_assets.h.in', output: 'page_assets.h', configuration: page_assets)

command_sources += files(
  'baseline_write.c',
  'baseline.c',
  'baseline_apply.c',
  'disagreement.c',
  'explain.c',
  'groups.c',
  'html/camps.c',
  'html/card.c',
  'html/grid.c',
  'html/marks.c',
  'html/page.c',
  'json.c',
  'junit.c',
  'markup.c',
  'matrix.c',
  'pretty.c',
  'pretty_disagreements.c',
  'report.c',
  'tap.c',
)
