/* vtproof check: every scenario on every port, entry and emulator. */
#include "base/limit.h"
#include "base/paths.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/emulators.h"
#include "cli/options.h"
#include "cli/ports.h"
#include "cli/reporting.h"
#include "cli/watch.h"
#include "scenario/batch.h"
#include "scenario/suite.h"
#include "terminal/terminfo_database.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct check {
    /* The command line. */
    GStrv paths;
    GStrv terms;
    GStrv filters;
    GStrv hide;
    GStrv dialect_names;
    gboolean update;
    gboolean list;
    gboolean watches;
    int timeout;
    struct vtp_ports port_choices;
    struct vtp_emulator_flags emulator_choices;
    struct vtp_reporting reporting;

    struct vtp_watch *watch; /* with --watch; it lasts from one round to the next */
    bool leaves_some_out;    /* this round runs only what changed */
    GPtrArray *scenarios;
    GPtrArray *ports;
    GPtrArray *emulators;
    GPtrArray *entries; /* as loaded: each owns its copy without the hidden capabilities */
    GStrv hidden;
    unsigned dialects;
    size_t judged; /* results that were neither skipped nor unverified */
    size_t unverified;
};

static void clear_check(struct check *check)
{
    g_strfreev(check->paths);
    g_strfreev(check->terms);
    g_strfreev(check->filters);
    g_strfreev(check->hide);
    g_strfreev(check->dialect_names);
    g_strfreev(check->hidden);
    vtp_ports_clear(&check->port_choices);
    vtp_emulator_flags_clear(&check->emulator_choices);
    g_clear_pointer(&check->emulators, g_ptr_array_unref);
    vtp_reporting_clear(&check->reporting);
    g_clear_pointer(&check->scenarios, g_ptr_array_unref);
    g_clear_pointer(&check->ports, g_ptr_array_unref);
    g_clear_pointer(&check->entries, g_ptr_array_unref);
}

static bool parse_dialects(struct check *check, GError **error)
{
    for (char **name = check->dialect_names; name && *name; name++) {
        const enum vtp_dialect dialect = vtp_dialect_named(*name);

        if (!dialect || dialect == VTP_DIALECT_BSD)
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "--dialect takes ncurses, netbsd or pdcurses, not '%s'", *name);
        check->dialects |= dialect;
    }
    return true;
}

static bool parse_command_line(struct check *check, char **argv, GError **error)
{
    const GOptionEntry entries[] = {
        VTP_OPTION(
            "term", 0, FILENAME_ARRAY, &check->terms,
            "A terminfo entry's name or compiled file; repeatable; default " VTP_DEFAULT_TERM,
            "NAME"),
        VTP_OPTION("hide", 0, FILENAME_ARRAY, &check->hide,
                   "Take these capabilities out of the entry; repeatable", "CAP,CAP"),
        VTP_OPTION(
            "dialect", 0, FILENAME_ARRAY, &check->dialect_names,
            "Hold every port to this library's manual too: ncurses, netbsd or pdcurses; repeatable",
            "NAME"),
        VTP_OPTION("filter", 0, FILENAME_ARRAY, &check->filters,
                   "Only scenarios whose name or rule matches; repeatable", "GLOB"),
        VTP_OPTION("list", 0, NONE, &check->list,
                   "Print each scenario's name and rule, and run nothing", NULL),
        VTP_OPTION("update", 0, NONE, &check->update,
                   "Rewrite the screen blocks that fail or are empty, and print the changes", NULL),
        VTP_OPTION("watch", 0, NONE, &check->watches,
                   "Keep running: rerun a scenario when it or what it uses changes", NULL),
        VTP_OPTION("timeout", 0, INT, &check->timeout, "The time limit of one step; default 10",
                   "SECONDS"),
        {0},
    };
    const struct vtp_options options = {
        .operands = "[PATH...]",
        .summary = "Runs scenario files, and those in folders. With no PATH, runs the conformance "
                   "suite.\nA scenario can start programs: run only those that you trust.",
        .examples = "Examples:\n"
                    "  vtproof check --port ncursesw --term xterm-256color --term vt100\n"
                    "  vtproof check --filter 'idlok*' --hide csr --html report.html\n"
                    "  vtproof check --emulator builtin --emulator libvterm --emulator tmux\n"
                    "  vtproof check tests/screens --format junit --output results.xml\n"
                    "  vtproof check --update tests/screens/menu.vt\n",
        .entries = entries,
        .shared = vtp_reporting_options(&check->reporting),
    };

    check->timeout = VTP_LIMIT_STEP_SECONDS_DEFAULT;
    vtp_ports_add_options(&check->port_choices, options.shared);
    vtp_emulator_flags_add(&check->emulator_choices, options.shared);
    check->paths = vtp_options_parse(&options, argv, error);
    if (!check->paths)
        return false;
    if (check->list && check->update)
        return vtp_error_set(error, VTP_BAD_INPUT, "--list runs nothing, so it cannot --update");
    if (check->watches && (check->list || check->update || check->reporting.write_baseline))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--watch cannot go with --list, --update or --write-baseline");
    if (check->update && !*check->paths)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--update needs the files or folders that it may rewrite");
    if (check->timeout < 1 || check->timeout > VTP_LIMIT_STEP_SECONDS)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--timeout: the limit on the time of a step is from 1 to %d seconds",
                             VTP_LIMIT_STEP_SECONDS);
    return parse_dialects(check, error);
}

