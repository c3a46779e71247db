/* What the parser accepts, and what it says about all else. */
#include "base/error.h"
#include "run_text.h"
#include "scenario/step.h"

#include <string.h>

static struct vtp_scenario *parse(const char *text, GError **error)
{
    return vtp_scenario_parse("t", "t.vt", text, strlen(text), error);
}

struct scenario_fault {
    const char *text;
    const char *message; /* part of it */
};

static void check_faults(const struct scenario_fault *faults, size_t count)
{
    for (const struct scenario_fault *fault = faults; fault < faults + count; fault++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(vtp_scenario) scenario = parse(fault->text, &error);

        if (scenario)
            fail_msg("accepted: %s", fault->text);
        assert_int_equal(vtp_error_status(error), VTP_BAD_INPUT);
        assert_contains(error->message, fault->message);
    }
}
#define CHECK(faults) check_faults((faults), G_N_ELEMENTS(faults))

static void a_misspelling_gets_the_nearest_word(void **state G_GNUC_UNUSED)
{
    static const struct scenario_fault faults[] = {
        {"\n# note\nsizee 3x3", "t.vt:3: unknown 'sizee'; did you mean 'size'?"},
        {"refresh()\nshuold clear", "t.vt:2: unknown 'shuold'; did you mean 'should'?"},
        {"refresh()\nmust not claer", "did you mean 'clear'?"},
        {"refresh()\nmust move cursr", "unknown 'move cursr'; did you mean 'move cursor'?"},
        {"refresh()\nmust scroll donw", "did you mean 'down'?"},
        {"refresh()\nmust paint 3 cels", "did you mean 'cells'?"},
        {"refresh()\nmust have alternat screen", "did you mean 'alternate screen'?"},
        {"screne", "did you mean 'screen'?"},
        {"refresh", "did you mean 'refresh()'?"},
        {"refersh()", "'refresh'"},
        {"dialect xopne", "did you mean 'xopen'?"},
        {"needs setaff", "'setaf'"},
        {"key Entr", "'Enter'"},
        {"spawn sh\nsignal TREM", "did you mean 'TERM'?"},
    };
    CHECK(faults);
}

static void a_malformed_line_gets_its_cause(void **state G_GNUC_UNUSED)
{
    static const struct scenario_fault faults[] = {
        {"refresh()\nmust", "the line ends too soon; expected 'not', 'clear'"},
        {"refresh()\nmust clear now", "expected the end of the line, not 'now'"},
        {"refresh()\nmust paint 3", "expected 'cells'"},
        {"refresh()\nmust paint 99999999999 cells", "a smaller number"},
        {"cursor 1", "a position such as 0,4"},
        {"write “x”", "curly quotes"},
        {"size\u00a03x3", "no-break space"},
        {"refresh()\nmust scroll rows 1–2", "a typographic dash"},
        {"write \"x", "t.vt:1: "},
        {"spawn sh -c 'x", "inside quotes"},
        {"env A\nspawn sh\nexit", "expected NAME=VALUE, not 'A'"},
        {"refresh()\nsize 3x3", "t.vt:2: 'size' is a setting; move it above the first step"},
        {"size 3x3\nsize 4x4", "only one 'size'"},
        {"refresh()\n|abc|", "put it directly in a 'screen' block"},
        {"size 3x2\nscreen\n|abc|\n|ab|", "t.vt:4: "},
        {"size 3x2\nscreen\n|abc|", "t.vt:2: the screen has 1 row, but the terminal has 2"},
        {"size 3x1\nresize 4x1\nscreen\n|abc|", "t.vt:4: "},
        {"write \"caf\xe9\"", "t.vt:1: "},
    };
    CHECK(faults);
}

