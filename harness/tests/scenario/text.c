/* Scenarios that look for text: in the scrollback, by a pattern, by its style, or to click on it.
 */
#include "../program/need_proc.h"
#include "run_text.h"
#include "snapshot/screen.h"

#include <string.h>

/* A program that prints this and ends. With `exit` below it, a line that fails does so at once. */
#define PRINTS(size, format) "size " size "\nspawn printf '" format "'\n"
#define SCROLLED PRINTS("10x2", "\\033[1mwarn\\033[m: old\\n1\\n2\\n3\\n")
#define WRAPPED PRINTS("10x3", "a long sentence")
/* It reads a line, which the tty echoes, and then runs a command. */
#define READS(size, command) "size " size "\nspawn sh -c 'read x; " command "'\n"
/* It shows the first mouse report, and ends. */
#define CLICKED(size, format)                                                                      \
    "size " size "\nspawn sh -c 'stty raw -echo; printf \"\\033[?9;1006h" format "\"; "            \
    "head -c9 | tail -c6'\n"

static const char *refusal_of(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_scenario) scenario = vtp_scenario_parse("t", "t.vt", text, strlen(text), &error);

    return text_format("%s", scenario ? "accepted" : error->message);
}

static void a_wait_finds_text_that_is_wrapped_or_gone(void **state G_GNUC_UNUSED)
{
    assert_passes(SCROLLED "wait \"warn: old\"\nwait /^w.*d$/\nwait \"warn\" bold");
    assert_passes(WRAPPED "wait \"long sentence\"");
    assert_passes(PRINTS("9x2", "gone\\033[2J") "wait \"gone\"");
    assert_passes("size 20x2\nspawn seq 11000\nwait /^7$/");
    assert_fails(SCROLLED "wait \"old\" bold", "no row shows that text");
    assert_fails(SCROLLED "exit\nwait \"old\" rows 0-1", "no row shows that text");
    assert_passes(SCROLLED "exit\nwait not \"old\"");
}

/* Each program writes once, so all is read at once, as many writes are on a busy machine. */
static void a_wait_sees_text_that_stood_in_a_row_for_a_moment(void **state G_GNUC_UNUSED)
{
    assert_passes(PRINTS("9x1", "got it\\r-") "wait \"got it\"\nmust show \"-ot it\"");
    assert_passes(PRINTS("9x1", "1%%\\b\\b2%%\\b\\b3%%") "wait \"1%\"\nwait /^2%$/\nwait \"3%\"");
    assert_passes(PRINTS("9x1", "a \\033[1mb\\033(B\\033[m c \\033[2K") "wait /^a b c$/");
    assert_passes(PRINTS("9x1", "%4092s\\rgot it\\r-") "wait \"got it\"");
    assert_passes("settle 0 ms\n" PRINTS("9x1", "old\\rnew") "wait \"old\"\nmust not show \"old\"");
    assert_passes("size 9x2\ntimeout 900\nspawn sh -c 'stty -opost; printf \"gone\\n\\n\\n\"; "
                  "exec sleep 999'\nwait \"gone\"");
}

static void a_wait_sees_no_half_drawn_text(void **state G_GNUC_UNUSED)
{
    assert_fails(PRINTS("9x1", "19\\r2\\033[2G0") "wait \"29\"", "no row shows that text");
    assert_fails(PRINTS("9x1", "7\\033[1m0") "wait /^7$/", "no row shows that text");
    assert_fails(PRINTS("9x1", "\\033[?2026hold\\rnew\\033[?2026l") "wait \"old\"",
                 "no row shows that text");
}

