#include "emulator/backend.h"

#include "base/error.h"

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_builtin_emulator_is_its_own_reference),
        cmocka_unit_test(an_unknown_name_is_bad_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