static void what_could_judge_nothing_is_refused(void **state G_GNUC_UNUSED)
{
    static const struct scenario_fault faults[] = {
        {"", "t.vt:1: the scenario expects nothing"},
        {"refresh()\nrefresh()", "t.vt:2: the scenario expects nothing"},
        {"must not clear\nrefresh()", "nothing has happened yet"},
        {"should refresh()", "add a check"},
        {"size 3x3\nrefresh()\nmust not scroll rows 3-4", "which has rows 0-2"},
        {"size 3x3\nrefresh()\nmust not paint within 0,0 to 0,3", "0,3 is off the screen"},
        {"refresh()\nmust not paint within 2,2 to 1,1", "from its top left"},
        {"refresh()\nmust paint at least 0 cells", "true of anything"},
        {"refresh()\nmust write \"\"", "the string is empty"},
        {"must not show \"a\\nb\"", "no row can show it"},
        {"must not screen", "takes no 'not'"},
        {"refresh()\nwait \"a\"", "needs a program"},
        {"start getch()\nkey a", "never finished"},
        {"start getch()\nrefresh()", "the call of line 1 is still running"},
        {"start getch()\nstart getch()", "still running"},
        {"start", "a call such as getch()"},
        {"start n = 1", "cannot block"},
        {"start slk_init(0)", "cannot block"},
        {"getch()\nfinish", "no call is running"},
        {"getch()\nmust block", "no call is running"},
        {"signal INT\nexit\nrefresh()", "has ended at line 2"},
        {"signal INT\nexit\nkey a", "has ended at line 2"},
        {"signal INT\nexit or signal", "a signal such as"},
        {"spawn true\nmust stop", "is for calls"},
        {"must have tty min 256", "from 0 to 255"},
        {"refresh()\nspawn sh", "either makes calls or spawns"},
        {"spawn sh\nrefresh()", "either makes calls or spawns"},
        {"type \"x\"\nspawn sh\nexit", "line 1 comes before there is a program"},
        {"env A=1\nscreen", "t.vt:1: 'env' applies only to a program"},
        {"dialect bsd\nspawn sh\nexit", "t.vt:1: 'dialect' applies only to calls"},
    };
    CHECK(faults);
}

static void limits_and_later_formats_are_named(void **state G_GNUC_UNUSED)
{
    static const struct scenario_fault faults[] = {
        {"format 2\nsome later thing", "t.vt:1: this file is in format 2, and this vtproof reads "
                                       "format 1; use a later vtproof"},
        {"size 1001x1", "limit"},
        {"resize 1x99999999999", "limit"},
        {"timeout 3601", "limit"},
        {"settle 99999999 ms", "limit"},
    };
    CHECK(faults);
}

static const char sample[] = "# A comment.\n"
                             "format 1\n"
                             "rule a.b\n"
                             "size 6x2\n"
                             "needs cup and not hz or colors >= 8\n"
                             "hide csr, indn\n"
                             "addstr(\"é#漢\")\n"
                             "refresh() == OK\n"
                             "must paint at most 4 cells within 0,0 to 1,5\n"
                             "should not scroll up 1 rows 0-1\n"
                             "screen\n"
                             "  |é#漢  |\n"
                             "  |      |\n"
                             "  cursor 0,4\n";

static const char *replaced(const char *text, const char *from, const char *to)
{
    g_autoptr(GString) copy = g_string_new(text);

    assert_int_not_equal(g_string_replace(copy, from, to, 0), 0);
    return text_format("%s", copy->str);
}

static void a_file_means_the_same_however_it_was_typed(void **state G_GNUC_UNUSED)
{
    static const char *const changes[][2] = {
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"\n", " \t\n"},
        {"\n", "\n\n"},
        {"\n", "\n\t# a note\n\t"},
        {"\n", "  # a note\n"},
        {"\n  ", "\n"},
        {"cursor 0,4\n", "cursor 0,4"},
        {"# A", "\xef\xbb\xbf# A"},
        {"\")\n", "\");\n"},
        {"OK\n", "OK;\n"},
        {"0-1\n", "0 - 1;\n"},
        {"must paint at most", "MUST\tPaint  AT Most"},
        {"size 6x2", "Size 6X2"},
        {"screen", "SCREEN"},
        {"  cursor 0,4", "  CURSOR 0, 4"},
        {"0,0 to", "0, 0 TO"},
    };

    assert_passes(sample);
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        const char *variant = replaced(sample, changes[i][0], changes[i][1]);

        assert_passes(variant);
        assert_fails(replaced(variant, "|é", "|e"), "the screen differs in 1 cell");
    }
}

static void a_block_ends_where_the_snapshot_does(void **state G_GNUC_UNUSED)
{
    g_autoptr(vtp_scenario) scenario = parse("size 1x1\nscreen\n# inside\n| |\ncursor 0,0\n"
                                             "# outside\ncursor 0,0\nscreen\nmask = 1\n",
                                             NULL);

    assert_non_null(scenario);
    assert_int_equal(scenario->steps->len, 4);
    assert_int_equal(g_array_index(scenario->steps, struct vtp_step, 0).expectation.block_lines, 3);
    assert_int_equal(g_array_index(scenario->steps, struct vtp_step, 1).line, 7);
    assert_int_equal(g_array_index(scenario->steps, struct vtp_step, 2).expectation.block_lines, 0);
}

