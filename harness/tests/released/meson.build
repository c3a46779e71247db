test_programs += {'released': files('released.c')}
test_depends += [vtcurses_libraries, vtproof_libraries]
