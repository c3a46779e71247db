update_rig = files('rig.c', 'oracle.c', 'driver.c')
test_programs += {'update-property': files('property.c', 'edits.c') + update_rig}
