test_programs += {
  'base': files('base.c'),
  'file': files('file.c'),
  'text-file': files('text_file.c'),
}
