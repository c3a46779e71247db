/*
 * The suite has teeth: each port with one fault fails a `must` or a screen, under a rule that
 * concerns the fault. The ports are built without the getters of options, as many real ones are, so
 * a fault has to show in what the port does.
 */
#include "fixture.h"

#include "scenario/run.h"
#include "scenario/suite.h"

#include <string.h>

static const struct port_fault {
    const char *name;
    const char *rule; /* a glob */
} faults[] = {
    {"clearok is ignored", "clearok.clears"},
    {"clearok is ignored on curscr", "clearok.curscr-*"},
    {"clearok is ignored on small windows", "clearok.any-window"},
    {"clearok sticks on", "clearok.cancel"},
    {"clearok never resets", "clearok.resets"},
    {"clearok fires with any window", "clearok.per-window"},
    {"clearok goes to stdscr", "clearok.*-window"},
    {"clearok repaints without clearing", "clearok.clears"},
    {"clearok erases the window", "clearok.keeps-text"},
    {"clearok homes the cursor", "clearok.keeps-text"},
    {"clearok refreshes", "clearok.keeps-text"},
    {"clearok starts on in new windows", "clearok.off-at-first"},
    {"clearok returns ERR", "options.return-ok"},
    {"clearok accepts a null window", "options.null-window"},
    {"clear only erases", "clearok.set-by-clear"},
    {"erase sets clearok", "clearok.not-set-by-others"},
    {"touchwin sets clearok", "clearok.not-set-by-others"},

    {"idlok is inverted", "idlok.off-*"},
    {"idlok sticks on", "idlok.off-*"},
    {"idlok starts on in stdscr", "idlok.off-*"},
    {"idlok starts on in new windows", "idlok.*"},
    {"idlok goes to stdscr too", "idlok.per-window"},
    {"idlok sets scrollok", "options.no-side-effect"},
    {"idlok returns ERR for FALSE", "options.return-ok"},

    {"idcok is ignored", "idcok.off"},
    {"idcok is inverted", "idcok.off"},
    {"idcok goes to stdscr", "idcok.*"},
    {"idcok refreshes", "options.no-side-effect"},

    {"immedok is ignored", "immedok.add"},
    {"immedok sticks on", "immedok.off"},
    {"immedok starts on in stdscr", "immedok.off"},
    {"immedok starts on in new windows", "immedok.*"},
    {"immedok goes to stdscr too", "immedok.per-window"},
    {"immedok misses add_wch", "immedok.add"},
    {"immedok misses erase", "immedok.erase"},
    {"immedok misses delch", "immedok.edit"},

    {"leaveok sticks on", "leaveok.off"},
    {"leaveok starts on in stdscr", "leaveok.off"},
    {"leaveok starts on in new windows", "leaveok.*"},
    {"leaveok goes to stdscr too", "leaveok.per-window"},
    {"leaveok hides the cursor", "leaveok.stays-visible"},
    {"leaveok shows the cursor", "leaveok.keeps-visibility"},
    {"leaveok moves the window's cursor", "leaveok.keeps-window-cursor"},

    {"scrollok is ignored", "scrollok.on"},
    {"scrollok sticks on", "scrollok.off"},
    {"scrollok starts on in stdscr", "scrollok.off"},
    {"scrollok starts on in new windows", "scrollok.*"},
    {"scrollok goes to stdscr", "scrollok.per-window"},
    {"scrollok sets idlok", "idlok.off-no-scroll"},
    {"scrollok refreshes on scrolling", "scrollok.no-refresh"},
    {"scrollok homes the cursor", "options.no-side-effect"},
    {"scrollok accepts a null window", "options.null-window"},

    {"setscrreg is ignored", "setscrreg.scrolls-region"},
    {"setscrreg is off by one at the top", "setscrreg.scrolls-region"},
    {"setscrreg is off by one at the bottom", "setscrreg.scrolls-region"},
    {"setscrreg counts from the screen's top", "setscrreg.window-relative"},
    {"setscrreg goes to stdscr", "setscrreg.per-window"},
    {"setscrreg wants the cursor inside", "setscrreg.any-cursor"},
    {"setscrreg homes the cursor", "setscrreg.changes-nothing"},
    {"setscrreg sets scrollok", "setscrreg.needs-scrollok"},
    {"setscrreg accepts one line too many", "setscrreg.range"},

    {"clearok toggles when set again", "options.same-value"},
    {"idcok toggles when set again", "options.same-value"},
    {"immedok toggles when set again", "options.same-value"},
    {"leaveok toggles when set again", "options.same-value"},
    {"scrollok toggles when set again", "options.same-value"},
    {"immedok goes to the parent too", "immedok.per-window"},
    {"leaveok goes to the parent too", "leaveok.per-window"},
    {"scrollok goes to the parent too", "scrollok.per-window"},
    {"immedok is ignored on subwindows", "immedok.add"},
    {"scrollok is ignored on pads", "scrollok.on"},
    {"leaveok cancels clearok", "options.no-side-effect"},
    {"clearok resets the attributes", "options.no-side-effect"},
    {"erase cancels clearok", "options.persist"},
    {"erase resets the region", "options.persist"},
    {"endwin resets scrollok", "options.persist"},

    {"nl starts off", "nl.input"},
    {"nl is ignored", "nl.input"},
    {"nonl is ignored", "nl.off-input"},

    {"add_wch ignores the window's attributes", "attributes.window"},
    {"add_wch never scrolls", "scrollok.on"},
    {"addstr hides errors", "addstr.error"},
    {"box swaps its sides", "box.draws"},
    {"clear leaves the cursor", "erase.homes-cursor"},
    {"clrtoeol spares the cursor's cell", "erase.clrtoeol"},
    {"deleteln moves the cursor", "deleteln.shifts"},
    {"init_pair drops bright colours", "colour.many"},
    {"keypad sticks on", "keypad.off"},
    {"overlay is opaque", "overlay.transparent"},
    {"prefresh is off by one", "pad.shows-part"},
    {"prefresh leaves the cursor behind", "pad.cursor"},
    {"standend keeps other attributes", "standend.all-off"},
    {"touchwin is ignored", "touch.marks"},
    {"wscrl only scrolls up", "scroll.moves-lines"},
};

