test_support = declare_dependency(
  link_with: static_library('test-support', 'support.c', dependencies: [cmocka, harness]),
  include_directories: [include_directories('.'), harness_include, vtcurses_private],
  dependencies: [cmocka, harness, vtproof_dep],
)

add_test_setup('cmocka', exe_wrapper: find_program('standard-tap'), is_default: true)
