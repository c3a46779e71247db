#include "terminal/input.h"
#include "play.h"
#include "support.h"

#include <string.h>

static const struct vtp_terminal_features kitty = {.kitty_keyboard = true};

static void keys_follow_the_modes(void **state)
{
    static const char *const keys[][3] = {
        {"", "Up", "\e[A"},
        {"\e[?1h", "up", "\eOA"},
        {"\e[?1h", "Ctrl+Shift+Home", "\e[1;6H"},
        {"", "F1", "\eOP"},
        {"", "Shift+F4", "\e[1;2S"},
        {"", "F12", "\e[24~"},
        {"", "alt+PageDown", "\e[6;3~"},
        {"", "Enter", "\r"},
        {"\e[20h", "Enter", "\r\n"},
        {"", "Shift+Tab", "\e[Z"},
        {"", "Backspace", "\177"},
        {"", "Ctrl+Backspace", "\b"},
        {"\e[?67h", "Backspace", "\b"},
        {"", "Ctrl+c", "\003"},
        {"", "Ctrl+C", "\003"},
        {"", "ctrl-c", "\003"},
        {"", "Alt--", "\e-"},
        {"", "Ctrl+]", "\035"},
        {"", "Ctrl+Alt+x", "\e\030"},
        {"", "Shift+é", "É"},
        {"", "Alt++", "\e+"},
        {"", "KP5", "5"},
        {"\e=", "KP5", "\eOu"},
        {"\e=", "KPEnter", "\eOM"},
        {"\e[>4;2m", "Ctrl+c", "\e[27;5;99~"},
        {"\e[>4;2m", "Shift+a", "\e[27;2;65~"},
        {"\e[>4;2m", "A", "\e[27;2;65~"},
        {"\e[>4;2m", "Ctrl+C", "\e[27;5;99~"},
        {"\e[>4;2m", "Ctrl+!", "\e[27;6;33~"},
        {"\e[>4;2m\e[>4n", "Ctrl+c", "\003"},
        {"\e[>1;0m\e[>1m", "Ctrl+Up", "\e[1;5A"},
        {"", "Shift+1", "!"},
        {"", "Shift+!", "!"},
        {"", "Shift+A", "A"},
        {"", "Ctrl+_", "\037"},
        {"\e[>4;1m", "Ctrl+c", "\003"},
        {"\e[>4;1m", "Ctrl+Enter", "\e[27;5;13~"},
        {"\e[>4;2m\e[>4m", "Ctrl+c", "\003"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autoptr(vtp_terminal) terminal = play(keys[i][0]);
        g_autoptr(GString) out = g_string_new(NULL);
        struct vtp_key key;
        assert_true(vtp_input_parse_key(keys[i][1], &key, NULL));
        assert_true(vtp_input_press(out, vtp_terminal_modes(terminal), key, NULL));
        assert_string_equal(out->str, keys[i][2]);
    }
}

static void a_key_that_would_arrive_as_another_is_refused(void **state)
{
    static const char *const keys[][3] = {
        {"", "Ctrl+1", "cannot send Ctrl+1: xterm would send it as 1, unless the program sets"},
        {"", "Shift+Enter", "as Enter, unless"},
        {"", "Ctrl+Shift+A", "as Ctrl+a, unless"},
        {"", "Ctrl+é", "as é, unless"},
        {"", "Shift+漢", "as 漢"},
        {"", "Alt+KP5", "as KP5"},
        {"\e[>4;1m", "Ctrl+Alt+1", "as Ctrl+1, unless"},
        {"\e[>4;1m", "Alt+Shift+Escape", "as Shift+Escape, unless"},
        {"\e[>1;0m", "Ctrl+Up", "XTMODKEYS"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autoptr(vtp_terminal) terminal = play(keys[i][0]);
        g_autoptr(GString) out = g_string_new(NULL);
        g_autoptr(GError) error = NULL;
        struct vtp_key key;
        assert_true(vtp_input_parse_key(keys[i][1], &key, NULL));
        assert_false(vtp_input_press(out, vtp_terminal_modes(terminal), key, &error));
        assert_contains(error->message, keys[i][2]);
        assert_int_equal(out->len, 0);
    }
}

/* As xterm-keys.txt spells bytes. */
static const char *spell(const GString *bytes)
{
    g_autoptr(GString) out = g_string_new(NULL);
    for (size_t i = 0; i < bytes->len; i++) {
        char byte = bytes->str[i];
        if (byte == '\e')
            g_string_append(out, "\\e");
        else
            g_string_append_printf(out, g_ascii_isgraph(byte) && byte != '\\' ? "%c" : "\\%03o",
                                   byte);
    }
    return text_format("%s", out->str);
}

/*
 * The protocol has changed since the kitty that was recorded: F3 has another form, the event of a
 * modifier key has that modifier's new state, and a key that is sent as of old is not sent again
 * when it is let go. Without flag 1, keys that only xterm's encoding covers are sent as by xterm.
 * keys_follow_kittys_specification() has these cases.
 */
static bool differs_from_old_kitty(const struct vtp_modes *modes, const char *name,
                                   unsigned modifiers)
{
    const unsigned flags = modes->keyboard_flags;
    const bool ctrl_shift = (modifiers & VTP_CTRL) && (modifiers & VTP_SHIFT);
    if (strcmp(name, "F3") == 0)
        return flags != 0;
    if (flags == VTP_KEYS_RELEASES && (ctrl_shift || g_str_has_prefix(name, "KP")))
        return true;
    const char *const as_of_old[] = {"Enter", "Tab", "Backspace", flags == 2 ? "Escape" : NULL,
                                     NULL};
    return (flags == 2 || flags == 3) && !modifiers && g_strv_contains(as_of_old, name);
}

static const char *without_state_of_modifier_keys(const char *spelled)
{
    if (!strstr(spelled, "5744"))
        return spelled;
    g_autoptr(GRegex) event = g_regex_new("(5744[123])(;\\d)?", 0, 0, NULL);
    g_autofree char *rest = g_regex_replace(event, spelled, -1, 0, "\\1", 0, NULL);
    return text_format("%s", rest);
}

/* words are a key's name, then its bytes for each set of modifiers. Returns how many it compared.
 */
static int compare_with_record(const struct vtp_modes *modes, char *const *words)
{
    struct vtp_key key;
    int compared = 0;
    assert_true(vtp_input_parse_key(words[0], &key, NULL));
    for (; words[key.modifiers + 1]; key.modifiers++) {
        const char *wanted = words[key.modifiers + 1];
        g_autoptr(GString) out = g_string_new(NULL);
        /* The X server keeps Ctrl+Alt+F1 and such for itself. */
        const bool reserved = modes->keyboard_flags && key.modifiers == (VTP_CTRL | VTP_ALT) &&
                              (*words[0] == 'F' || strcmp(words[0], "KPPlus") == 0);
        if (strcmp(wanted, "none") == 0 || reserved ||
            differs_from_old_kitty(modes, words[0], key.modifiers))
            continue;
        vtp_input_key(out, modes, key);
        if (strcmp(without_state_of_modifier_keys(spell(out)),
                   without_state_of_modifier_keys(wanted)) != 0)
            fail_msg("%s with modifiers %u: %s, not %s", words[0], key.modifiers, spell(out),
                     wanted);
        compared++;
    }
    return compared;
}

static int compare_with_file(const char *path)
{
    g_auto(GStrv) lines = g_strsplit(file_text(source_path(path)), "\n", -1);
    g_autoptr(vtp_terminal) terminal = play_with(kitty, "");
    int compared = 0;
    for (char **line = lines + 1; **line; line++) {
        g_auto(GStrv) words = g_strsplit(*line, " ", -1);
        if (strcmp(words[0], "modes") == 0) {
            g_auto(GStrv) pieces = g_strsplit(words[1], "\\e", -1);
            g_autofree char *bytes = g_strjoinv("\e", pieces);
            feed(terminal, text_format("\ec%s", bytes));
        } else {
            compared += compare_with_record(vtp_terminal_modes(terminal), words);
        }
    }
    return compared;
}

static void keys_are_sent_as_real_terminals_send_them(void **state)
{
    (void)state;
    assert_int_equal(compare_with_file("harness/tests/terminal/xterm-keys.txt"), 2240);
    assert_int_equal(compare_with_file("harness/tests/terminal/kitty-keys.txt"), 792);
}

static const char *pressed(struct vtp_terminal *terminal, const char *name)
{
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    struct vtp_key key;
    assert_true(vtp_input_parse_key(name, &key, NULL));
    vtp_input_press(out, vtp_terminal_modes(terminal), key, &error);
    return text_format("%s", error ? error->message : out->str);
}

static void keys_follow_kittys_specification(void **state)
{
    static const char *const keys[][3] = {
        {"", "Escape", "\e"},
        {"\e[>1u", "F3", "\e[13~"},
        {"\e[>1u", "Shift+F13", "\e[57376;2u"},
        {"\e[>1u", "F20", "\e[57383u"},
        {"\e[>1u", "Ctrl+KP0", "\e[57399;5u"},
        {"\e[>1u", "Ctrl+KPComma", "\e[57416;5u"},
        {"\e[>1u", "Ctrl+é", "\e[233;5u"},
        {"\e[>1u\e[>4;2m\e[>1;0m", "Ctrl+c", "\e[99;5u"},
        {"\e[>1u", "Shift+Space",
         "cannot send Shift+Space: with the keyboard flags 1 it would arrive as Space"},
        {"\e[>2u", "Escape", "\e\e[27;1:3u"},
        {"\e[>2u", "Ctrl+Shift+3", "\e[51;6u\e[51;6:3u"},
        {"\e[>3u", "Enter", "\r"},
        {"\e[>4u", "Ctrl+c", "\003"},
        {"\e[>4u", "Alt+A", "\e[97:65;4u"},
        {"\e[>8u", "Shift+Enter", "\e[57441;2u\e[13;2u"},
        {"\e[>10u", "Ctrl+Alt+a",
         "\e[57442;5u\e[57443;7u\e[97;7u\e[97;7:3u\e[57443;5:3u\e[57442;1:3u"},
        {"\e[>16u", "a", "a"},
        {"\e[>24u", "A", "\e[57441;2u\e[97;2;65u"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autoptr(vtp_terminal) terminal = play_with(kitty, keys[i][0]);
        assert_string_equal(pressed(terminal, keys[i][1]), keys[i][2]);
    }
}

static void each_screen_has_a_stack_of_kittys_flags(void **state)
{
    static const char *const steps[][2] = {
        {"", "\e[?0u"},          {"\e[>1u", "\e[?1u"},     {"\e[>99u", "\e[?3u"},
        {"\e[=8;2u", "\e[?11u"}, {"\e[=1;3u", "\e[?10u"},  {"\e[?1049h", "\e[?0u"},
        {"\e[=4u", "\e[?4u"},    {"\e[?1049l", "\e[?10u"}, {"\e[<u", "\e[?1u"},
        {"\e[<5u", "\e[?0u"},    {"\e[>1u\ec", "\e[?0u"},
    };
    g_autoptr(vtp_terminal) terminal = play_with(kitty, "");
    g_autoptr(vtp_terminal) xterm = play("\e[>1u");
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        feed(terminal, text_format("%s\e[?u", steps[i][0]));
        assert_string_equal(replies(terminal), steps[i][1]);
    }
    for (int i = 0; i < 100; i++)
        feed(terminal, text_format("\e[>%du", i % 32));
    feed(terminal, "\e[<63u\e[?u\e[<u\e[?u");
    assert_string_equal(replies(terminal), "\e[?4u\e[?0u");
    assert_string_equal(pressed(xterm, "Escape"), "\e");
}

static void ctrl_space_is_one_nul(void **state)
{
    g_autoptr(GString) out = g_string_new(NULL);
    struct vtp_key key;
    (void)state;
    assert_true(vtp_input_parse_key("Ctrl+Space", &key, NULL));
    vtp_input_key(out, &(struct vtp_modes){0}, key);
    assert_int_equal(out->len, 1);
    assert_int_equal(out->str[0], 0);
}

static void unknown_keys_get_a_hint(void **state)
{
    static const char *const names[][2] = {
        {"Ctrl+PageDwn", "did you mean 'PageDown'?"}, {"Ctrl+", "unknown key"}, {"C-c", "Ctrl+c"}};
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GError) error = NULL;
        assert_false(vtp_input_parse_key(names[i][0], &(struct vtp_key){0}, &error));
        assert_contains(error->message, names[i][1]);
    }
}

