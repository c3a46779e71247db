/* The interpreter of parameterised strings, against the rules of terminfo(5). */
#include "fixture.h"

#include <limits.h>

#include "terminfo/padding.h"

static struct vtc_format_error error;
static struct vtc_expansion out;

/* NULL, with `error` set, on failure. */
static const char *expand(const char *source, unsigned flags, int first, int second)
{
    static char bytes[2048];
    struct vtc_format *format = vtc_format_compile(source, flags, &error);
    if (!format)
        return NULL;
    struct vtc_param params[] = {{.number = first}, {.number = second}, {.string = "text"}};
    out = (struct vtc_expansion){.bytes = bytes, .capacity = sizeof bytes - 1};
    bool done = vtc_format_run(format, params, G_N_ELEMENTS(params), NULL, &out, &error);
    vtc_format_free(format);
    bytes[out.length] = '\0';
    return done ? bytes : NULL;
}

static void every_operator_does_what_the_manual_says(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"%i%p1%d;%p2%dH", "8;4H"},
        {"100%%", "100%"},
        {"%p1%p2%+%d %p1%p2%-%d %p1%p2%*%d %p1%p2%/%d %p1%p2%m%d", "10 4 21 2 1"},
        {"%p1%p2%&%d %p1%{8}%|%d %p1%p2%^%d %p1%~%d %p1%!%d", "3 15 4 -8 0"},
        {"%p1%p2%=%d%p1%p2%>%d%p1%p2%<%d%p1%{0}%A%d%p1%{0}%O%d", "01001"},
        {"%p1%'0'%+%c%{0}%c", "7\200"},
        {"%p3%s|%p3%6s|%p3%:-6s|%p3%.2s|%p3%l%d", "text|  text|text  |te|4"},
        {"%p1%Pa%p2%PZ%ga%gZ%*%d%gb%d", "210"},
        {"%?%p1%{5}%<%tlow%e%p1%{9}%<%tmiddle%ehigh%;.", "middle."},
        {"%?%p1%t%?%p9%ta%eb%;%ec%;", "b"},
        {"%?%p1%t%p2%e%p1%;%d", "3"},
        {"%?%p9%t%p2%e%p1%;%d", "7"},
        {"%{2147483647}%{1}%+%{0}%{1}%-%/%d", "-2147483648"},
        {"$5 $<x> $<3", "$5 $<x> $<3"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_string_equal(expand(cases[i][0], 0, 7, 3), cases[i][1]);
}

static void fields_are_formatted_as_by_printf(void **state)
{
    (void)state;
    static const char *const flags[] = {"", "-", "+", " ", "#", "0", "-+", "#0", "+0"};
    static const char *const sizes[] = {"", "1", "6", ".0", ".4", "7.3", "2.2"};
    static const int values[] = {0, 1, -1, 255, 100000, INT_MIN, INT_MAX};
    for (size_t f = 0; f < G_N_ELEMENTS(flags); f++)
        for (size_t s = 0; s < G_N_ELEMENTS(sizes); s++)
            for (const char *kind = "doxX"; *kind; kind++) {
                const char *field = text_format("%s%s%c", flags[f], sizes[s], *kind);
                for (size_t v = 0; v < G_N_ELEMENTS(values); v++)
                    assert_string_equal(expand(text_format("%%p1%%:%s", field), 0, values[v], 0),
                                        text_format(text_format("%%%s", field), values[v]));
            }
}

static void a_fault_has_a_cause_and_a_position(void **state)
{
    (void)state;
    static const struct {
        const char *source;
        enum vtc_format_cause cause;
        size_t position;
    } cases[] = {
        {"ab%", VTC_FORMAT_TRUNCATED, 2},
        {"%p", VTC_FORMAT_TRUNCATED, 0},
        {"%{12", VTC_FORMAT_TRUNCATED, 0},
        {"%p1%z", VTC_FORMAT_UNKNOWN_OPERATOR, 3},
        {"x%p0", VTC_FORMAT_BAD_PARAMETER, 1},
        {"%p1%P1", VTC_FORMAT_BAD_VARIABLE, 3},
        {"%{x}", VTC_FORMAT_BAD_CONSTANT, 0},
        {"%'ab'", VTC_FORMAT_BAD_CONSTANT, 0},
        {"%{99999999999999999999}", VTC_FORMAT_BAD_CONSTANT, 0},
        {"%p1%999999999d", VTC_FORMAT_HUGE_WIDTH, 3},
        {"%p1%.99999999999d", VTC_FORMAT_HUGE_WIDTH, 3},
        {"%p1%t", VTC_FORMAT_STRAY_BRANCH, 3},
        {"%?%p1%e%;", VTC_FORMAT_STRAY_BRANCH, 5},
        {"a%?%p1%t", VTC_FORMAT_UNCLOSED_IF, 1},
        {"%d", VTC_FORMAT_EMPTY_STACK, 0},
        {"%?%p2%t%p1%;%d", VTC_FORMAT_EMPTY_STACK, 12},
        {"%?%p2%t%p1%{0}%/%;", VTC_FORMAT_DIVISION_BY_ZERO, 14},
        {"%p1%p2%/", VTC_FORMAT_DIVISION_BY_ZERO, 6},
        {"%p1%p2%m", VTC_FORMAT_DIVISION_BY_ZERO, 6},
        {"%p1%s", VTC_FORMAT_WRONG_TYPE, 3},
        {"%p3%p1%+", VTC_FORMAT_WRONG_TYPE, 6},
        {"%p1%1024d%p1%1024d", VTC_FORMAT_TOO_LONG, 12},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_null(expand(cases[i].source, 0, 7, 0));
        assert_string_equal(vtc_format_cause_text(error.cause),
                            vtc_format_cause_text(cases[i].cause));
        assert_int_equal(error.position, cases[i].position);
    }
}