static bool load_scenarios(struct check *check, GError **error)
{
    const struct vtp_suite_selection selection = {
        .paths = (const char *const *)check->paths,
        .filters = (const char *const *)check->filters,
        .purpose = check->update ? VTP_SCENARIO_TO_UPDATE : VTP_SCENARIO_TO_CHECK,
        .folded = true,
    };

    check->scenarios = vtp_suite_load(&selection, error);
    return check->scenarios != NULL;
}

static void list_scenarios(const GPtrArray *scenarios)
{
    g_autoptr(GString) out = g_string_new(NULL);

    for (guint i = 0; i < scenarios->len; i++) {
        const struct vtp_scenario *scenario = scenarios->pdata[i];

        vtp_text_append_visible(out, scenario->name, -1);
        g_string_append_printf(out, "\t%s\n", scenario->rule ? scenario->rule : "");
    }
    (void)fputs(out->str, stdout);
}

static bool split_hidden(struct check *check, GError **error)
{
    g_autofree char *all = check->hide ? g_strjoinv(",", check->hide) : g_strdup("");

    check->hidden = g_strsplit(all, ",", -1);
    for (char **name = check->hidden; *name; name++) {
        if (!vtp_entry_check_capability(g_strstrip(*name), error)) {
            g_prefix_error(error, "--hide: ");
            return false;
        }
    }
    return true;
}

static void free_entry(gpointer entry)
{
    vtp_entry_free(entry);
}

static bool load_entries(struct check *check, GError **error)
{
    static const char *const default_terms[] = {VTP_DEFAULT_TERM, NULL};
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

    check->entries = g_ptr_array_new_with_free_func(free_entry);
    for (const char *const *term = check->terms ? (const char *const *)check->terms : default_terms;
         *term; term++) {
        if (!g_hash_table_add(seen, (gpointer)*term))
            continue;
        if (strchr(*term, ',') && !strchr(*term, '/'))
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "--term takes one entry; repeat it for each of %s", *term);
        struct vtp_entry *entry = vtp_entry_load(*term, error);
        if (!entry)
            return false;
        g_ptr_array_add(check->entries, entry);
    }
    return true;
}

/* The suite of a checkout is its developers' to update. Any other copy was installed. */
static char *installed_suite(void)
{
    g_autofree char *suite = vtp_paths_suite(NULL);
    g_autofree char *marker = suite ? g_build_filename(suite, "..", "meson.build", NULL) : NULL;
    if (!suite || g_file_test(marker, G_FILE_TEST_EXISTS))
        return NULL;

    g_autofree char *real = realpath(suite, NULL);
    return real ? g_strconcat(real, "/", NULL) : NULL;
}

static bool check_update_is_clear(const struct check *check, GError **error)
{
    if (check->entries->len > 1 || check->ports->len > 1)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--update takes its screens from one port and one entry; give one "
                             "--port and one --term");
    if (check->emulators->len > 1 || !vtp_emulator_is_builtin(check->emulators->pdata[0]))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--update takes its screens from the built-in terminal, which shows "
                             "every style; leave out --emulator and --adapter");

    g_autofree char *suite = installed_suite();
    for (guint i = 0; i < check->scenarios->len; i++) {
        const struct vtp_scenario *scenario = check->scenarios->pdata[i];
        g_autofree char *path = realpath(scenario->file->path, NULL);

        if (!g_file_test(scenario->file->path, G_FILE_TEST_IS_REGULAR))
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "%s is not a file that --update could rewrite",
                                 scenario->file->path);
        if (suite && path && g_str_has_prefix(path, suite))
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "%s is part of the installed suite; copy it, and update the copy",
                                 scenario->file->path);
    }
    return true;
}

static bool makes_calls(const GPtrArray *scenarios)
{
    for (guint i = 0; i < scenarios->len; i++)
        if (!((const struct vtp_scenario *)scenarios->pdata[i])->spawns)
            return true;
    return false;
}

/* Programs bring their own curses: if there is nothing else to run, no port takes part. */
static bool open_ports(struct check *check, GError **error)
{
    check->ports = vtp_ports_open(&check->port_choices, error);
    if (check->ports && !makes_calls(check->scenarios))
        g_ptr_array_set_size(check->ports, 0);
    return check->ports != NULL;
}

