command_sources += files(
  'c_source.c',
  'call.c',
  'expression.c',
  'format.c',
  'literal.c',
  'call_parser.c',
  'row.c',
  'script.c',
  'statement.c',
  'role.c',
  'variable.c',
)