static void a_plain_wait_prefers_text_in_one_row(void **state G_GNUC_UNUSED)
{
/* Only a wait that outlasts the wrapped text lets the line below it see the second screen. */
#define TWICE                                                                                      \
    "size 9x3\nsettle 0 ms\nspawn sh -c 'printf \"old   ready\"; sleep 0.3; printf "               \
    "\"\\033[2J\\033[Hready\"'\n"
#define GOES_ON(setting)                                                                           \
    "size 9x3\n" setting "\nspawn sh -c 'printf \"old   ready\"; exec sleep 999'\n"
    assert_passes(TWICE "wait \"ready\"\nmust not show \"old\"");
    assert_at_time_limit(GOES_ON("") "wait \"ready\"", "pass\n");
    assert_passes(GOES_ON("timeout 900") "wait /ready/\nwait \"old   ready\"");
    need_proc();
    assert_passes(
        "size 9x3\ntimeout 900\nspawn sh -c 'printf \"old   ready\"; read x'\nwait \"ready\"");
}

static void old_text_meets_no_wait(void **state G_GNUC_UNUSED)
{
    need_proc();
    assert_fails("size 9x2\nspawn sh -c 'echo old; read x; seq 5'\nkey Enter\nwait \"old\"",
                 "4: wait \"old\" failed");
    assert_fails("size 9x3\nspawn sh -c 'echo old; read x'\nkey Enter\nwait /o.d/",
                 "from before the last input");
    assert_fails("size 9x2\nspawn true\nwrite \"ours\\n\\n\\n\"\nwait \"ours\"", "failed");
}

static void an_echo_meets_no_new_kind_of_wait(void **state G_GNUC_UNUSED)
{
    static const char echoed[] = "only the echo of a line that was entered has that text";

    assert_fails(READS("9x4", "") "type \"make;echo DONE\\r\"\nwait \"echo DONE\"", echoed);
    assert_fails(READS("30x4", "") "type \"make; echo DONE\\r\"\nwait /.*DONE/", echoed);
    assert_fails(READS("30x4", "") "type \"echo DONE\\r\"\nmust have printed \"DONE\"", echoed);
    assert_passes(READS("30x2", "$x; seq 9") "type \"echo DONE\\r\"\nwait /DONE/\n"
                                             "must have printed \"DONE\"");
    assert_passes(READS("5x2", "echo $x; seq 9") "type \"same line\\r\"\nwait /same line/");
    assert_passes(READS("5x2", "echo $x; seq 9") "type \"same line\"\nkey Enter\nwait /same line/");
    assert_fails(READS("30x2", "seq 9") "type \"secret\\r\"\nmust not have printed \"secret\"",
                 "but that text was printed");
}

static void printed_text_includes_the_scrollback(void **state G_GNUC_UNUSED)
{
    assert_passes(SCROLLED "must have printed \"old\"\nmust not have printed /error/\n"
                           "must not show \"old\"\nmust not have printed \"old\" bold");
    assert_fails(SCROLLED "must not have printed /wa?rn/", "but that text was printed");
    assert_fails(SCROLLED "must have printed \"new\"", "neither on the screen nor in the");
    assert_fails(WRAPPED "must show \"long sentence\"", "hint: the text is wrapped, or has left");
}

static void dropped_rows_are_no_proof(void **state G_GNUC_UNUSED)
{
    const char *outcome = outcome_of("size 20x2\nspawn sh -c 'echo error; seq 10100'\nexit\n"
                                     "must not have printed \"error\"\n"
                                     "must have printed \"10100\"");

    assert_contains(outcome, "fail\n4: must not have printed \"error\", but the output passed");
    assert_lacks(outcome, "5: must");
}

static void a_pattern_works_wherever_text_does(void **state G_GNUC_UNUSED)
{
    assert_passes(
        PRINTS("20x2", "\\033]2;a.txt - ed\\007漢 12 files #1 cafe\\314\\201") //
        "must show /^漢 \\d+ files #1/ # a comment\nmust show /caf\u00e9$/\nmust not show /^\\d/\n"
        "must have title /\\.txt/\nmust not have title \"a.txt\"\nmust write /\\e\\]2;.*\\a/\n"
        "must not write /\\e\\[2J/\nwait not /\\d{3}/");
    assert_passes("addstr(\"id 42\")\nrefresh()\nmust show /id \\d+$/ plain row 0");
    assert_fails(WRAPPED "must show /a#b/ # why", "3: must show /a#b/, but no row shows that text");
}

