test_programs += {
  'baseline': files('baseline.c', 'sample.c'),
  'browser': files('browser.c'),
  'command': files('command.c'),
  'disagreement': files('disagreement.c', 'sample.c'),
  'formats': files('formats.c', 'sample.c'),
}
test_programs += {'exact-baseline': files('exact_baseline.c')}