static void damage_gives_a_scenario_or_a_located_error(void **state G_GNUC_UNUSED)
{
    static const char noise[] = " \n\t\"'#;|,-\\019x(=\xc3";
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (int round = 0; round < 5000; round++) {
        g_autoptr(GString) text = g_string_new(sample);
        g_autoptr(GError) error = NULL;

        for (int edits = g_rand_int_range(random, 1, 4); edits > 0; edits--) {
            const int at = g_rand_int_range(random, 0, (int)text->len);
            const int length = g_rand_int_range(random, 1, 8);

            if (g_rand_boolean(random))
                g_string_erase(text, at, MIN(length, (int)text->len - at));
            else
                g_string_insert_c(text, at, noise[g_rand_int(random) % (sizeof noise - 1)]);
        }
        g_autoptr(vtp_scenario) scenario = parse(text->str, &error);
        if (!scenario && !g_regex_match_simple("^t.vt:\\d+: .", error->message, G_REGEX_RAW, 0))
            fail_msg("%s", error->message);
    }
}

static void a_habit_from_elsewhere_gets_our_spelling(void **state G_GNUC_UNUSED)
{
    static const struct scenario_fault faults[] = {
        {"// note", "t.vt:1: a comment starts with #"},
        {"WINDOW *w = newwin(1, 1, 0, 0);", "leave the type out"},
        {"spawn sh\nsleep 1", "t.vt:2: there is no sleep"},
        {"spawn sh\nwait 100ms", "there is no sleep"},
        {"spawn sh\nexpect \"x\"", "write wait \"text\""},
        {"spawn sh\nmust contain \"x\"", "write must show"},
        {"run less", "write spawn COMMAND"},
        {"cd ..", "sh -c 'cd FOLDER"},
        {"spawn sh\n  Press Down", "write key Down"},
        {"spawn sh\nkey <Down>", "write key Down"},
        {"spawn sh\nclick 1,1", "write mouse click"},
        {"spawn sh\nkill TERM", "write signal TERM"},
        {"snapshot", "write screen"},
        {"term vt100", "--term"},
        {"spawn sh\nexit == 0", "write exit 0"},
        {"cursor (1,2)", "without brackets"},
        {"cursor hidden", "must have hidden cursor"},
        {"refresh()\nmust paint <= 3 cells", "at most 3"},
        {"refresh()\nmust not beep", "'ring'"},
        {"needs !xenl", "'not', 'and' and 'or'"},
        {"run = getchh()", "'getch'"},
    };
    CHECK(faults);
    assert_passes("sleep = 1\nexit = 0\nexit == 0");
}

static void shell_syntax_is_not_passed_on_in_silence(void **state G_GNUC_UNUSED)
{
    static const struct scenario_fault faults[] = {
        {"spawn seq 9 | less", "t.vt:1: no shell runs this line; for its '|'"},
        {"spawn make; ./a.out", "for its ';'"},
        {"spawn less <file", "for its '<'"},
        {"spawn ls $HOME", "for its '$'"},
        {"spawn A=1 less", "with an 'env' line"},
    };
    CHECK(faults);
    assert_passes(
        "spawn echo '|' \\; \"$A\" a#b x=y; # it's done\nexit 0\nmust show \"| ; $A a#b x=y\"\n"
        "must not show \"y;\"");
}

static void a_slip_in_a_screen_block_is_named(void **state G_GNUC_UNUSED)
{
    static const struct scenario_fault faults[] = {
        {"size 1x1\nscreen\n|a|\nstlye 0,0 bold", "t.vt:4: unknown 'stlye'; did you mean 'style'?"},
        {"screen\n|abc|\n|def|",
         "t.vt:1: the screen is 3x2, but the terminal is 80x24; write 'size 3x2'"},
        {"size 4x1\nscreen\nmask 0,2-9", "t.vt:2: a mask reaches 0,9"},
        {"screen\n<<<<<<< HEAD", "t.vt:2: a merge conflict"},
    };
    CHECK(faults);
    assert_passes("size 1x1\nscreen\n| |\ncursor 0,0 visible");
    assert_fails("size 2x1\naddch('a')\nscreen\n|a |", "is a refresh() missing?");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_misspelling_gets_the_nearest_word),
        cmocka_unit_test(a_malformed_line_gets_its_cause),
        cmocka_unit_test(what_could_judge_nothing_is_refused),
        cmocka_unit_test(limits_and_later_formats_are_named),
        cmocka_unit_test(a_file_means_the_same_however_it_was_typed),
        cmocka_unit_test(a_block_ends_where_the_snapshot_does),
        cmocka_unit_test(damage_gives_a_scenario_or_a_located_error),
        cmocka_unit_test(a_habit_from_elsewhere_gets_our_spelling),
        cmocka_unit_test(shell_syntax_is_not_passed_on_in_silence),
        cmocka_unit_test(a_slip_in_a_screen_block_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
