/* Verdicts on installed entries. */
#include "verdicts.h"

#include "probe/table.h"

#include <string.h>

static const char *verify(const char *name)
{
    return run_vtproof(NULL, "terminfo", "--no-suite", "--format", "json", name).out;
}

static const json_t *installed(const char *name)
{
    return report_entry(verify(name), name);
}

static const json_t *xterm_with(const char *fields)
{
    const char *source = text_format("mine|my terminal,\n\t%s, use=xterm-256color,\n", fields);
    return report_entry(verify(scratch_file(scratch_dir(), "mine.ti", source)), "mine");
}

static const char *text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static void sound_entries_are_not_accused(void **state)
{
    (void)state;
    static const char *const names[] = {"xterm", "xterm-256color", "xterm-direct",
                                        "vt100", "vt220",          "xterm-direct256"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const json_t *entry = installed(names[i]);
        assert_string_equal(failures_of(entry), "");
        assert_string_equal(verdict_of(entry, "cup"), "pass");
        assert_string_equal(verdict_of(entry, "sgr"), "pass");
    }
}

static void eight_bit_controls_are_understood(void **state)
{
    (void)state;
    const json_t *entry = installed("xterm-8bit");
    assert_string_equal(verdict_of(entry, "cup"), "pass");
    assert_string_equal(verdict_of(entry, "smcup"), "pass");
}

/* A failure offers the usual string as the remedy, so that string must be right. */
static void every_usual_string_passes_its_own_probe(void **state)
{
    (void)state;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_autoptr(GString) source = g_string_new("usual|all the usual strings,\n\tcolors#256,\n");
    for (size_t i = 0; vtp_probe_tables[i]; i++) {
        for (const struct vtp_probe *probe = vtp_probe_tables[i]; probe->name; probe++) {
            if (!probe->usual)
                continue;
            g_string_append_printf(source, "\t%s=%s,\n", probe->name, probe->usual);
            g_ptr_array_add(names, (char *)probe->name);
        }
    }
    const json_t *entry =
        report_entry(verify(scratch_file(scratch_dir(), "usual.ti", source->str)), "usual");
    assert_true(names->len > 100);
    for (guint i = 0; i < names->len; i++) {
        if (strcmp(verdict_of(entry, names->pdata[i]), "pass") != 0)
            fail_msg("%s: %s", (char *)names->pdata[i], account_of(entry, names->pdata[i]));
    }
}

static void nine_tenths_of_xterms_output_is_judged(void **state)
{
    (void)state;
    const json_t *entry = installed("xterm-256color");
    const struct run listing = run_command(NULL, "infocmp", "-x", "-1", "xterm-256color");
    g_auto(GStrv) lines = g_strsplit(listing.out, "\n\t", -1);
    int strings = 0;
    int judged = 0;
    for (char **line = lines + 1; *line; line++) {
        const char *name = text_format("%.*s", (int)strcspn(*line, "=#,"), *line);
        assert_string_not_equal(verdict_of(entry, name), "none");
        if ((*line)[strlen(name)] != '=' || *name == 'k')
            continue;
        strings++;
        judged += strcmp(verdict_of(entry, name), "unverified") != 0;
    }
    assert_in_range(strings, 90, 200);
    assert_in_range(10 * judged, 9 * strings, 10 * strings);
}

/* Each failure here has been examined; docs/terminfo-faults.md says what it is. */
static void other_terminals_fail_only_as_examined(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        const char *differs; /* right for its own terminal */
        const char *faulty;  /* wrong in some releases */
    } examined[] = {
        {"tmux-256color", "bce", ""}, {"screen", "bce", ""},       {"linux", "", ""},
        {"alacritty", "", ""},        {"foot", "bw", ""},          {"xterm-kitty", "bce", "sgr"},
        {"vte-256color", "", ""},     {"st-256color", "", "sgr0"}, {"putty", "bw", ""},
        {"rxvt-unicode", "bw", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(examined); i++) {
        const json_t *entry = installed(examined[i].name);
        g_auto(GStrv) failures = g_strsplit(failures_of(entry), " ", -1);
        for (char **name = failures; *name; name++)
            assert_string_equal(*name, examined[i].faulty);
        if (*examined[i].differs) {
            assert_contains(account_of(entry, examined[i].differs), "xterm differs");
            assert_contains(account_of(entry, examined[i].differs), "--live");
        }
    }
}

