#include "support.h"

static const char *input(const char *bytes)
{
    return scratch_file(scratch_dir(), "some bytes", bytes);
}

static void prints_a_snapshot(void **state)
{
    struct run run = run_vtproof(NULL, "render", "--size", "4x2", input("\e[1ma\nb"));
    (void)state;
    assert_status(run, 0);
    assert_string_equal(run.out, "|a   |\n| b  |\ncursor 1,2\nstyle 0,0 bold\nstyle 1,1 bold\n");
}

static void reads_standard_input_at_80x24(void **state)
{
    struct run run = run_command(NULL, "LC_ALL=C", "LINES=5", "sh", "-c",
                                 "printf '\\033[99;99H漢' | \"$VTPROOF\" render");
    (void)state;
    assert_status(run, 0);
    assert_contains(run.out, "|漢 ");
    assert_contains(run.out, "cursor 23,2\n");
}

static void takes_the_ttys_and_the_locales_part(void **state)
{
    struct run run =
        run_vtproof(NULL, "render", "--size=2x2", "--onlcr", "--latin1", input("a\n\xe9"));
    (void)state;
    assert_string_equal(run.out, "|a |\n|é |\ncursor 1,1\n");
}

static void lists_effects_as_comments(void **state)
{
    struct run run = run_vtproof(NULL, "render", "--size=4x1", "--effects", input("\e[2Ja b\e[5y"));
    (void)state;
    assert_string_equal(run.out, "# clear\n# paint 3 cells at 0,0-2\n# unknown sequence \\e[5y\n"
                                 "|a b |\ncursor 0,3\n");
}

static void unknown_sequences_are_noted_beside_the_snapshot(void **state)
{
    struct run run = run_vtproof(NULL, "render", "--size=2x1", input("\e#6a"));
    (void)state;
    assert_status(run, 0);
    assert_string_equal(run.out, "|a |\ncursor 0,1\n");
    assert_string_equal(run.err, "vtproof: the terminal ignored 1 unknown sequence: \\e#6\n");
    assert_string_equal(run_vtproof(NULL, "render", input("\e[1ma")).err, "");
}

static void a_paint_is_listed_whole_however_it_was_read(void **state)
{
    g_autofree char *padding = g_strnfill(200000, '\177');
    struct run run =
        run_vtproof(NULL, "render", "--size=4x1", "--effects", input(text_format("a%sb", padding)));
    (void)state;
    assert_string_equal(run.out, "# paint 2 cells at 0,0-1\n|ab  |\ncursor 0,2\n");
}

static void svg_is_well_formed_and_text_stays_text(void **state)
{
    struct run run = run_vtproof(NULL, "render", "--size=20x1", "--format=svg",
                                 input("</svg>&\e[31;44m漢\e[0m\uffff\e[4:3mx\e[8msecret"));
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&(GMarkupParser){0}, 0, NULL, NULL);
    (void)state;
    assert_status(run, 0);
    assert_lacks(run.out, "\uffff");
    assert_contains(run.out, ">&#60;/svg&#62;&#38;</text>");
    assert_contains(run.out, "width=\"18\" height=\"18\" fill=\"#0000ee\"");
    assert_contains(run.out, "fill=\"#cd0000\">漢</text>");
    assert_lacks(run.out, "secret");
    assert_true(g_markup_parse_context_parse(context, run.out, -1, NULL));
    assert_true(g_markup_parse_context_end_parse(context, NULL));
}

static void svg_places_each_word_itself(void **state)
{
    struct run run = run_vtproof(NULL, "render", "--size=9x1", "--format=svg", input("a   bc"));
    (void)state;
    assert_contains(run.out, "<text x=\"45 54\" y=\"23\" fill=\"#e5e5e5\">bc</text>");
}

static void bad_usage_says_why(void **state)
{
    static const char *const cases[][3] = {
        {"--size", "80", "write COLSxROWS"},
        {"--size", "5000x5", "limit of 1000x1000"},
        {"--format", "png", "use text or svg"},
        {"--format=svg", "--effects", "needs --format text"},
        {"a", "b", "one file"},
        {"--", "missing", "cannot read missing: No such file"},
        {"--", ".", "cannot read .: Is a directory"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        struct run run = run_vtproof(scratch_dir(), "render", cases[i][0], cases[i][1]);
        assert_status(run, 2);
        assert_contains(run.err, cases[i][2]);
        assert_string_equal(run.out, "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(prints_a_snapshot),
        cmocka_unit_test(reads_standard_input_at_80x24),
        cmocka_unit_test(takes_the_ttys_and_the_locales_part),
        cmocka_unit_test(lists_effects_as_comments),
        cmocka_unit_test(unknown_sequences_are_noted_beside_the_snapshot),
        cmocka_unit_test(a_paint_is_listed_whole_however_it_was_read),
        cmocka_unit_test(svg_is_well_formed_and_text_stays_text),
        cmocka_unit_test(svg_places_each_word_itself),
        cmocka_unit_test(bad_usage_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
