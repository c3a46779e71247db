update_rig = files('oracle.c', 'rig.c')
test_programs += {
  'update-sink': files('sink.c'),
  'update-tty': files('tty.c') + update_rig,
  'update-choices': files('choices.c') + update_rig,
  'update-bytes': files('bytes.c') + update_rig,
  'update-property': files('property.c', 'edits.c') + update_rig,
}
allocation_tests += {'update-allocation': files('allocation.c', 'edits.c') + update_rig}