static void another_family_is_not_probed(void **state)
{
    (void)state;
    static const char *const names[] = {"wy60", "adm3a", "vt52", "hp2621", "dumb"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const struct run run = run_vtproof(NULL, "terminfo", names[i]);
        assert_status(run, 0);
        assert_contains(run.out, "another family of terminal");
        assert_contains(run.out, "\n0 passed, 0 failed, ");
    }
}

static void what_merely_differs_is_unverified(void **state)
{
    (void)state;
    const json_t *console = installed("linux");
    assert_string_equal(verdict_of(console, "kf1"), "unverified");
    assert_string_equal(verdict_of(console, "initc"), "unverified");
    assert_contains(account_of(console, "initc"), "does not know");
    assert_contains(account_of(installed("d220"), "smacs"), "does not know");
    assert_contains(account_of(installed("vt100"), "kbs"), "BS");
    assert_contains(account_of(installed("xterm-256color"), "pairs"), "32767");
}

static void other_correct_spellings_pass(void **state)
{
    (void)state;
    static const char *const fields[] = {
        "cup=\\E[%i%p1%03d;%p2%03df",
        "hpa=\\r%?%p1%t\\E[%p1%dC%;",
        "cuf=\\E[%p1%da",
        "cuu1=\\EM",
        "cr=\\E[G",
        "nel=\\r\\n",
        "nel=\\E[K\\r\\ED",
        "ht=\\E[I",
        "clear=\\E[2J\\E[H",
        "el=\\E[0K$<5*/>",
        "ind=\\E[S",
        "ri=\\E[L",
        "rc=\\E[u",
        "rmul=\\E[4:0m",
        "ritm=\\E[m",
        "setaf=\\E[38:5:%p1%dm",
        "op=\\E[m",
        "Ms=\\E]52;%p1%s;%p2%s\\E\\\\",
        "acsc=jjkkllmmqqxx0a",
        "xmc#0",
        "ncv#0",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++) {
        const json_t *entry = xterm_with(fields[i]);
        const char *name = text_format("%.*s", (int)strcspn(fields[i], "=#"), fields[i]);
        assert_string_equal(failures_of(entry), "");
        assert_string_equal(verdict_of(entry, name), "pass");
    }
}

static void what_falls_short_does_not_pass_and_says_why(void **state)
{
    (void)state;
    const char *report = verify(scratch_file(scratch_dir(), "short.ti",
                                             "short|three doubtful strings,\n"
                                             "\trs1@, rs2=\\E[m\\E[r\\E(B\\E[?25h, smam=\\E[7h,\n"
                                             "\tflash=\\E[?5h\\E[?5l, use=xterm,\n"));
    const json_t *entry = report_entry(report, "short");
    assert_string_equal(failures_of(entry), "");
    assert_contains(account_of(entry, "rs2"), "can leave: insert mode is on\"");
    assert_contains(account_of(entry, "smam"), "the usual \\\\E[?7h");
    assert_contains(account_of(entry, "flash"), "no delay");
    assert_string_equal(verdict_of(installed("xterm"), "rs2"), "pass");
}

static void what_cannot_be_observed_is_unverified(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"cols", "cols#100", "takes its size from the entry"},
        {"lines", "lines#50", "takes its size from the entry"},
        {"ll", "lines#4, ll=\\E[4H", "has 4 lines"},
        {"ncv", "ncv#2", "keeps smul together with colours"},
        {"ncv", "ncv#128", "could not be tried"},
        {"hls", "hls, initc=\\EP2$p%p1%d;1;%p2%d;%p3%d;%p4%d\\E\\\\", "ranges of hue"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const json_t *entry = xterm_with(cases[i][1]);
        assert_string_equal(failures_of(entry), "");
        assert_string_equal(verdict_of(entry, cases[i][0]), "unverified");
        assert_contains(account_of(entry, cases[i][0]), cases[i][2]);
    }
}

