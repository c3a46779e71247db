/* The command line of `vtproof terminfo`: what it takes, and what it prints. */
#include "verdicts.h"

#include <glib/gstdio.h>
#include <string.h>

static const char two_entries[] = "# An entry, and one that builds on it.\n"
                                  "base|the common part,\n"
                                  "\tel=\\E[1K,\n"
                                  "\tuse=vt220,\n"
                                  "\n"
                                  "myterm|mine|my terminal,\n"
                                  "\tcup=\\E[%p1%d;%p2%dH,\n"
                                  "\tuse=base,\n";

#define probe(dir, ...) run_vtproof((dir), "terminfo", "--no-suite", __VA_ARGS__)

static void assert_two_entries(const char *path)
{
    const struct run run = probe(NULL, "--format", "json", path);
    assert_status(run, 1);
    assert_string_equal(failures_of(report_entry(run.out, "base")), "el");
    assert_string_equal(failures_of(report_entry(run.out, "myterm")), "cup el");
}

static void a_failure_shows_all_that_its_author_needs(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "my.ti", two_entries);
    const struct run run = probe(dir, "my.ti");
    assert_contains(run.out, "my.ti:7");
    assert_contains(run.out, "my.ti:3");
    assert_contains(run.out, "after cup(3, 17) at 5,2, the cursor is at 2,16, not 3,17");
    assert_contains(run.out, "\\E[%p1%d;%p2%dH");
    assert_contains(run.out, "\\E[3;17H");
    assert_contains(run.out, "\\E[%i%p1%d;%p2%dH");
    assert_contains(run.out, "|STUVWXY                 |");
    assert_contains(run.out, "|        0123456789ABCDEF|");
}

static void sources_are_read_as_people_save_them(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    g_autoptr(GString) windows = g_string_new(two_entries);
    g_string_replace(windows, "\n", " \r\n", 0);
    g_string_replace(windows, "\t", "    ", 0);
    g_string_prepend(g_string_truncate(windows, windows->len - 3), "\357\273\277");
    gsize length;
    g_autofree char *wide = g_convert(windows->str, -1, "UTF-16LE", "UTF-8", NULL, &length, NULL);

    assert_two_entries(scratch_file(dir, "plain.ti", two_entries));
    assert_two_entries(scratch_file(dir, "my términal \"1\".info", windows->str));
    assert_two_entries(scratch_bytes(dir, "wide.ti", wide, length));
}

static void a_source_can_be_piped_in(void **state)
{
    (void)state;
    const struct run run =
        run_command(NULL, "sh", "-c", "infocmp -x xterm | \"$VTPROOF\" terminfo --no-suite -");
    assert_status(run, 0);
}

static void bad_sources_are_refused_with_file_and_line(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a|an entry,\n\tam,\n\tuse=no-such-entry,\n", "bad.ti:3: resolution of use=no-such-entry"},
        {"a|an entry,\n\tuse=b,\nb|another one,\n\tuse=a,\n", "back to itself"},
        {"a|an entry,\n\tam,\n\tel=\\E[K,\302\240ed=\\E[J,\n", "bad.ti:3: a no-break space"},
        {"a|an entry,\n\trep=%’x’%c,\n", "bad.ti:2: a curly quote"},
        {"# caf\351\na|an entry,\n\tam,\n", "bad.ti:1:"},
        {"# nothing\n", "holds no terminfo entry"},
        {"\032\001cut short", "bad.ti"},
    };
    const char *temporary = scratch_dir();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *dir = scratch_dir();
        scratch_file(dir, "bad.ti", cases[i][0]);
        const struct run run = run_command(dir, text_format("TMPDIR=%s", temporary),
                                           g_getenv("VTPROOF"), "terminfo", "bad.ti");
        assert_status(run, 2);
        assert_contains(run.err, cases[i][1]);
    }
    g_autoptr(GDir) left = g_dir_open(temporary, 0, NULL);
    assert_null(g_dir_read_name(left));
}

static void tics_warnings_are_passed_on(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "odd.ti", "odd|an odd entry,\n\tlf1=\\q,\n\tuse=vt100,\n");
    assert_contains(probe(dir, "odd.ti").out, "odd.ti:2: tic warns: Illegal character 'q'");
    assert_contains(probe(dir, "odd.ti").out, "warning at odd.ti:2: tic misreads this line");
    scratch_file(dir, "two.ti", "two|el twice,\n\tel=\\E[J,\n\tel=\\E[K, am, am, use=xterm,\n");
    assert_contains(probe(dir, "two.ti").out, "warning at two.ti:3: el is given twice");
    assert_lacks(probe(dir, "two.ti").out, "am is given twice");
}

