/* libvterm as it ships: its faults show, its callbacks give the effects, and it harms nobody. */
#include "child_support.h"

#include "emulator/event.h"

#include <string.h>

static const struct vtp_emulator_setup small = {.size = {10, 4}};

static int open_libvterm(void **state)
{
    *state = vtp_emulator_open("libvterm", NULL);
    return 0;
}

static int free_libvterm(void **state)
{
    vtp_emulator_free(*state);
    return 0;
}

static void play(struct vtp_emulator *emulator, const char *bytes)
{
    vtp_emulator_start(emulator, &small);
    vtp_emulator_write(emulator, bytes, strlen(bytes));
}

/* The rows, without their trailing spaces, each followed by '/'. */
static const char *rows_of(struct vtp_emulator *emulator)
{
    const struct vtp_screen *screen = vtp_emulator_screen(emulator);
    g_autoptr(GString) rows = g_string_new(NULL);

    for (int row = 0; row < screen->rows; row++) {
        vtp_screen_append_row(rows, screen, row);
        g_string_append_c(g_string_truncate(rows, strlen(g_strchomp(rows->str))), '/');
    }
    return text_format("%s", rows->str);
}

static const char *effects_of(struct vtp_emulator *emulator)
{
    const GArray *effects = vtp_emulator_effects(emulator);
    g_autoptr(GString) words = g_string_new(NULL);

    for (guint i = 0; i < effects->len;) {
        const struct vtp_effect effect = vtp_effect_next_joined(effects, &i);
        vtp_effect_describe(words, &effect);
        g_string_append(words, "; ");
    }
    return text_format("%s", words->str);
}

static void its_faults_are_not_corrected(void **state)
{
    play(*state, "a\033[8bXY");
    assert_string_equal(rows_of(*state), "aaaaaaaaa/XY///");
    play(*state, "abc\033[LX");
    assert_string_equal(rows_of(*state), "   X/abc///");
}

static void each_row_of_the_shipped_list_is_a_fault_that_it_has(void **state)
{
    static const struct fault_sample samples[] = {
        {"a\033[8bX", "one cell before", NULL},
        {"a\033[14bX", "REP stops", NULL},
        {"0123456789\033[KX", "wrap pending", NULL},
        {"abc\033[LX", "IL and DL", NULL},
        {"\033[2;3r\033[2;1H\033[5AX", "CUU and CUD", NULL},
        {"a\r\nb\r\nc\033[2;2r", "one row", NULL},
        {"a\r\nb\r\nc\033[2;2r\033[2;1H\nX", "one row", NULL},
        {"\033[?69h\033[3;5s\033[1;3Habcdef", "DECSLRM", "0.1"},
        {"ab\033[s\033[3;3H\033[uX", "CSI s", NULL},
        {"\033[?1006;1000h", "several modes", "0.1"},
        {"abc\033[?47hX\033[?47l", "mode 47", NULL},
        {"\033g", "ESC g", NULL},
        {"\033[?9h", "X10", NULL},
        {"\U0001fae0x", "emoji", NULL},
        {"\u304b\u3099x", "kana", NULL},
        {"\033[2J\u304b\u3099x", "kana", NULL},
        {"\033(B012345678e\u0301", "combining mark", NULL},
        {"漢字\033[1;2Hx", "one half", NULL},
        {"漢字\033[1;1Hx", "one half", NULL},
        {"abcd\r\033[4h漢", "insert mode", NULL},
        {"\033(0y", "slanted", NULL},
        {"\033(0\0337\033(B\0338q", "DECRC", NULL},
        {"\033[7;4m\033[K", "erased cells", "0.1"},
        {"\033[4;58;5;1mx", "colour of an underline", "0.1"},
        {"\033[4:4mx", "dotted", NULL},
        {"\033[1m\033[!pq", "DECSTR", "0.1"},
    };

    assert_faults_are_listed(*state, samples, G_N_ELEMENTS(samples));
}

static void its_callbacks_give_the_effects_that_the_builtin_terminal_logs(void **state)
{
    static const char *const samples[] = {
        "\033[H\033[2J",
        "\033[H\033[J",
        "\033[2;3H\033[K",
        "\033[2;3H\033[2X",
        "\033[4;1H\n",
        "\033[H\033M",
        "\033[2;1H\033[2L",
        "\033[2;1H\033[M",
        "\033[H\033[2P",
        "\033[H\033[3@",
        "\033[2;3r\033[2S",
        "\033[Hx  y   z",
        "\033[3;1H\033[7m ",
        "\033[3;1H漢a\033[3b",
        "\033[4;9Habcd",
        "\a\033[?5h\033[?5l",
        "\033[?25l\033[?25l\033[?25h",
        "\033[?1049h\033[?1049l",
    };
    g_autoptr(vtp_emulator) builtin = vtp_emulator_builtin();
    struct vtp_emulator *const both[] = {*state, builtin};

    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
        for (size_t which = 0; which < G_N_ELEMENTS(both); which++) {
            play(both[which], "one\r\ntwo");
            vtp_emulator_forget_effects(both[which]);
            vtp_emulator_write(both[which], samples[i], strlen(samples[i]));
        }
        assert_string_not_equal(effects_of(builtin), "");
        assert_string_equal(effects_of(*state), effects_of(builtin));
    }

    /* The built-in terminal would have moved the cursor here. */
    play(*state, "abc\033[L");
    assert_lacks(effects_of(*state), "move");
}

