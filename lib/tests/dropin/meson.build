test_programs += {'dropin': files('dropin.c')}
test_depends += vtcurses_libraries.get_static_lib()
test_env.set('VTPROOF_TEST_LIBDIR', get_option('prefix') / get_option('libdir'))
