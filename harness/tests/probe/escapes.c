/* What is told from a string's bytes alone. */
#include "support.h"

#include "probe/escapes.h"

#include <string.h>

static void unfinished_sequences_are_told_from_finished_ones(void **state)
{
    (void)state;
    static const char *const unfinished[] = {
        "\033",         "\033[",    "\033[1;2",     "\033[2 ",     "\033(",
        "\033]2;title", "\033Pq\a", "\033[m\033[1", "\033]P12345", "\2331",
    };
    static const char *const finished[] = {
        "",       "text\b",        "\0337",  "\033(0",         "\033[2 q",     "\033]2;t\a",
        "\033]R", "\033]P1336699", "\2331m", "\033]2;t\033\\", "\033[>\033[m", "\033\033[m",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(unfinished); i++)
        assert_true(vtp_escapes_is_unfinished(unfinished[i], strlen(unfinished[i])));
    for (size_t i = 0; i < G_N_ELEMENTS(finished); i++)
        assert_false(vtp_escapes_is_unfinished(finished[i], strlen(finished[i])));
}

static void lasting_effects_are_found_wherever_they_stand(void **state)
{
    (void)state;
    static const char *const lasting[] = {
        "\033c",
        "\033[H\033[2J\033[3J",
        "\033[?3h",
        "\033[?7;3;4h",
        "\033[?1;2l",
        "\033[5i",
        "\033[8;24;80t",
        "\033]104\a",
        "\033[62\"p",
        "\2333J",
        "\033[3;J",
        "\033[36t",
        "\033[2t",
        "\033[4;600;800t",
        "\033[132$|",
        "\033[48*|",
        "\033[2h",
        "\033[4;12l",
        "\033 G",
        "\033%@",
        "\033P1;1|17/41\033\\",
    };
    static const char *const harmless[] = {
        "c",         "\033[c",   "\033[2J",    "\033[?3;4l",     "\033[?1003h",
        "\033[?12l", "\033[!p",  "\033[22;0t", "\033[18t",       "\033[20h",
        "\033[?2h",  "\033[12h", "\033 F",     "\033P$qm\033\\",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(lasting); i++)
        assert_non_null(vtp_escapes_lasting_effect(lasting[i], strlen(lasting[i])));
    for (size_t i = 0; i < G_N_ELEMENTS(harmless); i++)
        assert_null(vtp_escapes_lasting_effect(harmless[i], strlen(harmless[i])));
}

static void notation_is_what_tic_reads(void **state)
{
    (void)state;
    static const char bytes[] = "\033[%p1%^,^\\\b\r\n\177\233%\a";
    g_autofree char *notation = vtp_escapes_notation(bytes, strlen(bytes));
    assert_string_equal(notation, "\\E[%p1%^\\,\\^\\\\^H\\r\\n^?\\233%\\007");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unfinished_sequences_are_told_from_finished_ones),
        cmocka_unit_test(lasting_effects_are_found_wherever_they_stand),
        cmocka_unit_test(notation_is_what_tic_reads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