static void the_effects_follow_a_resize_that_moves_the_text(void **state)
{
    play(*state, "a\r\nb\r\nc\r\nd");
    vtp_emulator_resize(*state, (struct vtp_size){6, 2});
    vtp_emulator_resize(*state, (struct vtp_size){6, 8});
    vtp_emulator_forget_effects(*state);
    vtp_emulator_write(*state, "x\033[8;1Hy", 8);
    assert_string_equal(rows_of(*state), "c/dx//////y/");
    assert_contains(effects_of(*state), "paint 1 cell at 1,1;");
}

static const char *sent_for(struct vtp_emulator *emulator, struct vtp_event event)
{
    g_autoptr(GString) sent = g_string_new(NULL);
    g_autoptr(GError) error = NULL;

    return text_format("%s", vtp_event_encode(emulator, &event, sent, &error) ? sent->str
                                                                              : error->message);
}

static const char *sent_for_key(struct vtp_emulator *emulator, const char *name)
{
    struct vtp_event event = {.kind = VTP_EVENT_KEY};

    assert_true(vtp_input_parse_key(name, &event.key, NULL));
    return sent_for(emulator, event);
}

static void keys_come_from_its_own_code(void **state)
{
    play(*state, "\033[?1h");
    assert_string_equal(sent_for_key(*state, "Up"), "\033OA");
    assert_string_equal(sent_for_key(*state, "Shift+F5"), "\033[15;2~");
    assert_string_equal(sent_for_key(*state, "Shift+1"), "!");
    assert_string_equal(sent_for_key(*state, "Alt+Space"), "\033 ");
    /* xterm cannot send these two. */
    assert_string_equal(sent_for_key(*state, "Ctrl+Enter"), "\033[13;5u");
    assert_string_equal(sent_for_key(*state, "Ctrl+i"), "\033[105;5u");
    assert_string_equal(sent_for_key(*state, "F13"), "libvterm cannot press this key");
}

static void so_do_the_mouse_pasting_focus_and_replies(void **state)
{
    struct vtp_event mouse = {.kind = VTP_EVENT_MOUSE,
                              .mouse = {.action = VTP_MOUSE_CLICK, .pos = {1, 2}}};
    g_autoptr(GString) replies = g_string_new(NULL);

    play(*state, "\033[?1002h\033[?1006h\033[?2004h\033[?1004h\033]2;name\a\033[c");
    assert_string_equal(sent_for(*state, mouse), "\033[<0;3;2M\033[<0;3;2m");
    mouse.mouse.action = VTP_MOUSE_MOVE;
    assert_string_equal(sent_for(*state, mouse), "\033[<32;3;2M");
    mouse.mouse.action = VTP_MOUSE_RELEASE;
    assert_string_equal(sent_for(*state, mouse), "\033[<0;3;2m");
    assert_string_equal(
        sent_for(*state, (struct vtp_event){.kind = VTP_EVENT_PASTE, .text = "a\n", .length = 2}),
        "\033[200~a\r\033[201~");
    assert_string_equal(sent_for(*state, (struct vtp_event){.kind = VTP_EVENT_FOCUS}), "\033[O");
    assert_true(vtp_emulator_modes(*state)->on[VTP_MODE_BRACKETED_PASTE]);
    assert_string_equal(vtp_emulator_title(*state), "name");
    vtp_emulator_take_replies(*state, replies);
    assert_string_equal(replies->str, "\033[?1;2c");
}

static void a_character_may_come_in_two_writes(void **state)
{
    play(*state, "a\xe6\xbc");
    assert_true(vtp_emulator_sync(*state));
    vtp_emulator_write(*state, "\xa2", 1);
    assert_string_equal(rows_of(*state), "a漢////");
}

static void a_hang_or_a_crash_lasts_until_the_next_start(void **state)
{
    g_autoptr(GString) long_sgr = g_string_new("\033[1");

    play(*state, "\033[3bX");
    assert_false(vtp_emulator_sync(*state));
    assert_string_equal(vtp_emulator_failure(*state), "libvterm hung");

    for (int i = 0; i < 40; i++)
        g_string_append(long_sgr, ";1");
    play(*state, g_string_append(long_sgr, "mX")->str);
    assert_string_equal(rows_of(*state), "////");
    assert_contains(vtp_emulator_failure(*state), "libvterm crashed with SIG");

    play(*state, "fine");
    assert_string_equal(rows_of(*state), "fine////");
    assert_null(vtp_emulator_failure(*state));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(its_faults_are_not_corrected),
        cmocka_unit_test(each_row_of_the_shipped_list_is_a_fault_that_it_has),
        cmocka_unit_test(its_callbacks_give_the_effects_that_the_builtin_terminal_logs),
        cmocka_unit_test(the_effects_follow_a_resize_that_moves_the_text),
        cmocka_unit_test(keys_come_from_its_own_code),
        cmocka_unit_test(so_do_the_mouse_pasting_focus_and_replies),
        cmocka_unit_test(a_character_may_come_in_two_writes),
        cmocka_unit_test(a_hang_or_a_crash_lasts_until_the_next_start),
    };
    return cmocka_run_group_tests(tests, open_libvterm, free_libvterm);
}