static void depth_is_bounded(void **state)
{
    (void)state;
    for (int kind = 0; kind < 2; kind++) {
        g_autoptr(GString) source = g_string_new(NULL);
        for (int i = 0; i < 100; i++)
            g_string_append(source, kind ? "%p1" : "%?");
        assert_null(expand(source->str, 0, 1, 1));
        assert_int_equal(error.cause, VTC_FORMAT_TOO_DEEP);
    }
}

static void leniency_accepts_the_habits_of_old_entries(void **state)
{
    (void)state;
    assert_string_equal(expand("%i%d;%dR", VTC_FORMAT_LENIENT, 7, 3), "8;4R");
    assert_string_equal(expand("%?%p1%tyes", VTC_FORMAT_LENIENT, 7, 3), "yes");
    assert_string_equal(expand("%p9%tyes%;no%;", VTC_FORMAT_LENIENT, 7, 3), "no");
    assert_string_equal(expand("%p1%d%d", VTC_FORMAT_LENIENT, 7, 3), "70");
    assert_string_equal(expand("\033%@%d", VTC_FORMAT_LITERAL, 7, 3), "\033%@%d");
}

static void padding_is_taken_out_or_kept(void **state)
{
    (void)state;
    assert_string_equal(expand("ab$<2.5*/>c$<10>", 0, 0, 0), "abc");
    assert_int_equal(out.pad_count, 2);
    assert_true(out.pads[0].offset == 2 && out.pads[0].tenths == 25);
    assert_true(out.pads[0].per_line && out.pads[0].mandatory);
    assert_true(out.pads[1].offset == 3 && out.pads[1].tenths == 100 && !out.pads[1].mandatory);
    assert_string_equal(expand("a$<%p1%d>", VTC_FORMAT_KEEP_PADDING, 5, 0), "a$<5>");
}

static void a_delay_depends_on_the_line_and_the_entry(void **state)
{
    (void)state;
    struct vtc_padding padding = {.baud = 9000, .advisory = true, .has_byte = true};
    struct vtc_pad pad = {.tenths = 50, .per_line = true};
    assert_int_equal(vtc_padding_delay(&padding, &pad, 4).bytes, 20);
    assert_int_equal(vtc_padding_delay(&padding, &pad, INT_MAX).bytes, 10000);
    padding.advisory = false;
    assert_int_equal(vtc_padding_delay(&padding, &pad, 4).bytes, 0);
    pad.mandatory = true;
    padding.has_byte = false;
    assert_int_equal(vtc_padding_delay(&padding, &pad, 4).milliseconds, 20);
}

static void random_strings_expand_or_fail_within_bounds(void **state)
{
    (void)state;
    static const char *const pieces[] = {"%",   "%p1", "%p2", "%p3", "%?", "%t", "%e",   "%;",
                                         "%d",  "%s",  "%/",  "%m",  "%c", "x",  "%{0}", "%Pa",
                                         "%ga", "9",   "$<",  ">",   ".",  "%l", "%'",   "%i"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int expanded = 0;
    for (int i = 0; i < 50000; i++) {
        g_autoptr(GString) source = g_string_new(NULL);
        for (int n = g_rand_int_range(random, 1, 12); n > 0; n--)
            g_string_append(source, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
        if (expand(source->str, i % 8, INT_MIN, -1))
            expanded++;
        else
            assert_true(error.cause != VTC_FORMAT_OK && error.position < source->len);
    }
    assert_in_range(expanded, 1000, 49000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(every_operator_does_what_the_manual_says),
        screen_test(fields_are_formatted_as_by_printf),
        screen_test(a_fault_has_a_cause_and_a_position),
        screen_test(depth_is_bounded),
        screen_test(leniency_accepts_the_habits_of_old_entries),
        screen_test(padding_is_taken_out_or_kept),
        screen_test(a_delay_depends_on_the_line_and_the_entry),
        screen_test(random_strings_expand_or_fail_within_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
