/* The C API on another emulator. */
#include "api/include/vtproof.h"
#include "support.h"

#include <string.h>

static int open_on_libvterm(void **state)
{
    *state = vtproof_new(10, 2, NULL);
    return !vtproof_use_emulator(*state, "libvterm");
}

static int close_handle(void **state)
{
    vtproof_free(*state);
    return 0;
}

static void feed(vtproof *vt, const char *bytes)
{
    vtproof_feed(vt, bytes, strlen(bytes));
}

static void it_is_chosen_by_name_before_any_output(void **state)
{
    vtproof *vt = *state;

    assert_false(vtproof_use_emulator(vt, "nonesuch"));
    assert_contains(vtproof_error(vt), "unknown emulator 'nonesuch'");
    assert_string_equal(vtproof_emulator(vt), "libvterm");
    feed(vt, "abc\033[LX");
    assert_string_equal(vtproof_row_text(vt, 0), "   X");
    assert_int_equal(vtproof_count(vt, VTPROOF_SCROLL), 1);
    assert_false(vtproof_use_emulator(vt, "builtin"));
    assert_contains(vtproof_error(vt), "before any output");
}

static void what_it_cannot_show_is_no_pass_and_says_so(void **state)
{
    vtproof *vt = *state;

    feed(vt, "\033[2mx");
    assert_false(vtproof_expect_screen(vt, "|x         |\n|          |\n"));
    assert_true(vtproof_unverified(vt));
    assert_string_equal(vtproof_error(vt), "unverified: libvterm cannot show dim");
    assert_false(vtproof_expect_screen(vt, "|y         |\n|          |\n"));
    assert_false(vtproof_unverified(vt));
    assert_null(vtproof_cell_style(vt, 0, 0));
    assert_true(vtproof_unverified(vt));
    assert_string_equal(vtproof_cell_style(vt, 0, 1), "plain");
    assert_false(vtproof_expect_count(vt, VTPROOF_UNKNOWN, 0, 0));
    assert_false(vtproof_key(vt, "F13"));
    assert_true(vtproof_unverified(vt));
}

static void its_crash_fails_the_test_and_spares_the_process(void **state)
{
    vtproof *vt = *state;

    feed(vt, "\033[");
    for (int i = 0; i < 40; i++)
        feed(vt, "1;");
    feed(vt, "mX");
    assert_false(vtproof_expect_screen(vt, "|          |\n|          |\n"));
    assert_contains(vtproof_error(vt), "the emulator libvterm crashed with SIG");
    assert_false(vtproof_unverified(vt));
    assert_int_equal(vtproof_count(vt, VTPROOF_BELL), -1);
}

static void a_program_gets_its_keys(void **state)
{
    vtproof *vt = *state;

    assert_true(vtproof_spawn(vt, (const char *const[]){"cat", NULL}, NULL));
    assert_true(vtproof_key(vt, "Ctrl+Enter"));
    assert_true(vtproof_wait_text(vt, "^[[13;5u"));
}

#define ON_LIBVTERM(test) cmocka_unit_test_setup_teardown(test, open_on_libvterm, close_handle)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_LIBVTERM(it_is_chosen_by_name_before_any_output),
        ON_LIBVTERM(what_it_cannot_show_is_no_pass_and_says_so),
        ON_LIBVTERM(its_crash_fails_the_test_and_spares_the_process),
        ON_LIBVTERM(a_program_gets_its_keys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
