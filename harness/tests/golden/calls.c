/*
 * Every function of the call table has to be judged, and not merely called: some scenario either
 * compares its value, or stops passing when the calls to it are taken out.
 */
#include "scenario/include.h"
#include "scenario/run.h"
#include "scenario/step.h"
#include "scenario/suite.h"
#include "support.h"

/* Their effect is on timing or memory, which not every system lets a scenario see. */
static const char *const unobservable[] = {
    "delay_output", "delscreen", "napms", "typeahead", NULL,
};
/* No manual describes these, so there is no rule to judge them by. */
static const char *const undocumented[] = {"addbytes", "waddbytes", "mvaddbytes", "mvwaddbytes",
                                           NULL};

static GPtrArray *suite;
static struct vtp_run_setup run;

static int set_up(void **state)
{
    const char *const paths[] = {source_path("golden"), NULL};
    g_autoptr(GError) error = NULL;

    (void)state;
    suite = vtp_suite_load(&(struct vtp_suite_selection){.paths = paths}, &error);
    run.port = vtp_port_builtin();
    run.entry = suite ? vtp_entry_load("xterm-256color", &error) : NULL;
    if (!run.entry)
        fail_msg("%s", error->message);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    g_ptr_array_unref(suite);
    vtp_entry_free(run.entry);
    vtp_port_free(run.port);
    return 0;
}

static enum vtp_verdict verdict_of(const struct vtp_scenario *scenario)
{
    g_autoptr(vtp_result) result = vtp_run_scenario(scenario, &run, NULL);

    assert_non_null(result);
    return result->verdict;
}

/* Whether the step calls the function, or has it in an argument as COLOR_PAIR(1) is. */
static bool calls(const struct vtp_scenario *scenario, const struct vtp_step *step,
                  const char *function)
{
    const char *line = scenario->file->lines[step->line - 1];
    const size_t length = strlen(function);

    if (step->kind != VTP_STEP_STATEMENT)
        return false;
    for (const char *at = line; (at = strstr(at, function)); at += length)
        if (at[length] == '(' && (at == line || strchr(" (", at[-1])))
            return true;
    return false;
}

/* OK and ERR alone would be satisfied by a function that does nothing else. */
static bool compares_value(const struct vtp_scenario *scenario, const struct vtp_step *step)
{
    const char *line = scenario->file->lines[step->line - 1];

    return vtp_statement_has_check(step->statement) && !g_str_has_suffix(line, " OK") &&
           !g_str_has_suffix(line, " ERR");
}

/* The lines of included files are among them already, so the `include` lines are left empty. */
static GStrv copy_lines(const struct vtp_text_file *file)
{
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();

    for (int i = 0; i < file->line_count; i++)
        g_strv_builder_add(lines, vtp_include_is_line(file->lines[i]) ? "" : file->lines[i]);
    return g_strv_builder_end(lines);
}

static bool judges(const struct vtp_scenario *scenario, const char *function)
{
    g_auto(GStrv) lines = NULL;
    bool compared = false;

    for (guint i = 0; i < scenario->steps->len; i++) {
        const struct vtp_step *step = &g_array_index(scenario->steps, struct vtp_step, i);
        if (!calls(scenario, step, function))
            continue;
        if (!lines)
            lines = copy_lines(scenario->file);
        compared |= compares_value(scenario, step);
        *lines[step->line - 1] = '\0';
    }
    /* Only another port could run it. */
    if (lines && !vtp_port_has(run.port, function))
        return true;
    if (!lines || verdict_of(scenario) != VTP_VERDICT_PASS)
        return false;
    if (compared || g_strv_contains(unobservable, function))
        return true;

    g_autofree char *text = g_strjoinv("\n", lines);
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_scenario) without = vtp_scenario_parse("cut", "cut", text, strlen(text), &error);
    if (!without) /* a later line needs what the function gave, unless nothing is left to judge */
        return !strstr(error->message, "no expectation");
    return verdict_of(without) == VTP_VERDICT_FAIL;
}

static bool is_judged(const char *function)
{
    for (guint i = 0; i < suite->len; i++)
        if (judges(suite->pdata[i], function))
            return true;
    return false;
}

static void every_function_is_judged_by_a_scenario(void **state)
{
    g_autoptr(GString) unjudged = g_string_new(NULL);
    size_t count = 0;

    (void)state;
    for (const char *function; (function = vtp_script_function_name(count)); count++)
        if (!g_strv_contains(undocumented, function) && !is_judged(function))
            g_string_append_printf(unjudged, " %s", function);
    assert_true(count > 300);
    assert_string_equal(unjudged->str, "");
}

static void a_call_that_nothing_depends_on_is_not_judged(void **state)
{
    const char *path = scratch_file(scratch_dir(), "idle.vt",
                                    "size 4x1\nidlok(stdscr, TRUE) == OK\naddch('x') == OK\n"
                                    "refresh()\nscreen\n  |x   |\n");
    g_autoptr(vtp_scenario) idle = vtp_scenario_read("idle", path, VTP_SCENARIO_TO_CHECK, NULL);

    (void)state;
    assert_non_null(idle);
    assert_true(judges(idle, "addch"));
    assert_false(judges(idle, "idlok"));
    assert_false(judges(idle, "waddch"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_function_is_judged_by_a_scenario),
        cmocka_unit_test(a_call_that_nothing_depends_on_is_not_judged),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