static struct vtp_run_setup setup;
static GPtrArray *suite;

/* Adds a source file, and a --wrap for each function that it wraps. */
static void add_wrappers(GString *libs, const char *name)
{
    const char *path = source_path(text_format("harness/tests/port/faulty/%s", name));
    g_autoptr(GRegex) pattern =
        g_regex_new("^WRAP(?:_BOTH\\((\\w+)|\\([^,]+, (\\w+))", G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    g_string_append_printf(libs, " %s", quoted(path));
    for (g_regex_match(pattern, file_text(path), 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *flags = g_match_info_expand_references(
            match,
            g_match_info_get_match_count(match) == 2 ? "--wrap=\\1,--wrap=w\\1" : "--wrap=\\2",
            NULL);

        g_string_append_printf(libs, " -Wl,%s", flags);
    }
}

static int build_port(void **state)
{
    g_autoptr(GString) cflags = g_string_new(core_cflags());
    g_autoptr(GString) libs = g_string_new(NULL);

    (void)state;
    for (size_t i = 0; vtp_script_function_name(i); i++)
        if (g_str_has_prefix(vtp_script_function_name(i), "is_"))
            g_string_append_printf(cflags, " -DVTP_LACKS_%s", vtp_script_function_name(i));
    g_string_append(cflags, " -DVTP_LACKS_wgetscrreg -DVTP_LACKS_getsyx");
    add_wrappers(libs, "options.c");
    add_wrappers(libs, "drawing.c");
    g_string_append_printf(libs, " %s", core_libs());
    setup.port = open_port(
        (struct vtp_port_source){.name = "faulty", .cflags = cflags->str, .libs = libs->str});
    setup.entry = vtp_entry_load("xterm-256color", NULL);
    suite = vtp_suite_load(
        &(struct vtp_suite_selection){.paths = (const char *const[]){source_path("golden"), NULL}},
        NULL);
    return setup.entry && suite ? 0 : -1;
}

static int free_port(void **state)
{
    (void)state;
    g_clear_pointer(&suite, g_ptr_array_unref);
    vtp_entry_free(setup.entry);
    vtp_port_free(setup.port);
    return 0;
}

/* The driver reads its environment as it starts. */
static void choose_fault(const char *name)
{
    vtp_port_end_idle_drivers(setup.port);
    g_setenv("VTPROOF_TEST_FAULT", name, TRUE);
}

static enum vtp_verdict verdict_of(const struct vtp_scenario *scenario)
{
    g_autoptr(vtp_result) result = vtp_run_scenario(scenario, &setup, NULL);

    assert_non_null(result);
    for (guint i = 0; i < result->findings->len; i++)
        assert_lacks(((struct vtp_finding *)result->findings->pdata[i])->message, "crashed");
    return result->verdict;
}

static void the_port_without_a_fault_passes(void **state)
{
    guint passed = 0;

    (void)state;
    choose_fault("");
    assert_false(vtp_port_has(setup.port, "is_idlok"));
    for (guint i = 0; i < suite->len; i++) {
        const struct vtp_scenario *scenario = suite->pdata[i];
        enum vtp_verdict verdict = verdict_of(scenario);

        if (verdict != VTP_VERDICT_PASS && verdict != VTP_VERDICT_SKIP)
            fail_msg("%s does not pass on the sound port", scenario->name);
        passed += verdict == VTP_VERDICT_PASS;
    }
    assert_true(passed > suite->len * 3 / 4);
}

static void a_port_that_makes_other_permitted_choices_only_gets_notes(void **state)
{
    guint notes = 0;
    guint failures = 0;

    (void)state;
    choose_fault("port is cautious");
    for (guint i = 0; i < suite->len; i++) {
        const struct vtp_scenario *scenario = suite->pdata[i];
        enum vtp_verdict verdict = verdict_of(scenario);

        if (verdict == VTP_VERDICT_FAIL)
            print_error("%s fails a port for what the manuals permit\n", scenario->name);
        failures += verdict == VTP_VERDICT_FAIL;
        notes += verdict == VTP_VERDICT_NOTE;
    }
    assert_int_equal(failures, 0);
    assert_true(notes > 0);
}

static void the_fault_is_found(void **state)
{
    const struct port_fault *fault = *state;

    choose_fault(fault->name);
    for (guint i = 0; i < suite->len; i++) {
        const struct vtp_scenario *scenario = suite->pdata[i];

        if (scenario->rule && g_pattern_match_simple(fault->rule, scenario->rule) &&
            verdict_of(scenario) == VTP_VERDICT_FAIL)
            return;
    }
    fail_msg("no scenario of %s fails a port where %s", fault->rule, fault->name);
}

int main(void)
{
    struct CMUnitTest tests[G_N_ELEMENTS(faults) + 2] = {
        cmocka_unit_test(the_port_without_a_fault_passes),
        cmocka_unit_test(a_port_that_makes_other_permitted_choices_only_gets_notes),
    };

    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++)
        tests[i + 2] = (struct CMUnitTest){.name = faults[i].name,
                                           .test_func = the_fault_is_found,
                                           .initial_state = (void *)&faults[i]};
    return cmocka_run_group_tests(tests, build_port, free_port);
}
