/* Each limit of docs/limits.md, from both sides where that is quick, under a cap on memory. */
#include "base/limit.h"
#include "support.h"

#include <sys/resource.h>

#if defined(__SANITIZE_ADDRESS__)
#define HAS_ASAN 1
#elif defined(__has_feature)
#define HAS_ASAN __has_feature(address_sanitizer)
#else
#define HAS_ASAN 0
#endif

enum {
    CAP_MIB = 400, /* of address space, for this program and all that it starts */
};

static int cap_memory(void **state G_GNUC_UNUSED)
{
    const rlim_t bytes = (rlim_t)CAP_MIB << 20;

    return setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes});
}

/* A folder with a.vt: head, then count times line. */
static const char *scenario(const char *head, const char *line, int count)
{
    g_autoptr(GString) text = g_string_new(head);
    const char *dir = scratch_dir();

    for (int i = 0; i < count; i++)
        g_string_append(text, line);
    scratch_file(dir, "a.vt", text->str);
    return dir;
}

/* Work near a limit can take a busy machine longer than the default time of a step. */
#define check(dir, ...) run_vtproof((dir), "check", "a.vt", "--timeout", "600", __VA_ARGS__)
#define assert_ends(command, expected, part)                                                       \
    do {                                                                                           \
        const struct run run = (command);                                                          \
        assert_status(run, expected);                                                              \
        assert_contains((expected) == 2 ? run.err : run.out, part);                                \
    } while (0)
#define assert_checks(dir, expected, part) assert_ends(check((dir), "--strict"), expected, part)

static void the_size_of_a_screen(void **state G_GNUC_UNUSED)
{
    assert_checks(scenario("size 1000x1000\nrefresh()\nmust clear\n", "", 0), 0, "1 passed");
    assert_checks(scenario("size 1001x1000\nscreen\n", "", 0), 2, "limit");
    assert_checks(scenario("resize 99999x99999\nscreen\n", "", 0), 2, "limit");
    assert_ends(run_vtproof(NULL, "render", "--size", "99999x99999"), 2, "limit");
}

static void the_largest_screen_fails_often_and_makes_a_page(void **state G_GNUC_UNUSED)
{
    const char *dir =
        scenario("size 1000x1000\n", "addch('x')\nrefresh()\nmust paint 2 cells\nscreen\n", 12);

    assert_ends(check(dir, "--html", "a.html"), 1, "more did not hold");
    assert_contains(file_text(text_format("%s/a.html", dir)), "</html>");
}

static void the_size_of_a_file(void **state G_GNUC_UNUSED)
{
    static const char head[] = "beep() == OK\n";
    g_autofree char *comment = g_strnfill(VTP_LIMIT_LINE_BYTES, '#');
    const int lines = VTP_LIMIT_FILE_BYTES / VTP_LIMIT_LINE_BYTES;
    const char *line = text_format("%s\n", comment);

    assert_checks(scenario(head, line, lines - 1), 0, "1 passed");
    assert_checks(scenario(head, line, lines), 2, "limit of 16 MiB");
    assert_ends(run_vtproof(NULL, "check", "/dev/zero"), 2, "limit of 16 MiB");
    assert_ends(check(scenario(head, "", 0), "--baseline", "/dev/zero"), 2, "limit of 16 MiB");
}

static void the_length_of_a_line(void **state G_GNUC_UNUSED)
{
    assert_checks(scenario("beep() == OK\n", "#", VTP_LIMIT_LINE_BYTES + 1), 2,
                  "a.vt:2: this line is over the limit");
}

static void an_update_that_would_pass_the_size_of_a_file(void **state G_GNUC_UNUSED)
{
    const char *dir = scenario("size 1000x10\n", "screen\n", 100000);
    const char *before = file_text(text_format("%s/a.vt", dir));

    assert_ends(check(dir, "--update"), 2, "limit of 16 MiB");
    assert_string_equal(file_text(text_format("%s/a.vt", dir)), before);
}

static void an_update_of_very_many_screens(void **state G_GNUC_UNUSED)
{
    const char *dir = scenario("size 1x1\n", "screen\n", 100000);

    assert_ends(check(dir, "--update"), 0, "updated 100000 screens");
}

static void the_number_of_windows(void **state G_GNUC_UNUSED)
{
    static const char line[] = "w = newwin(0, 0, 0, 0)\nw != NULL\n";

    assert_checks(scenario("", line, VTP_LIMIT_WINDOWS), 0, "1 passed");
    assert_checks(scenario("", line, VTP_LIMIT_WINDOWS + 1), 2, "limit of 256 windows");
}

static void the_size_of_a_window(void **state G_GNUC_UNUSED)
{
    assert_checks(scenario("newwin(30000, 30000, 0, 0) == NULL\nnewpad(30000, 30000) == NULL\n"
                           "w = newpad(1, 1)\nwresize(w, 30000, 30000) == ERR\n"
                           "resizeterm(30000, 30000) == ERR\nrefresh() == OK\n",
                           "", 0),
                  0, "1 passed");
    assert_checks(scenario("beep() == OK\n", "w = newpad(2000, 2000)\n", 200), 1,
                  "the windows are over the limit");
}

