/* The suite's bookkeeping: scenarios, rules.txt and the lists of deviations have to agree. */
#include "report/baseline.h"
#include "scenario/suite.h"
#include "support.h"

#include <string.h>

static GPtrArray *suite;
static GHashTable *manuals_by_rule;

static void read_rules(void)
{
    g_auto(GStrv) lines = g_strsplit(file_text(source_path("golden/rules.txt")), "\n", -1);

    manuals_by_rule = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (char **line = lines; *line; line++) {
        if (**line == '\0' || **line == '#')
            continue;
        g_auto(GStrv) fields = g_strsplit(*line, " | ", 3);
        if (g_strv_length(fields) != 3 || !*fields[1] || !*fields[2])
            fail_msg("not a row of the form `id | manuals | text`: %s", *line);
        if (!g_hash_table_insert(manuals_by_rule, g_strdup(fields[0]), g_strdup(fields[1])))
            fail_msg("%s is stated twice", fields[0]);
    }
}

static int set_up(void **state)
{
    const char *const paths[] = {source_path("golden"), NULL};
    g_autoptr(GError) error = NULL;

    (void)state;
    suite = vtp_suite_load(&(struct vtp_suite_selection){.paths = paths}, &error);
    if (!suite)
        fail_msg("%s", error->message);
    read_rules();
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    g_ptr_array_unref(suite);
    g_hash_table_unref(manuals_by_rule);
    return 0;
}

/* Whether a scenario has this rule and, unless it is NULL, this name. */
static bool has_scenario(const char *rule, const char *name)
{
    for (guint i = 0; i < suite->len; i++) {
        const struct vtp_scenario *scenario = suite->pdata[i];
        if (g_strcmp0(scenario->rule, rule) == 0 && (!name || strcmp(scenario->name, name) == 0))
            return true;
    }
    return false;
}

static void every_scenario_says_what_it_shows_and_names_a_stated_rule(void **state)
{
    (void)state;
    assert_true(suite->len >= 350);
    for (guint i = 0; i < suite->len; i++) {
        const struct vtp_scenario *scenario = suite->pdata[i];
        if (!g_str_has_prefix(scenario->file->lines[0], "# "))
            fail_msg("%s does not open with a comment", scenario->name);
        if (!scenario->rule || !g_hash_table_contains(manuals_by_rule, scenario->rule))
            fail_msg("%s names no rule of rules.txt", scenario->name);
    }
}

static void every_rule_has_a_scenario(void **state)
{
    GHashTableIter rules;
    void *rule;

    (void)state;
    g_hash_table_iter_init(&rules, manuals_by_rule);
    while (g_hash_table_iter_next(&rules, &rule, NULL))
        if (!has_scenario(rule, NULL))
            fail_msg("no scenario judges %s", (const char *)rule);
}

/* The dialects whose manuals are named in this part of a rule's row. */
static unsigned dialects_in(const char *citations)
{
    g_auto(GStrv) pages = g_strsplit(citations ? citations : "", ", ", -1);
    unsigned dialects = 0;

    for (char **page = pages; *page; page++) {
        (*page)[strcspn(*page, " -")] = '\0';
        dialects |= vtp_dialect_named(*page);
    }
    return dialects;
}

struct rule_manuals {
    unsigned giving;
    unsigned unlike; /* these say otherwise, of the rule or of a part of it */
};

static struct rule_manuals manuals_of(const char *rule)
{
    g_auto(GStrv) parts = g_strsplit(g_hash_table_lookup(manuals_by_rule, rule), "; unlike ", 2);

    return (struct rule_manuals){dialects_in(parts[0]), dialects_in(parts[1])};
}

static void citations_are_read_by_the_name_of_their_manual(void **state)
{
    const struct rule_manuals manuals = manuals_of("options.void");

    (void)state;
    assert_int_equal(manuals.giving,
                     VTP_DIALECT_XOPEN | VTP_DIALECT_NCURSES | VTP_DIALECT_PDCURSES);
    assert_int_equal(manuals.unlike, VTP_DIALECT_NETBSD);
    assert_int_equal(dialects_in("netbsd curses_tty, terminfo(5)"), VTP_DIALECT_NETBSD);
    assert_int_equal(dialects_in("ncurses-darwin, bsd box"), VTP_DIALECT_NCURSES | VTP_DIALECT_BSD);
}

