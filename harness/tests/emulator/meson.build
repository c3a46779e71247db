test_programs += {'emulator-interface': files('interface.c')}