static void a_call_is_refused_before_it_takes_the_memory(void **state G_GNUC_UNUSED)
{
    static const char cells[] = "the windows are over the limit of 10000000 cells";
    static const char *const cases[][2] = {
        {"p = newpad(1, 1)\nwresize(p, 8000, 8000)", cells},
        {"wresize(stdscr, 8000, 8000)", cells},
        {"newpad(30000, 30000)", cells},
        {"newpad(8000, 8000) == NULL", cells},
        {"newwin(0, 2147483647, 0, 0) != NULL", cells},
        {"newpad(2000000000, 0)", cells},
        {"newwin(8000, 8000, 0, 0)", cells},
        {"resize_term(8000, 8000)", "the screen is over the limit of 1000000 cells"},
        {"printw(\"%*d\", 2000000000, 1)", "over the limit of 1000000 characters in a field"},
        {"printw(\"%*d\", -2000000000, 1)", "over the limit of 1000000 characters in a field"},
        {"printw(\"%.*d\", 1000001, 1)", "over the limit of 1000000 characters in a field"},
        {"delay_output(2000000000)", "over the limit of 3600000 milliseconds"},
        {"napms(3600001)", "over the limit of 3600000 milliseconds"},
        {"mvcur(0, 0, 100001, 0)", "over the limit of 100000 rows"},
        {"set_tabsize(10001)", "over the limit of 10000 columns in a tab"},
    };
    const char *within =
        scenario("printw(\"%*d\", 1000000, 1)\nprintw(\"%.*s\", 2000000000, \"a\")\n"
                 "set_tabsize(10000) == OK\nderwin(stdscr, 30000, 30000, 0, 0) == NULL\n",
                 "", 0);
    static const char *const ports[] = {"builtin", "ncursesw"};

    for (size_t port = 0; port < G_N_ELEMENTS(ports); port++) {
        for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
            assert_ends(
                check(scenario(cases[i][0], "\nrefresh() == OK\n", 1), "--port", ports[port]), 1,
                cases[i][1]);
        assert_ends(check(within, "--port", ports[port]), 0, "1 passed");
    }
}

static void windows_that_would_grow_with_the_screen(void **state G_GNUC_UNUSED)
{
    const char *dir = scenario("", "w = newwin(0, 0, 0, 0)\n", 100);
    const char *calls = file_text(text_format("%s/a.vt", dir));

    scratch_file(dir, "a.vt",
                 text_format("%sresizeterm(100, 100) == OK\nresizeterm(1000, 1000)\n", calls));
    assert_checks(
        dir, 1,
        "resizeterm(1000, 1000)\n    resizeterm() cannot be run: the windows are over the limit");
}

static void the_output_of_a_step(void **state G_GNUC_UNUSED)
{
    assert_checks(scenario("timeout 600\nspawn cat /dev/zero\nwait \"never\"\n", "", 0), 1,
                  "limit of 16 MiB of output");
}

static void the_effects_that_an_expectation_judges(void **state G_GNUC_UNUSED)
{
    static const char lines[] = "mvvline(0, 0, 'a', 1000)\nmvvline(0, 0, 'b', 1000)\n";
    const char *dir = scenario("size 3x1000\nimmedok(stdscr, TRUE)\n", lines, 260);
    const char *calls = file_text(text_format("%s/a.vt", dir));

    scratch_file(dir, "a.vt", text_format("%smust not scroll\n", calls));
    assert_checks(dir, 1, "limit on effects");
}

static void the_time_of_a_step_and_the_jobs(void **state G_GNUC_UNUSED)
{
    const char *dir = scenario("spawn cat\nexit\n", "", 0);

    assert_ends(check(dir, "--timeout", "1"), 1, "waited 1 second");
    assert_ends(check(dir, "--timeout", "3601"), 2, "limit");
    assert_ends(check(dir, "--jobs", "257"), 2, "limit");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_size_of_a_screen),
        cmocka_unit_test(the_largest_screen_fails_often_and_makes_a_page),
        cmocka_unit_test(the_size_of_a_file),
        cmocka_unit_test(the_length_of_a_line),
        cmocka_unit_test(an_update_that_would_pass_the_size_of_a_file),
        cmocka_unit_test(an_update_of_very_many_screens),
        cmocka_unit_test(the_number_of_windows),
        cmocka_unit_test(the_size_of_a_window),
        cmocka_unit_test(a_call_is_refused_before_it_takes_the_memory),
        cmocka_unit_test(windows_that_would_grow_with_the_screen),
        cmocka_unit_test(the_output_of_a_step),
        cmocka_unit_test(the_effects_that_an_expectation_judges),
        cmocka_unit_test(the_time_of_a_step_and_the_jobs),
    };

    if (HAS_ASAN) {
        print_message("1..0 # SKIP AddressSanitizer needs more address space than the cap\n");
        return 0;
    }
    return cmocka_run_group_tests(tests, cap_memory, NULL);
}