static void a_pattern_may_end_in_the_spaces_of_a_prompt(void **state G_GNUC_UNUSED)
{
#define PROMPT PRINTS("20x2", "Password: ")
    assert_passes(PROMPT "wait /word: $/\nmust show /:$|x /\nmust not show /:./");
    assert_fails(PROMPT "must not show /Password: /", "must not show /Password: /, but");
    assert_fails(PROMPT "must not have printed /Password: /", "but that text was printed");
    assert_passes(CLICKED("20x2", "a OK b") "mouse click /OK /\nwait \"0;3;1M\"");
}

static void a_pattern_that_takes_too_long_proves_nothing(void **state G_GNUC_UNUSED)
{
    static const char *const lines[] = {"wait",           "wait not",
                                        "must not show",  "must not have printed",
                                        "must not write", "must not have title",
                                        "must show",      "mouse click"};

    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++)
        assert_fails(text_format("size 50x1\nspawn printf '\\033]2;%%040dx\\007%%040dx'\n"
                                 "%s /(0+)+\\d{3}\\s/\nexit",
                                 lines[i]),
                     "the regular expression took too long");
}

static void text_is_judged_with_its_style_and_link(void **state G_GNUC_UNUSED)
{
#define STYLED                                                                                     \
    PRINTS("30x2", "\\033[1;31mno\\033[m \\033[1;31mway\\033[m ok "                                \
                   "\\033]8;;http://a/b\\007docs\\033]8;;\\007")
    assert_passes(STYLED "must show \"no way\" bold\nmust show \"no\" plain bold fg=red\n"
                         "must not show \"no\" plain bold\nmust not show \"way ok\" bold\n"
                         "must show \"ok\" plain\nmust not show \"no\" fg=default\n"
                         "must not show \"ok\" ul=red\nmust not show \"ok\" row 1\n"
                         "must show \"docs\" link \"http://a/b\"\nmust show /d.*s/ link /^http:/\n"
                         "must not show \"docs\" link \"http://a\"");
    assert_fails(STYLED "must show \"way\" fg=green", "is at 0,3, and 0,3 is bold fg=red");
    assert_passes(STYLED "must show \"way\" fg=~red\nmust not show \"way\" fg=~green");
    assert_fails(STYLED "must show \"ok docs\" link /a/", "and 0,7 links to nothing");
}

static void a_click_goes_to_the_one_place_of_its_text(void **state G_GNUC_UNUSED)
{
    assert_passes(CLICKED("20x2", "漢字 OK") "mouse click \" OK\"\nwait \"0;6;1M\"");
    assert_passes(CLICKED("20x2", "a漢字") "mouse click right /字/\nwait \"2;4;1M\"");
    assert_passes(CLICKED("8x3", "abcde Cancel") "mouse click \"Cancel\"\nwait \"0;7;1M\"");
    assert_passes(CLICKED("8x3", "OK\\r\\n OK") "mouse click \"OK\" row 1\nwait \"0;2;2M\"");
    assert_passes(CLICKED("8x3", "OK \\033[7mOK") "mouse click \"OK\" reverse\nwait \"0;4;1M\"");
    assert_fails(CLICKED("8x3", "Save   Save") "mouse click \"Save\"\nexit",
                 "on the screen 2 times, at 0,0 and 0,7");
    assert_fails(SCROLLED "mouse click \"old\"\nexit", "no row shows that text");
}

static void a_block_may_judge_a_part(void **state G_GNUC_UNUSED)
{
#define TWO_ROWS PRINTS("3x2", "\\033[1ma\\033[m\\nb") "exit\n"
    assert_passes(TWO_ROWS "screen text\n|a  |\n|b  |\nscreen row 1\n|b  |\n"
                           "screen rows 0-0 text\n|a  |");
    assert_fails(TWO_ROWS "screen row 0\n|a  |", "differs in 1 cell, at 0,0");
    assert_fails(TWO_ROWS "screen text row 1\n|c  |", "differs in 1 cell, at 1,0");
    assert_passes(PRINTS("1x2", "a\\nb\\nc") "screen scrollback\n|a|\n|b|\n|c|\ncursor 2,0");
    assert_fails(PRINTS("1x2", "a\\nb\\nc") "screen scrollback\n|b|\n|c|",
                 "the scrollback and the screen have 3 rows, not 2");
}