/* An absent flag that cannot matter, such as bce without colours, gets no result. */
static void absent_flags_are_judged_where_they_matter(void **state)
{
    (void)state;
    const json_t *vt100 = installed("vt100");
    assert_string_equal(verdict_of(vt100, "bw"), "pass");
    assert_string_equal(verdict_of(vt100, "bce"), "none");
    assert_string_equal(verdict_of(vt100, "mir"), "none");

    const char *source = scratch_file(scratch_dir(), "nam.ti",
                                      "nam|is2 turns wrapping off,\n"
                                      "\tam@, xenl@, is2=\\E[?7l, rs2@, use=vt100,\n"
                                      "wraps|is2 turns reverse wrapping on,\n"
                                      "\tbw, is2=\\E[?45h, use=vt100,\n");
    const char *report = verify(source);
    assert_string_equal(verdict_of(report_entry(report, "nam"), "am"), "pass");
    assert_string_equal(verdict_of(report_entry(report, "wraps"), "bw"), "pass");
}

/* Mode 47 brings back whatever an earlier trial left on the alternate screen. */
static void verdicts_do_not_depend_on_the_entries_before(void **state)
{
    (void)state;
    const struct run run = run_vtproof(NULL, "terminfo", "--no-suite", "--format=json", "--jobs=1",
                                       "xterm-r6", "xterm", "xterm-r5", "eterm-color");
    assert_true(json_equal(report_entry(run.out, "eterm-color"), installed("eterm-color")));
    assert_string_equal(verdict_of(report_entry(run.out, "eterm-color"), "smcup"), "pass");
}

static void the_whole_database_gets_verdicts_with_reasons(void **state)
{
    (void)state;
    const struct run run = run_vtproof(NULL, "terminfo", "--all", "--format", "json");
    assert_status(run, 1);
    json_t *report = json_loads(run.out, 0, NULL);
    const json_t *entries = json_object_get(report, "entries");
    assert_in_range(json_array_size(entries), 1500, 5000);
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        const json_t *capabilities = json_object_get(entry, "capabilities");
        assert_int_equal(json_array_size(json_object_get(entry, "scenarios")), 0);
        if (json_array_size(capabilities) == 0)
            assert_contains(text_at(entry, "reason"), "another family");
        for (size_t k = 0; k < json_array_size(capabilities); k++) {
            const json_t *capability = json_array_get(capabilities, k);
            if (strcmp(text_at(capability, "verdict"), "unverified") != 0)
                continue;
            assert_non_null(text_at(capability, "reason"));
            assert_lacks(text_at(capability, "reason"), "no trial");
        }
    }
    json_decref(report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sound_entries_are_not_accused),
        cmocka_unit_test(eight_bit_controls_are_understood),
        cmocka_unit_test(every_usual_string_passes_its_own_probe),
        cmocka_unit_test(nine_tenths_of_xterms_output_is_judged),
        cmocka_unit_test(other_terminals_fail_only_as_examined),
        cmocka_unit_test(another_family_is_not_probed),
        cmocka_unit_test(what_merely_differs_is_unverified),
        cmocka_unit_test(other_correct_spellings_pass),
        cmocka_unit_test(what_falls_short_does_not_pass_and_says_why),
        cmocka_unit_test(what_cannot_be_observed_is_unverified),
        cmocka_unit_test(absent_flags_are_judged_where_they_matter),
        cmocka_unit_test(verdicts_do_not_depend_on_the_entries_before),
        cmocka_unit_test(the_whole_database_gets_verdicts_with_reasons),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
