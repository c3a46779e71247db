/* From a terminal's bytes to a scenario's lines, and from two screens to a mask. */
#include "record/late_text.h"
#include "record/mask_advice.h"
#include "record/recording.h"
#include "scenario/scenario.h"
#include "scenario/step.h"
#include "support.h"
#include "terminal/terminal.h"

#include <string.h>

static void describe(GString *out, GString *input, bool complete)
{
    for (struct vtp_user_action *action; (action = vtp_user_action_take(input, complete));) {
        g_autoptr(vtp_recording) recording =
            vtp_recording_new(VTP_SIZE_DEFAULT, NULL, (const char *const[]){"x", NULL}, NULL);
        const GString *text = action->text;

        if (action->kind == VTP_USER_ACTION_MOUSE || action->kind == VTP_USER_ACTION_FOCUS) {
            vtp_recording_add_action(recording, action);
            text = ((struct vtp_recording_entry *)recording->entries->pdata[0])->text;
        }
        if (action->kind != VTP_USER_ACTION_NONE)
            g_string_append_printf(out, "<%s>", text->str);
        vtp_user_action_free(action);
    }
}

static void actions_are_the_same_however_their_bytes_are_split(void **state G_GNUC_UNUSED)
{
    static const char *const cases[][2] = {
        {"a é\r\t\177\n\b\035", "<a><Space><é><Enter><Tab><Backspace><Ctrl+j><Ctrl+h><Ctrl+]>"},
        {"\033[A\033OA\033[1;6D\033[Z", "<Up><Up><Ctrl+Shift+Left><Shift+Tab>"},
        {"\033[H\033[1~\033[7~\033[3;5~", "<Home><Home><Home><Ctrl+Delete>"},
        {"\033OP\033[11~\033[[A\033[24~\033[3$\033[5^",
         "<F1><F1><F1><F12><Shift+Delete><Ctrl+PageUp>"},
        {"\033x\033\r\033\001\033é\033\033",
         "<Alt+x><Alt+Enter><Ctrl+Alt+a><Alt+é><Escape><Escape>"},
        {"\033[", "<Alt+[>"},
        {"\033P", "<Alt+P>"},
        {"\033[27;5;13~\033[27;2;65~\033[27u\033[97;133u\033[57400u",
         "<Ctrl+Enter><A><Escape><Ctrl+a><1>"},
        {"\033[200~a\r\033[Ab\033[201~c", "<a\n\033[Ab><c>"},
        {"\033[<0;3;2M\033[<18;3;2m\033[<65;1;1M\033[<35;9;9M\033[<32;2;2M\033[M !\"",
         "<mouse press 1,2><mouse ctrl release right 1,2><mouse wheel down 0,0><mouse move 8,8>"
         "<mouse drag 1,1><mouse press 1,0>"},
        {"\033[I\033[O", "<focus in><focus out>"},
        {"\xff\xc3z", "<\xff><\xc3><z>"},
        /* Answers to queries, and keys that no scenario can name. */
        {"\033[?62;4c\033[12;40R\033[1;1R\033]11;rgb:0/0/0\a\033P>|x\033\\\033[?1;2$y\033[4;2$ya",
         "<a>"},
        {"\033[1;9A\033[99~\033[57441u\033[99999999999u\033[<66;1;1Ma", "<a>"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        for (size_t cut = 0; cut <= strlen(cases[i][0]); cut++) {
            g_autoptr(GString) input = g_string_new_len(cases[i][0], (gssize)cut);
            g_autoptr(GString) out = g_string_new(NULL);

            describe(out, input, false);
            describe(out, g_string_append(input, cases[i][0] + cut), false);
            describe(out, input, true);
            assert_string_equal(out->str, cases[i][1]);
        }
    }
}

static void every_byte_and_every_word_comes_back_from_the_file(void **state G_GNUC_UNUSED)
{
    const char *const argv[] = {"./a b", "", "it's", "#x", "$HOME;|", "\\\"", "é", "a=b", NULL};
    g_autoptr(vtp_recording) recording = vtp_recording_new(VTP_SIZE_DEFAULT, NULL, argv, NULL);
    g_autoptr(GString) bytes = g_string_new("\u202e\u00a0“漢");

    for (int byte = 0; byte < 256; byte++)
        g_string_append_c(g_string_append_c(bytes, (char)byte), '7');
    vtp_recording_add_text(recording, VTP_RECORDED_TYPE, bytes, false);
    vtp_recording_add_exit(recording, (struct vtp_pty_exit){0});

    g_autoptr(GString) text = vtp_recording_text(recording, (struct vtp_recording_style){0});
    g_autoptr(vtp_scenario) scenario = vtp_scenario_parse("a", "a.vt", text->str, text->len, NULL);
    assert_non_null(scenario);

    const struct vtp_step *steps = &g_array_index(scenario->steps, struct vtp_step, 0);
    assert_true(g_strv_equal((const char *const *)steps[0].action.argv, argv));
    assert_true(g_string_equal(steps[1].action.bytes, bytes));
    assert_null(
        vtp_recording_new(VTP_SIZE_DEFAULT, NULL, (const char *const[]){"a\nb", NULL}, NULL));
}

static struct vtp_screen *screen_of(const char *bytes)
{
    g_autoptr(vtp_terminal) terminal = vtp_terminal_new((struct vtp_size){30, 3}, NULL);

    vtp_terminal_write(terminal, bytes, strlen(bytes));
    return vtp_screen_copy(vtp_terminal_screen(terminal));
}

static const char *compare(GPtrArray *(*find)(const struct vtp_screen *, const struct vtp_screen *),
                           const char *first, const char *second)
{
    g_autoptr(vtp_screen) a = screen_of(first);
    g_autoptr(vtp_screen) b = screen_of(second);
    g_autoptr(GPtrArray) lines = find(a, b);

    g_ptr_array_add(lines, NULL);

    g_autofree char *joined = g_strjoinv("; ", (char **)lines->pdata);
    return text_format("%s", joined);
}

static void the_narrowest_mask_is_advised(void **state G_GNUC_UNUSED)
{
    static const char *const cases[][3] = {
        {"3 of pid 998 up", "3 of pid 1003 up", "mask /pid \\d+/"},
        {"(n): 41", "(n): 47", "mask /n\\): \\d+/"},
        {"at 9:59:58\r\n9:59:58", "at 10:00:01\r\n10:00:01",
         "mask /\\d\\d?:\\d\\d(:\\d\\d)?(\\.\\d+)?/"},
        {"took 12ms", "took 1.5s", "mask /\\d+(\\.\\d+)? ?[mµn]?s\\b/"},
        {"/tmp/vtproof-AB12CD/a", "/tmp/vtproof-XY34ZW/a", "mask /vtproof-\\w{6}/"},
        {"a\r\nin blue sky", "a\r\nin glue sky", "mask 1,3-6"},
        {"same", "same\r", ""},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_string_equal(compare(vtp_mask_advice_find, cases[i][0], cases[i][1]), cases[i][2]);
}

static void late_text_is_new_and_has_no_numbers(void **state G_GNUC_UNUSED)
{
    assert_string_equal(compare(vtp_late_text_find, "$ make", "$ make\r\nbuilt 3 x86\r\nall done"),
                        "all done; built");
    assert_string_equal(compare(vtp_late_text_find, "- busy 12:00", "+ busy 12:01"), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(actions_are_the_same_however_their_bytes_are_split),
        cmocka_unit_test(every_byte_and_every_word_comes_back_from_the_file),
        cmocka_unit_test(the_narrowest_mask_is_advised),
        cmocka_unit_test(late_text_is_new_and_has_no_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