static const char *compile(const char *source)
{
    const char *dir = scratch_dir();
    assert_status(run_command(dir, "tic", "-x", "-o", "db", scratch_file(dir, "s.ti", source)), 0);
    return text_format("%s/db", dir);
}

static void compiled_entries_are_read_in_both_formats_and_layouts(void **state)
{
    (void)state;
    const char *db = compile("narrow|16-bit numbers,\n\tel=\\E[J, use=xterm,\n"
                             "wide|32-bit numbers,\n\tel=\\E[J, use=xterm-direct,\n");
    assert_memory_equal(file_text(text_format("%s/n/narrow", db)), "\032\001", 2);
    assert_memory_equal(file_text(text_format("%s/w/wide", db)), "\036\002", 2);
    assert_int_equal(g_rename(text_format("%s/w", db), text_format("%s/77", db)), 0);

    const struct run runs[] = {
        probe(db, "--format", "json", "n/narrow", "77/wide"),
        probe(NULL, "--format", "json", db),
        run_command(NULL, text_format("TERMINFO=%s", db), g_getenv("VTPROOF"), "terminfo",
                    "--no-suite", "--format", "json", "narrow", "wide"),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(runs); i++) {
        assert_status(runs[i], 1);
        assert_string_equal(failures_of(report_entry(runs[i].out, "narrow")), "el");
        assert_string_equal(failures_of(report_entry(runs[i].out, "wide")), "el");
        assert_string_equal(verdict_of(report_entry(runs[i].out, "wide"), "colors"), "pass");
    }
}

static void a_damaged_entry_in_a_database_fails_alone(void **state)
{
    (void)state;
    const char *db = compile("good|a sound entry,\n\tuse=vt100,\n");
    scratch_file(db, "b/bad", "\032\001..........bad|cut short");
    const struct run run = probe(NULL, "--format", "json", db);
    assert_status(run, 1);
    assert_string_equal(verdict_of(report_entry(run.out, "good"), "cup"), "pass");
    assert_non_null(json_string_value(json_object_get(report_entry(run.out, "bad"), "reason")));
}

static void a_local_source_wins_over_an_installed_name_but_a_program_does_not(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    const char *path = scratch_file(dir, "xterm", "xterm|my own,\n\tel=\\E[J, use=vt100,\n");
    assert_status(probe(dir, "xterm"), 1);
    scratch_file(dir, "older.ti", "xterm|the last release,\n\tuse=vt100,\n");
    const struct run both = probe(dir, "--format", "json", "xterm", "older.ti");
    assert_string_equal(failures_of(report_entry(both.out, "xterm#2")), "");
    assert_int_equal(g_chmod(path, 0700), 0);
    assert_status(probe(dir, "xterm"), 0);
}

static void a_baseline_accepts_failures_and_notices_their_end(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "my.ti", "mine|my terminal,\n\tel=\\E[J, use=vt220,\n");
    probe(dir, "my.ti", "--write-baseline", "known");
    assert_contains(file_text(text_format("%s/known", dir)), "el on mine");
    assert_status(probe(dir, "my.ti", "--baseline", "known"), 0);
    assert_status(probe(dir, "my.ti", "--baseline", "known", "--strict"), 1);

    scratch_file(dir, "fixed.ti", "mine|my terminal,\n\tuse=vt220,\n");
    assert_contains(probe(dir, "fixed.ti", "--baseline", "known").out, "known:");
}

static void every_format_names_the_capability(void **state)
{
    (void)state;
    const char *path = scratch_file(scratch_dir(), "my.ti", two_entries);
    const char *tap = probe(NULL, path, "--format", "tap").out;
    assert_true(g_regex_match_simple("^not ok \\d+ - .*cup", tap, G_REGEX_MULTILINE, 0));
    const char *junit = probe(NULL, path, "--format", "junit").out;
    assert_true(g_regex_match_simple("name=\"cup\"[^>]*>\\s*<failure", junit, 0, 0));
}

static void a_warning_fails_only_under_strict(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "my.ti", "mine|my terminal,\n\tSe=\\E[0 q, use=xterm,\n");
    assert_status(probe(dir, "my.ti", "--strict"), 0);
    scratch_file(dir, "my.ti", "mine|my terminal,\n\tSe=\\E[2 q, use=xterm,\n");
    const struct run run = probe(dir, "my.ti", "--html", "page.html");
    assert_status(run, 0);
    assert_contains(run.out, "warning at my.ti:2: Se forces a block");
    assert_contains(run.out, ", 1 warning\n");
    assert_contains(file_text(text_format("%s/page.html", dir)), "warning: Se forces");
    assert_contains(probe(dir, "my.ti", "--format=tap").out, "#   my.ti:2: warning: Se forces");
    assert_contains(probe(dir, "my.ti", "--format=junit").out, "warning: Se forces");

    const struct run strict = probe(dir, "my.ti", "--strict", "--format=json");
    assert_status(strict, 1);
    assert_contains(strict.out, "\"warnings\": 1,");
    assert_string_equal(verdict_of(report_entry(strict.out, "mine"), "Se"), "pass");
    assert_contains(probe(dir, "my.ti", "--strict", "--format=junit").out, "type=\"warning\"");
    assert_contains(probe(dir, "my.ti", "--strict").out, "FAIL Se (mine)");
}