/* Where one library departs from X/Open, the others are still held to X/Open's rule. */
static unsigned dialects_held_to(struct rule_manuals manuals)
{
    const unsigned libraries = VTP_DIALECT_NCURSES | VTP_DIALECT_NETBSD | VTP_DIALECT_PDCURSES;

    if (manuals.giving & VTP_DIALECT_XOPEN && manuals.unlike)
        return manuals.giving | (libraries & ~manuals.unlike);
    return manuals.giving;
}

static void a_dialect_is_one_of_the_manuals_that_give_the_rule(void **state)
{
    (void)state;
    for (guint i = 0; i < suite->len; i++) {
        const struct vtp_scenario *scenario = suite->pdata[i];
        const unsigned uncited = scenario->dialects & ~dialects_held_to(manuals_of(scenario->rule));
        if (uncited)
            fail_msg("%s: the rule does not cite %s", scenario->name, vtp_dialect_name(uncited));
    }
}

/* With the test above, a rule from one library's manual carries exactly that dialect. */
static void a_scenario_has_a_dialect_unless_xopen_and_another_manual_give_its_rule(void **state)
{
    (void)state;
    for (guint i = 0; i < suite->len; i++) {
        const struct vtp_scenario *scenario = suite->pdata[i];
        const unsigned giving = manuals_of(scenario->rule).giving;
        if (!scenario->dialects && (!(giving & VTP_DIALECT_XOPEN) || giving == VTP_DIALECT_XOPEN))
            fail_msg("%s needs a dialect line", scenario->name);
    }
}

/* The text of a scenario without its comments and its rule. */
static char *without_comments(const struct vtp_text_file *file)
{
    GString *text = g_string_new(NULL);

    for (int i = 0; i < file->line_count; i++) {
        const char *line = file->lines[i];
        if (*line && *line != '#' && !g_str_has_prefix(line, "rule "))
            g_string_append_printf(text, "%s\n", line);
    }
    return g_string_free(text, FALSE);
}

static void no_two_scenarios_are_the_same(void **state)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    (void)state;
    for (guint i = 0; i < suite->len; i++) {
        const struct vtp_scenario *scenario = suite->pdata[i];
        if (!g_hash_table_add(seen, without_comments(scenario->file)))
            fail_msg("%s repeats another scenario", scenario->name);
    }
}

static void check_list(const char *path)
{
    g_autoptr(GError) error = NULL;
    struct vtp_text_file *file = vtp_text_file_read(path, &error);
    g_autoptr(vtp_baseline) list = file ? vtp_baseline_parse(file, NULL, &error) : NULL;

    if (!list) {
        fail_msg("%s", error->message);
        return;
    }
    assert_true(list->deviations->len > 0);
    for (guint i = 0; i < list->deviations->len; i++) {
        const struct vtp_deviation *row = list->deviations->pdata[i];
        if (!row->scope.scenario)
            fail_msg("%s:%d covers a whole rule, and would hide new failures", path, row->line);
        if (!has_scenario(row->scope.rule, row->scope.scenario))
            fail_msg("%s:%d matches no scenario", path, row->line);
        if (!*row->version || !*row->reason)
            fail_msg("%s:%d lacks a version or a reason", path, row->line);
    }
}

/* The tests run only ncurses, so this is the one check on the lists of the other ports. */
static void every_listed_deviation_names_a_rule_and_a_scenario_that_exist(void **state)
{
    g_autoptr(GDir) lists = g_dir_open(source_path("golden/ports"), 0, NULL);
    int count = 0;

    (void)state;
    assert_non_null(lists);
    for (const char *name; (name = g_dir_read_name(lists)); count++)
        check_list(source_path(text_format("golden/ports/%s", name)));
    assert_true(count > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scenario_says_what_it_shows_and_names_a_stated_rule),
        cmocka_unit_test(every_rule_has_a_scenario),
        cmocka_unit_test(citations_are_read_by_the_name_of_their_manual),
        cmocka_unit_test(a_dialect_is_one_of_the_manuals_that_give_the_rule),
        cmocka_unit_test(a_scenario_has_a_dialect_unless_xopen_and_another_manual_give_its_rule),
        cmocka_unit_test(no_two_scenarios_are_the_same),
        cmocka_unit_test(every_listed_deviation_names_a_rule_and_a_scenario_that_exist),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