static void paste_and_focus_follow_the_modes(void **state)
{
    g_autoptr(vtp_terminal) terminal = play("");
    g_autoptr(GString) out = g_string_new(NULL);
    const struct vtp_modes *modes = vtp_terminal_modes(terminal);
    (void)state;
    vtp_input_paste(out, modes, "a\nb", 3);
    assert_false(vtp_input_focus(out, modes, true));
    feed(terminal, "\e[?2004;1004h");
    vtp_input_paste(out, modes, "c", 1);
    assert_true(vtp_input_focus(out, modes, false));
    assert_string_equal(out->str, "a\rb\e[200~c\e[201~\e[O");
}

#define MOUSE(what, which, row, col, held)                                                         \
    {                                                                                              \
        .action = VTP_MOUSE_##what, .button = VTP_BUTTON_##which, .pos = {row, col},               \
        .modifiers = (held)                                                                        \
    }

static void the_mouse_follows_the_modes(void **state)
{
    static const struct {
        const char *modes;
        struct vtp_mouse mouse;
        const char *bytes;
    } events[] = {
        {"", MOUSE(PRESS, LEFT, 1, 2, 0), ""},
        {"\e[?1000h", MOUSE(PRESS, LEFT, 1, 2, 0), "\e[M #\""},
        {"\e[?1000h", MOUSE(RELEASE, RIGHT, 1, 2, 0), "\e[M##\""},
        {"\e[?1000h", MOUSE(MOVE, LEFT, 1, 2, 0), ""},
        {"\e[?9h", MOUSE(PRESS, LEFT, 0, 0, VTP_CTRL), "\e[M !!"},
        {"\e[?9h", MOUSE(RELEASE, LEFT, 0, 0, 0), ""},
        {"\e[?1000;1006h", MOUSE(RELEASE, RIGHT, 1, 2, VTP_CTRL), "\e[<18;3;2m"},
        {"\e[?1000;1006h", MOUSE(PRESS, WHEEL_DOWN, 0, 0, 0), "\e[<65;1;1M"},
        {"\e[?1002;1006h", MOUSE(MOVE, LEFT, 0, 0, 0), "\e[<32;1;1M"},
        {"\e[?1002;1006h", MOUSE(MOVE, NONE, 0, 0, 0), ""},
        {"\e[?1003;1006h", MOUSE(MOVE, NONE, 0, 0, 0), "\e[<35;1;1M"},
        {"\e[?1000;1015h", MOUSE(PRESS, MIDDLE, 0, 299, 0), "\e[33;300;1M"},
        {"\e[?1000;1005h", MOUSE(PRESS, LEFT, 0, 200, 0), "\e[M é!"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(events); i++) {
        g_autoptr(vtp_terminal) terminal = play(events[i].modes);
        g_autoptr(GString) out = g_string_new(NULL);
        bool sent = vtp_input_mouse(out, vtp_terminal_modes(terminal), events[i].mouse);
        assert_string_equal(out->str, events[i].bytes);
        assert_int_equal(sent, out->len > 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_follow_the_modes),
        cmocka_unit_test(a_key_that_would_arrive_as_another_is_refused),
        cmocka_unit_test(keys_are_sent_as_real_terminals_send_them),
        cmocka_unit_test(keys_follow_kittys_specification),
        cmocka_unit_test(each_screen_has_a_stack_of_kittys_flags),
        cmocka_unit_test(ctrl_space_is_one_nul),
        cmocka_unit_test(unknown_keys_get_a_hint),
        cmocka_unit_test(paste_and_focus_follow_the_modes),
        cmocka_unit_test(the_mouse_follows_the_modes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