static void a_scenario_fails_only_for_a_faulty_capability(void **state)
{
    (void)state;
    /* el is wrong, and two keys with one string are only a warning. */
    const char *dir = scratch_dir();
    scratch_file(dir, "my.ti", "mine|my terminal,\n\tel=\\E[1K, kbs=^?, kdch1=^?, use=xterm,\n");
    const struct run run = run_vtproof(dir, "terminfo", "my.ti", "--format=tap");
    assert_true(g_regex_match_simple("^not ok \\d+ - erase/", run.out, G_REGEX_MULTILINE, 0));
    assert_true(
        g_regex_match_simple("^ok \\d+ - input/echo-of-erase", run.out, G_REGEX_MULTILINE, 0));
    assert_contains(run.out, "no capability was found to blame");
}

static void the_suite_runs_under_a_named_entry(void **state)
{
    (void)state;
    const struct run run = run_vtproof(NULL, "terminfo", "--format", "json", "vt220");
    const json_t *scenarios = json_object_get(report_entry(run.out, "vt220"), "scenarios");
    assert_true(json_array_size(scenarios) >= 100);

    const char *alone = probe(NULL, "--format", "json", "vt220").out;
    assert_int_equal(json_array_size(json_object_get(report_entry(alone, "vt220"), "scenarios")),
                     0);
}

static void the_suite_does_not_fail_a_sequence_that_the_terminal_does_not_know(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "osc.ti", "osc|its own kind of flash,\n\tflash=\\E]555^G, use=vt220,\n");
    const struct run run = run_vtproof(dir, "terminfo", "osc.ti");
    assert_status(run, 0);
    assert_contains(run.out, "does not describe (see flash)");
}

static void misuse_is_refused(void **state)
{
    (void)state;
    assert_status(run_vtproof(NULL, "terminfo"), 2);
    assert_status(run_vtproof(NULL, "terminfo", "xterm", "--capture", "true"), 2);
    assert_status(run_vtproof(NULL, "terminfo", "--all", "--live"), 2);
    assert_status(run_vtproof(NULL, "terminfo", "xterm", "--live", "--emulator=libvterm"), 2);
    assert_status(run_vtproof(NULL, "terminfo", "xterm", "--emulator=vt52"), 2);
    assert_status(run_vtproof(NULL, "terminfo", "./no-such-file"), 2);
    assert_status(run_vtproof(NULL, "terminfo", scratch_dir()), 2);
    assert_contains(run_vtproof(NULL, "terminfo", "xterm-256colour").err, "'xterm-256color'");
}

static void a_file_without_a_size_is_no_part_of_a_database(void **state)
{
    (void)state;
    /* Like other files in /proc, this one has size 0. Here it starts as a compiled entry does. */
    const char *db = compile("good|a sound entry,\n\tuse=vt100,\n");
    assert_status(run_command(db, "ln", "-s", "/proc/self/environ", "g/environ"), 0);
    assert_status(run_command(NULL, "env", "-i", "\032\001a=b", g_getenv("VTPROOF"), "terminfo",
                              "--no-suite", db),
                  0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failure_shows_all_that_its_author_needs),
        cmocka_unit_test(sources_are_read_as_people_save_them),
        cmocka_unit_test(a_source_can_be_piped_in),
        cmocka_unit_test(bad_sources_are_refused_with_file_and_line),
        cmocka_unit_test(tics_warnings_are_passed_on),
        cmocka_unit_test(compiled_entries_are_read_in_both_formats_and_layouts),
        cmocka_unit_test(a_damaged_entry_in_a_database_fails_alone),
        cmocka_unit_test(a_local_source_wins_over_an_installed_name_but_a_program_does_not),
        cmocka_unit_test(a_baseline_accepts_failures_and_notices_their_end),
        cmocka_unit_test(every_format_names_the_capability),
        cmocka_unit_test(a_warning_fails_only_under_strict),
        cmocka_unit_test(a_scenario_fails_only_for_a_faulty_capability),
        cmocka_unit_test(the_suite_runs_under_a_named_entry),
        cmocka_unit_test(the_suite_does_not_fail_a_sequence_that_the_terminal_does_not_know),
        cmocka_unit_test(misuse_is_refused),
        cmocka_unit_test(a_file_without_a_size_is_no_part_of_a_database),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