static void deliver(void *context, GPtrArray *results, size_t runs_done, size_t run_count)
{
    struct check *check = context;

    for (guint i = 0; i < results->len; i++) {
        const struct vtp_result *result = results->pdata[i];

        check->judged += vtp_result_was_observed(result);
        check->unverified += result->verdict == VTP_VERDICT_UNVERIFIED;
        if (result->updated)
            vtp_report_add_remark(check->reporting.report, "updated %d screen%s in %s\n%s",
                                  result->updated, vtp_text_plural((size_t)result->updated),
                                  result->file, result->update_diff);
    }
    vtp_reporting_add(&check->reporting, results, runs_done, run_count);
}

static bool run_scenarios(struct check *check, GError **error)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    struct vtp_batch batch = {
        .scenarios = check->scenarios,
        .ports = check->ports,
        .entries = entries,
        .emulators = check->emulators,
        .setup =
            {
                .dialects = check->dialects,
                .step_seconds = check->timeout,
                .frames = check->reporting.html != NULL,
                .update = check->update,
            },
        .worker_count = check->reporting.jobs,
        .deliver = deliver,
        .context = check,
    };

    for (guint i = 0; i < check->entries->len; i++)
        g_ptr_array_add(
            entries, vtp_entry_hide(check->entries->pdata[i], (const char *const *)check->hidden));
    return vtp_batch_run(&batch, error);
}

static bool begin_report(struct check *check, GError **error)
{
    struct vtp_report *report = check->reporting.report;

    report->partial = *check->paths || check->filters || check->leaves_some_out;
    for (guint i = 0; i < check->ports->len; i++)
        if (!vtp_report_add_port(report, vtp_port_name(check->ports->pdata[i]),
                                 vtp_port_version(check->ports->pdata[i]), error))
            return false;
    for (guint i = 0; i < check->emulators->len; i++)
        vtp_report_add_emulator(report, vtp_emulator_name(check->emulators->pdata[i]),
                                vtp_emulator_version(check->emulators->pdata[i]));
    if (*check->hidden) {
        g_autofree char *hidden = g_strjoinv(", ", check->hidden);
        vtp_report_add_remark(report, "hidden from the entry: %s", hidden);
    }
    return true;
}

static bool prepare(struct check *check, GError **error)
{
    if (!vtp_reporting_begin(&check->reporting, VTP_REPORT_CHECK, error) ||
        !split_hidden(check, error) || !load_entries(check, error))
        return false;
    check->emulators = vtp_emulator_flags_open(&check->emulator_choices, error);
    if (!check->emulators || !open_ports(check, error) ||
        (check->update && !check_update_is_clear(check, error)))
        return false;
    return begin_report(check, error);
}

static void watch_shared_files(const struct check *check)
{
    for (char **term = check->terms; term && *term; term++)
        if (strchr(*term, '/'))
            vtp_watch_add_shared(check->watch, *term);
    for (char **path = check->reporting.baselines; path && *path; path++)
        vtp_watch_add_shared(check->watch, *path);
    for (guint i = 0; i < check->ports->len; i++) {
        g_auto(GStrv) inputs = vtp_port_inputs(check->ports->pdata[i]);

        for (char **path = inputs; *path; path++)
            vtp_watch_add_shared(check->watch, *path);
    }
}

static enum vtp_status run(struct check *check, GError **error)
{
    if (!load_scenarios(check, error))
        return VTP_BAD_INPUT;
    if (check->list) {
        list_scenarios(check->scenarios);
        return VTP_PASSED;
    }
    if (check->watch)
        check->leaves_some_out = vtp_watch_select(check->watch, check->scenarios);
    if (check->scenarios->len == 0)
        return VTP_PASSED;
    if (!prepare(check, error))
        return VTP_BAD_INPUT;
    if (check->watch)
        watch_shared_files(check);
    if (!run_scenarios(check, error))
        return VTP_CANNOT_RUN;
    if (check->judged == 0)
        vtp_report_add_remark(check->reporting.report,
                              "nothing was checked: every scenario was skipped%s",
                              check->unverified ? " or unverified" : "");
    return vtp_reporting_finish(&check->reporting, error);
}

/*
 * Each round starts from the command line, so that entries and ports are loaded anew. An error is
 * final only in the first, and only if no change to a scenario could mend it.
 */
static enum vtp_status run_on_each_change(char **argv, GStrv paths, GError **error)
{
    g_autoptr(vtp_watch) watch = vtp_watch_new((const char *const *)paths, error);

    for (bool first = true; watch; first = false) {
        struct check check = {.watch = watch};
        g_autoptr(GError) cause = NULL;

        if (parse_command_line(&check, argv, &cause))
            run(&check, &cause);

        const bool loaded = check.scenarios != NULL;
        clear_check(&check);
        if (first && loaded && cause) {
            g_propagate_error(error, g_steal_pointer(&cause));
            break;
        }
        if (!vtp_watch_await_change(watch, cause))
            break;
    }
    return VTP_CANNOT_RUN;
}

enum vtp_status vtp_cli_check(char **argv, GError **error)
{
    struct check check = {0};
    enum vtp_status status = VTP_BAD_INPUT;

    if (parse_command_line(&check, argv, error))
        status = check.watches ? run_on_each_change(argv, check.paths, error) : run(&check, error);
    clear_check(&check);
    return status;
}