static void update_follows_the_form_of_a_block(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();
    const char *path = scratch_file(dir, "t.vt",
                                    PRINTS("2x2", "a\\n\\033[1mb\\nc") "exit\nscreen row 0\n"
                                                                       "screen text scrollback\n");

    assert_contains(run_vtproof(dir, "check", "t.vt").out, "run vtproof check --update t.vt");
    const struct run update = run_vtproof(dir, "check", "--update", "t.vt");
    assert_status(update, 0);
    assert_contains(update.out, "written\n    0 |b |\n");
    assert_lacks(update.out, "1 |c |");
    assert_contains(file_text(path), "screen row 0\n  |b |\n  style 0,0 bold\n"
                                     "screen text scrollback\n  |a |\n  |b |\n  |c |\n"
                                     "  cursor 2,1\n");
    assert_status(run_vtproof(dir, "check", "t.vt"), 0);
}

static void a_failure_keeps_the_last_rows_that_scrolled_off(void **state G_GNUC_UNUSED)
{
    g_autoptr(vtp_result) result = run_text("size 4x2\nspawn seq 50\nexit 1", false);
    const struct vtp_finding *finding = result->findings->pdata[0];

    assert_int_equal(finding->scrollback->rows, 20);
    assert_int_equal(vtp_screen_match(finding->scrollback, (struct vtp_pos){19, 0}, "49"), 2);
}

static void every_report_shows_them(void **state G_GNUC_UNUSED)
{
    const char *dir = scratch_dir();

    scratch_file(dir, "t.vt", SCROLLED "exit 1");
    const char *text = run_vtproof(dir, "check", "--html", "t.html", "t.vt").out;
    const char *page = file_text(text_format("%s/t.html", dir));
    assert_contains(text, "scrolled off\n      0 |warn: old |");
    assert_contains(run_vtproof(dir, "check", "--format", "json", "t.vt").out,
                    "\"scrollback\": \"|warn: old |");
    assert_true(strstr(page, ">scrolled off<") < strstr(page, "<dt>effects"));
    assert_contains(page, ">scrolled off<");
    assert_contains(page, "<details class=\"sent\">");
    assert_contains(page, " t (xterm-256color)<");
    assert_lacks(page, "id=\"matrix\"");
}

static void newer_protocols_are_off_unless_asked_for(void **state G_GNUC_UNUSED)
{
#define THUMB(mode) PRINTS("9x1", mode "👍🏽") "exit\n"
#define KITTY "spawn sh -c 'stty raw -echo; printf \"\\033[>1u\"; cat -v'\nkey Escape\n"
    assert_passes(THUMB("\\033[?2027h") "cursor 0,4");
    assert_passes("graphemes on\n" THUMB("") "screen\n|👍🏽       |\ncursor 0,2");
    assert_passes("graphemes auto\n" THUMB("") "cursor 0,4");
    assert_passes("graphemes auto\n" THUMB("\\033[?2027h") "cursor 0,2");
    assert_passes("keyboard kitty\n" KITTY "wait \"^[[27u\"");
    assert_passes(KITTY "wait /^\\^\\[$/");
}

static void the_clipboard_and_the_cursors_shape_are_judged(void **state G_GNUC_UNUSED)
{
#define COPIES PRINTS("9x1", "\\033]52;c;YQpi\\007\\033[5 q")
    assert_passes(COPIES "must have clipboard \"a\\nb\"\nmust have clipboard /^b$/\n"
                         "must have bar cursor\nmust have blinking cursor\n"
                         "must not have block cursor");
    assert_fails(COPIES "must have clipboard \"\"", "but the clipboard has \"a\\nb\"");
    assert_fails(COPIES "must have underline cursor", "but the cursor is a blinking bar");
}

