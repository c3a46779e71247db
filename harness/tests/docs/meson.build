test_programs += {
  'doc-examples': files('examples.c'),
  'doc-reference': files('reference.c'),
}
