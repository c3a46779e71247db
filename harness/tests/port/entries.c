/* Finding terminfo entries, and hiding their capabilities. */
#include "fixture.h"

#include "base/error.h"
#include "terminal/terminal.h"

#define hide(entry, ...) vtp_entry_hide((entry), (const char *const[]){__VA_ARGS__, NULL})

static const char *load_error(const char *name)
{
    g_autoptr(GError) error = NULL;

    assert_null(vtp_entry_load(name, &error));
    assert_int_equal(vtp_error_status(error), VTP_BAD_INPUT);
    return text_format("%s", error->message);
}

static void capabilities_of_every_kind_can_be_hidden(void **state)
{
    static const char *const names[] = {"xenl", "colors", "csr", "AX", "E3"};
    g_autoptr(vtp_entry) entry = vtp_entry_load("xterm-256color", NULL);

    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        for (size_t j = 0; j < G_N_ELEMENTS(names); j++)
            assert_int_equal(vtp_entry_has(hide(entry, names[i]), names[j]), i != j);
    assert_int_equal(vtp_entry_number(hide(entry, "csr"), "pairs"), 65536);
    assert_string_equal(vtp_entry_string(hide(entry, "AX", "BD"), "E3"), "\033[3J");
    assert_false(vtp_entry_has(hide(hide(entry, "csr"), "il1"), "csr"));
    assert_ptr_equal(hide(entry, "csr"), hide(entry, "csr"));
    assert_true(vtp_entry_has(entry, "csr"));
}

static void entries_are_found_by_path_and_in_hexadecimal_folders(void **state)
{
    g_autoptr(vtp_entry) vt100 = vtp_entry_load("vt100", NULL);
    size_t length;
    const void *bytes = g_bytes_get_data(vtp_entry_compiled(vt100), &length);
    const char *folder = scratch_dir();
    const char *path = scratch_bytes(folder, "6d/mine", bytes, length);

    (void)state;
    g_setenv("TERMINFO", folder, TRUE);

    g_autoptr(vtp_entry) by_name = vtp_entry_load("mine", NULL);
    g_autoptr(vtp_entry) by_path = vtp_entry_load(path, NULL);
    assert_string_equal(vtp_entry_name(by_name), "mine");
    assert_string_equal(vtp_entry_term(by_path), "vt100");
    assert_contains(load_error(scratch_bytes(folder, "cut", bytes, 40)), "not a compiled");
    g_unsetenv("TERMINFO");
}

static void wrong_names_get_the_nearest_right_one(void **state)
{
    g_autoptr(GError) error = NULL;

    (void)state;
    assert_contains(load_error("xterm-256colour"), "did you mean 'xterm-256color'?");
    assert_contains(load_error(""), "no terminfo entry");
    assert_contains(load_error(scratch_dir()), "cannot read");
    assert_contains(load_error(scratch_file(scratch_dir(), "a.ti", "a|b,\n\tam,\n")), "tic -x");
    assert_true(vtp_entry_check_capability("Smulx", NULL));
    assert_false(vtp_entry_check_capability("smcupp", &error));
    assert_contains(error->message, "did you mean 'smcup'?");
}

static int row_after(const struct vtp_entry *entry, size_t count)
{
    g_autoptr(vtp_terminal) terminal = vtp_entry_new_terminal(entry, 4, 3);

    vtp_terminal_write(terminal, "abcde", count);
    return vtp_terminal_cursor(terminal).row;
}

static void the_terminal_wraps_as_the_entry_says(void **state)
{
    g_autoptr(vtp_entry) entry = vtp_entry_load("xterm-256color", NULL);

    (void)state;
    assert_int_equal(row_after(entry, 4), 0);
    assert_int_equal(row_after(entry, 5), 1);
    assert_int_equal(row_after(hide(entry, "xenl"), 4), 1);
    assert_int_equal(row_after(hide(entry, "am"), 5), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(capabilities_of_every_kind_can_be_hidden),
        cmocka_unit_test(entries_are_found_by_path_and_in_hexadecimal_folders),
        cmocka_unit_test(wrong_names_get_the_nearest_right_one),
        cmocka_unit_test(the_terminal_wraps_as_the_entry_says),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