static void what_an_emulator_cannot_show_is_unverified(void **state G_GNUC_UNUSED)
{
    static const char *const cases[][2] = {
        {SCROLLED "exit\nwait \"old\"", "cannot show text that is wrapped or has scrolled away"},
        {SCROLLED "must not have printed \"x\"", "cannot show the scrollback"},
        {PRINTS("1x1", "a") "screen scrollback\n|a|", "cannot show the scrollback"},
        {SCROLLED "must not show \"3\" link /x/", "cannot show links"},
        {SCROLLED "must not show \"3\" dim", "cannot show dim"},
        {SCROLLED "must have clipboard \"\"", "cannot show the clipboard"},
        {"graphemes on\n" SCROLLED "exit", "cannot be told to keep grapheme clusters"},
        {"keyboard kitty\n" SCROLLED "exit", "cannot be told to speak kitty's"},
        {PRINTS("1x1", "\\033[2ma") "wait /a/\nscreen text\n|a|", "1 passed"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_contains(run_vtproof(NULL, "check", "--emulator", "libvterm",
                                    scratch_file(scratch_dir(), "t.vt", cases[i][0]))
                            .out,
                        cases[i][1]);
}

static void a_wrong_line_is_explained(void **state G_GNUC_UNUSED)
{
    static const char *const cases[][2] = {
        {"wait /(/", "t.vt:2: bad pattern: "},
        {"wait /a", "has no closing '/'"},
        {"must not show /^$/", "the pattern matches empty text"},
        {"wait /src/a/", "is written \\/"},
        {"mouse click Save", "or \"text\", not 'Save'"},
        {"wait /a/i", "start the pattern with (?i)"},
        {"must not show /a\\nb/", "no line has a \\n"},
        {"must show \"a\" blod", "did you mean 'bold'?"},
        {"must show \"a\" somewhere", "'rows', 'link' or a style such as bold"},
        {"must show \"a\" row 24", "rows 24-24 are not on the screen"},
        {"must have printed \"a\" row 1", "for rows, write must show"},
        {"screen row 1 scrollback", "not 'scrollback'"},
        {"screen rows 0-24", "rows 0-24 are not on the screen"},
        {"screen rows 0-1\nmask 2,0", "a mask reaches out of this block's rows"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_contains(refusal_of(text_format("spawn cat\n%s", cases[i][0])), cases[i][1]);
    assert_contains(refusal_of("refresh()\nmust not have printed \"a\""), "needs a program");
    assert_contains(refusal_of("refresh()\nmouse click \"a\""), "needs a program");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wait_finds_text_that_is_wrapped_or_gone),
        cmocka_unit_test(a_wait_sees_text_that_stood_in_a_row_for_a_moment),
        cmocka_unit_test(a_wait_sees_no_half_drawn_text),
        cmocka_unit_test(a_plain_wait_prefers_text_in_one_row),
        cmocka_unit_test(old_text_meets_no_wait),
        cmocka_unit_test(an_echo_meets_no_new_kind_of_wait),
        cmocka_unit_test(printed_text_includes_the_scrollback),
        cmocka_unit_test(dropped_rows_are_no_proof),
        cmocka_unit_test(a_pattern_works_wherever_text_does),
        cmocka_unit_test(a_pattern_may_end_in_the_spaces_of_a_prompt),
        cmocka_unit_test(a_pattern_that_takes_too_long_proves_nothing),
        cmocka_unit_test(text_is_judged_with_its_style_and_link),
        cmocka_unit_test(a_click_goes_to_the_one_place_of_its_text),
        cmocka_unit_test(a_block_may_judge_a_part),
        cmocka_unit_test(update_follows_the_form_of_a_block),
        cmocka_unit_test(a_failure_keeps_the_last_rows_that_scrolled_off),
        cmocka_unit_test(every_report_shows_them),
        cmocka_unit_test(newer_protocols_are_off_unless_asked_for),
        cmocka_unit_test(the_clipboard_and_the_cursors_shape_are_judged),
        cmocka_unit_test(what_an_emulator_cannot_show_is_unverified),
        cmocka_unit_test(a_wrong_line_is_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
