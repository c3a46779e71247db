#include "emulator/backend.h"

#include "base/error.h"
#include "emulator/known_faults.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

static void the_builtin_emulator_is_its_own_reference(void **state)
{
    (void)state;
    g_autoptr(vtp_emulator) emulator = vtp_emulator_open("builtin", NULL);
    g_autoptr(GString) replies = g_string_new(NULL);

    for (int run = 0; run < 2; run++) {
        vtp_emulator_start(emulator, &(struct vtp_emulator_setup){.size = {10, 4}});
        vtp_emulator_write(emulator, "ab\033[6n", 6);
        vtp_emulator_take_replies(emulator, replies);
    }
    assert_string_equal(replies->str, "\033[1;3R\033[1;3R");
    assert_ptr_equal(vtp_emulator_screen(emulator),
                     vtp_terminal_screen(vtp_emulator_reference(emulator)));
}

static void an_unknown_name_is_bad_input(void **state)
{
    (void)state;
    g_autoptr(GError) error = NULL;

    assert_null(vtp_emulator_open("xterm", &error));
    assert_int_equal(vtp_error_status(error), VTP_BAD_INPUT);
    assert_non_null(strstr(error->message, "unknown emulator 'xterm'; use builtin"));
}

static void features_that_it_lacks_are_unverified(void **state)
{
    (void)state;
    const struct vtp_terminal_features kitty = {.kitty_keyboard = true};
    g_autoptr(vtp_emulator) builtin = vtp_emulator_builtin();
    g_autoptr(vtp_emulator) libvterm = vtp_emulator_open("libvterm", NULL);
    g_autoptr(GError) error = NULL;

    assert_true(vtp_emulator_check_features(builtin, kitty, NULL));
    assert_false(vtp_emulator_check_features(libvterm, kitty, &error));
    assert_int_equal(error->domain, VTP_UNVERIFIED);
}

static void a_bad_row_of_known_faults_is_named(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"#\ntext /a/ | 1", "list:2: this is no row"},
        {"text /a/ | 1 | ", "list:1: this is no row"},
        {"txet /a/ | 1 | why", "list:1: unknown kind 'txet'"},
        {"at-edge /a/ | 1 | why", "list:1: the kind is missing"},
        {"text /[/ | 1 | why", "; correct the pattern"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(vtp_text_file) file =
            vtp_text_file_decode("list", rows[i][0], strlen(rows[i][0]), NULL);

        assert_null(vtp_known_faults_parse(file, &error));
        assert_non_null(strstr(error->message, rows[i][1]));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_builtin_emulator_is_its_own_reference),
        cmocka_unit_test(an_unknown_name_is_bad_input),
        cmocka_unit_test(features_that_it_lacks_are_unverified),
        cmocka_unit_test(a_bad_row_of_known_faults_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
