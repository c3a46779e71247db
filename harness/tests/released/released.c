/*
 * What a release has promised: its functions, flags, JSON fields and file formats. The files beside
 * this one stand for what users have stored, so add to them, and never change or remove a line.
 */
#include "support.h"

#include <jansson.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

static const char *stored(const char *name)
{
    return source_path(text_format("harness/tests/released/%s", name));
}

static void assert_exports(const char *library, const char *list)
{
    const struct run symbols = run_command(NULL, "nm", "-D", "--defined-only", build_path(library));
    g_auto(GStrv) names = g_strsplit_set(file_text(stored(list)), " \n", -1);
    assert_status(symbols, 0);
    for (char **name = names; **name; name++)
        assert_contains(symbols.out, text_format(" %s\n", *name));
}

static void test_every_function_is_still_exported(void **state)
{
    (void)state;
    assert_exports("lib/libvtcurses.so", "libvtcurses.txt");
    assert_exports("harness/api/libvtproof.so", "libvtproof.txt");
}

static void test_every_flag_is_still_there(void **state)
{
    (void)state;
    g_auto(GStrv) commands = g_strsplit(file_text(stored("flags.txt")), "\n", -1);
    for (char **command = commands; **command; command++) {
        g_auto(GStrv) words = g_strsplit(*command, " ", -1);
        const char *help = run_vtproof(NULL, words[0], "--help").out;
        for (char **flag = words + 1; *flag; flag++) {
            if (!g_regex_match_simple(text_format("\n  (-., )?%s[ ,=]", *flag), help, 0, 0))
                fail_msg("%s has lost %s", words[0], *flag);
        }
    }
}

static void test_files_in_format_1_mean_what_they_did(void **state)
{
    (void)state;
    const struct run run = run_vtproof(stored("format-1"), "check", ".", "--baseline", "known.txt");
    assert_status(run, 0);
    assert_contains(run.out, "\n3 passed, 0 failed, 1 known\n");
}

static void test_a_baseline_in_format_3_keeps_its_digests(void **state)
{
    (void)state;
    const struct run run =
        run_vtproof(stored("baseline-3"), "check", ".", "--baseline", "known.txt");
    assert_status(run, 0);
    assert_contains(run.out, "\n1 passed, 0 failed, 3 known\n");
    assert_lacks(run.out, "remove this line");
}

static void test_later_lines_of_format_1_mean_what_they_did(void **state)
{
    (void)state;
    const struct run run = run_vtproof(stored("format-1-later"), "check", ".");
    assert_status(run, 0);
    /* Memory cannot be guarded under a sanitizer, nor time be simulated on every system. */
    assert_contains(run.out, strstr(run.out, "time-and-memory") ? "6 passed, 0 failed, 1 skipped"
                                                                : "7 passed, 0 failed");
}

static void test_a_baseline_keeps_its_rows_for_an_emulator(void **state)
{
    (void)state;
    const struct run run = run_vtproof(stored("adapter-1"), "check", "wrong.vt", "--adapter",
                                       "sh adapter.sh", "--baseline", "known.txt");
    assert_status(run, 0);
    assert_contains(run.out, "0 passed, 0 failed, 1 known");
    assert_lacks(run.out, "remove this line");
}

static void test_an_adapter_of_protocol_1_is_understood(void **state)
{
    (void)state;
    const struct run run =
        run_vtproof(stored("adapter-1"), "check", "red.vt", "--adapter", "sh adapter.sh");
    assert_status(run, 0);
    assert_contains(run.out, "1 passed, 0 failed");
}

/* fields has a letter for the type of each: "name:s line:i". A '-' is any type. */
static void assert_fields(const json_t *object, const char *fields)
{
    static const char letters[] = {
        [JSON_OBJECT] = 'o', [JSON_ARRAY] = 'a', [JSON_STRING] = 's', [JSON_INTEGER] = 'i',
        [JSON_REAL] = 'r',   [JSON_TRUE] = 'b',  [JSON_FALSE] = 'b',  [JSON_NULL] = 'n',
    };
    g_auto(GStrv) words = g_strsplit_set(fields, ": ", -1);
    for (char **word = words; *word; word += 2) {
        const json_t *value = json_object_get(object, word[0]);
        if (!value || (*word[1] != '-' && *word[1] != letters[json_typeof(value)]))
            fail_msg("the field %s:%s is missing or of another type", word[0], word[1]);
    }
}

static const json_t *item(const json_t *object, const char *array, size_t index)
{
    return json_array_get(json_object_get(object, array), index);
}

static const char head[] = "version:s command:s passed:b strict:b summary:o stale:a remarks:a";
static const char counts[] = "pass:i note:i known:i skip:i unverified:i fail:i";
static const char scenario[] =
    "name:s verdict:s reason:- findings:a file:s rule:s rule_text:s port:s term:s bytes:i";

static void test_the_json_of_check_keeps_its_fields(void **state)
{
    (void)state;
    const struct run run = run_vtproof(stored("format-1"), "check", "known.vt", "calls.vt",
                                       "--baseline=known.txt", "--format=json");
    g_autoptr(json_t) root = json_loads(run.out, 0, NULL);
    assert_fields(root, head);
    assert_fields(json_object_get(root, "summary"), counts);
    assert_fields(item(root, "stale", 0), "file:s line:i message:s");
    assert_fields(item(root, "totals", 0),
                  "port:s version:s term:s summary:o bytes:i common_bytes:i");
    assert_fields(item(root, "results", 0), scenario);

    const json_t *finding = item(item(root, "results", 0), "findings", 0);
    assert_fields(finding,
                  "line:i source:s advisory:b message:s details:a expected:s actual:s sent:a");
    assert_fields(item(finding, "details", 0), "label:s text:s");
    assert_fields(item(finding, "sent", 0), "bytes:s meaning:s");
}

static void test_the_json_of_terminfo_keeps_its_fields(void **state)
{
    (void)state;
    const struct run run = run_vtproof(NULL, "terminfo", "vt100", "--format=json");
    g_autoptr(json_t) root = json_loads(run.out, 0, NULL);
    const json_t *entry = item(root, "entries", 0);
    assert_fields(root, head);
    assert_fields(entry, "name:s reason:n summary:o capabilities:a scenarios:a");
    assert_fields(json_object_get(entry, "summary"), counts);
    assert_fields(item(entry, "capabilities", 0), "name:s verdict:s reason:- findings:a known:b");
    assert_fields(item(entry, "scenarios", 0), scenario);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_function_is_still_exported),
        cmocka_unit_test(test_every_flag_is_still_there),
        cmocka_unit_test(test_files_in_format_1_mean_what_they_did),
        cmocka_unit_test(test_a_baseline_in_format_3_keeps_its_digests),
        cmocka_unit_test(test_later_lines_of_format_1_mean_what_they_did),
        cmocka_unit_test(test_a_baseline_keeps_its_rows_for_an_emulator),
        cmocka_unit_test(test_an_adapter_of_protocol_1_is_understood),
        cmocka_unit_test(test_the_json_of_check_keeps_its_fields),
        cmocka_unit_test(test_the_json_of_terminfo_keeps_its_fields),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
