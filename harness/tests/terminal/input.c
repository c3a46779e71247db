#include "terminal/input.h"
#include "play.h"
#include "support.h"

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
        {"\e[>4;2m", "Shift+a", "A"},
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
        vtp_input_key(out, vtp_terminal_modes(terminal), key);
        assert_string_equal(out->str, keys[i][2]);
    }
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

static void the_mouse_follows_the_modes(void **state)
{
    static const struct {
        const char *modes;
        struct vtp_mouse mouse;
        const char *bytes;
    } events[] = {
        {"", {VTP_MOUSE_PRESS, VTP_BUTTON_LEFT, {1, 2}, 0}, ""},
        {"\e[?1000h", {VTP_MOUSE_PRESS, VTP_BUTTON_LEFT, {1, 2}, 0}, "\e[M #\""},
        {"\e[?1000h", {VTP_MOUSE_RELEASE, VTP_BUTTON_RIGHT, {1, 2}, 0}, "\e[M##\""},
        {"\e[?1000h", {VTP_MOUSE_MOVE, VTP_BUTTON_LEFT, {1, 2}, 0}, ""},
        {"\e[?9h", {VTP_MOUSE_PRESS, VTP_BUTTON_LEFT, {0, 0}, VTP_CTRL}, "\e[M !!"},
        {"\e[?9h", {VTP_MOUSE_RELEASE, VTP_BUTTON_LEFT, {0, 0}, 0}, ""},
        {"\e[?1000;1006h", {VTP_MOUSE_RELEASE, VTP_BUTTON_RIGHT, {1, 2}, VTP_CTRL}, "\e[<18;3;2m"},
        {"\e[?1000;1006h", {VTP_MOUSE_PRESS, VTP_BUTTON_WHEEL_DOWN, {0, 0}, 0}, "\e[<65;1;1M"},
        {"\e[?1002;1006h", {VTP_MOUSE_MOVE, VTP_BUTTON_LEFT, {0, 0}, 0}, "\e[<32;1;1M"},
        {"\e[?1002;1006h", {VTP_MOUSE_MOVE, VTP_BUTTON_NONE, {0, 0}, 0}, ""},
        {"\e[?1003;1006h", {VTP_MOUSE_MOVE, VTP_BUTTON_NONE, {0, 0}, 0}, "\e[<35;1;1M"},
        {"\e[?1000;1015h", {VTP_MOUSE_PRESS, VTP_BUTTON_MIDDLE, {0, 299}, 0}, "\e[33;300;1M"},
        {"\e[?1000;1005h", {VTP_MOUSE_PRESS, VTP_BUTTON_LEFT, {0, 200}, 0}, "\e[M é!"},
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
        cmocka_unit_test(ctrl_space_is_one_nul),
        cmocka_unit_test(unknown_keys_get_a_hint),
        cmocka_unit_test(paste_and_focus_follow_the_modes),
        cmocka_unit_test(the_mouse_follows_the_modes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
