/* vtproof terminfo: the probes on each entry, then the conformance suite under it. */
#include "base/limit.h"
#include "cli/commands.h"
#include "cli/emulators.h"
#include "cli/options.h"
#include "cli/reporting.h"
#include "port/build_tool.h"
#include "probe/conformance.h"
#include "probe/entry_list.h"
#include "probe/verify.h"
#include "result/jobs.h"
#include "scenario/run.h"
#include "scenario/suite.h"

enum {
    LIVE_SECONDS = 3,
    WINDOW_SECONDS = 10,
    ENTRIES_WITH_SCREENS = 20,
};

struct terminfo_options {
    gboolean all;
    gboolean suite;
    gboolean no_suite;
    gboolean live;
    gboolean disposable;
    char *capture;
    char *window;
    int seconds;
    struct vtp_emulator_flags emulators;
};

/* Each entry has several tasks on each emulator: one for its probes, then one for each scenario. */
struct verification {
    struct vtp_reporting *reporting;
    struct vtp_entry_list *list;
    struct vtp_target *live; /* or NULL */
    GPtrArray *emulators;    /* NULL unless the user named some */
    bool with_screens;
    GPtrArray *scenarios; /* NULL: no suite */
    struct vtp_port *port;
    size_t tasks_per_column; /* a column is one entry on one emulator */

    /* The column that this process loaded last. */
    size_t column;
    const struct vtp_listed_entry *item;
    struct vtp_entry *entry;
    bool runs_suite;
    bool probed;
    struct vtp_verify_summary summary;
};

static size_t emulator_count(const struct verification *run)
{
    return run->emulators ? run->emulators->len : 1;
}

static size_t task_count(const struct verification *run)
{
    return run->list->items->len * emulator_count(run) * run->tasks_per_column;
}

static const struct vtp_scenario *scenario_of(const struct verification *run, size_t task)
{
    const size_t step = task % run->tasks_per_column;
    return step > 0 ? run->scenarios->pdata[step - 1] : NULL;
}

static struct vtp_emulator *current_emulator(const struct verification *run)
{
    return run->emulators ? run->emulators->pdata[run->column % run->emulators->len] : NULL;
}

static bool load_entry(struct verification *run, size_t task, GError **error)
{
    if (run->entry && run->column == task / run->tasks_per_column)
        return true;
    g_clear_pointer(&run->entry, vtp_entry_free);
    run->column = task / run->tasks_per_column;
    run->item = run->list->items->pdata[run->column / emulator_count(run)];
    run->entry = vtp_entry_list_load(run->item, error);
    run->runs_suite = run->entry && run->scenarios && vtp_conformance_applies(run->entry);
    run->probed = false;
    return run->entry;
}

static char *emulator_label(const struct verification *run)
{
    const struct vtp_emulator *emulator = current_emulator(run);
    return emulator && !vtp_emulator_is_builtin(emulator) ? g_strdup(vtp_emulator_name(emulator))
                                                          : NULL;
}

static struct vtp_result *entry_failure(const struct verification *run, const char *cause)
{
    struct vtp_result *result = vtp_result_new(run->item->name);
    result->term = g_strdup(run->item->name);
    result->emulator = emulator_label(run);
    vtp_result_add_finding(result, false, "%s", cause);
    return result;
}

static bool probe_entry(struct verification *run, GPtrArray *results, GError **error)
{
    struct vtp_emulator *emulator = current_emulator(run);
    /* An emulator has a time limit of its own for each answer. */
    vtp_jobs_step(0, emulator ? VTP_LIMIT_STEP_SECONDS : VTP_LIMIT_STEP_SECONDS_DEFAULT);
    /* A new terminal, so that no verdict depends on the entries that came before. */
    g_autoptr(vtp_target) own = run->live  ? NULL
                                : emulator ? vtp_emulator_target_new(emulator)
                                           : vtp_builtin_target_new();
    const struct vtp_verify_setup setup = {
        .target = run->live ? run->live : own,
        .operand = run->item->operand ? run->item->operand : run->item->name,
        .with_screens = run->with_screens,
    };
    if (!vtp_verify(run->entry, &setup, results, &run->summary, error))
        return false;
    run->probed = true;
    vtp_entry_list_annotate(run->item, results);
    for (guint i = 0; i < results->len; i++)
        ((struct vtp_result *)results->pdata[i])->emulator = emulator_label(run);
    return true;
}

static struct vtp_run_setup scenario_setup(const struct verification *run)
{
    return (struct vtp_run_setup){
        .port = run->port, .entry = run->entry, .emulator = current_emulator(run)};
}

static bool run_scenario(struct verification *run, const struct vtp_scenario *scenario,
                         GPtrArray *results, GError **error)
{
    const struct vtp_run_setup setup = scenario_setup(run);
    struct vtp_result *result = vtp_run_scenario(scenario, &setup, error);
    if (!result)
        return false;
    g_ptr_array_add(results, result);
    if (result->verdict != VTP_VERDICT_FAIL)
        return true;
    /* Another worker may have had the probes' task. */
    g_autoptr(GPtrArray) again = vtp_result_array_new();
    if (!run->probed && !probe_entry(run, again, error))
        return false;
    return vtp_conformance_assign_blame(scenario, &setup, &run->summary, result, error);
}

static bool run_task(void *context, size_t task, GPtrArray *results, GError **error)
{
    struct verification *run = context;
    const struct vtp_scenario *scenario = scenario_of(run, task);
    g_autoptr(GError) load_error = NULL;
    if (!load_entry(run, task, &load_error)) {
        if (!scenario)
            g_ptr_array_add(results, entry_failure(run, load_error->message));
        return true;
    }
    if (!scenario)
        return probe_entry(run, results, error);
    return !run->runs_suite || run_scenario(run, scenario, results, error);
}

static void unload_entry(void *context)
{
    struct verification *run = context;
    g_clear_pointer(&run->entry, vtp_entry_free);
    for (guint i = 0; run->emulators && i < run->emulators->len; i++)
        vtp_emulator_stop(run->emulators->pdata[i]);
}

static struct vtp_result *result_of_lost_task(void *context, size_t task, int step,
                                              const char *cause)
{
    struct verification *run = context;
    const struct vtp_scenario *scenario = scenario_of(run, task);
    if (!load_entry(run, task, NULL) || !scenario)
        return entry_failure(run, cause);
    const struct vtp_run_setup setup = scenario_setup(run);
    return vtp_run_lost(scenario, &setup, step, cause);
}

static bool report_task(void *context, size_t task, GPtrArray *results,
                        GError **error G_GNUC_UNUSED)
{
    const struct verification *run = context;
    vtp_reporting_add(run->reporting, results, task + 1, task_count(run));
    return true;
}

static struct vtp_target *open_real_terminal(const struct terminfo_options *request,
                                             GPtrArray *command, GError **error)
{
    if (!vtp_build_tool_add_words(command, request->window ? request->window : request->capture,
                                  request->window ? "--window" : "--capture", error))
        return NULL;
    if (request->window && command->len == 0) {
        vtp_error_set(error, VTP_BAD_INPUT, "--window takes a command, such as 'xterm -e'");
        return NULL;
    }
    if (request->window)
        return vtp_window_open(command, request->seconds ? request->seconds : WINDOW_SECONDS,
                               error);
    const struct vtp_live_options options = {
        .capture = command->len > 0 ? command : NULL,
        .seconds = request->seconds ? request->seconds : LIVE_SECONDS,
        .disposable = request->disposable,
    };
    return vtp_live_open(&options, error);
}

static void remark_on_share(const struct verification *run, const GPtrArray *results)
{
    unsigned all = 0;
    unsigned judged = 0;
    for (guint i = 0; run->entry && i < results->len; i++) {
        const struct vtp_result *result = results->pdata[i];
        const bool present = vtp_entry_has(run->entry, result->name);
        all += present;
        judged += present && vtp_result_was_observed(result);
    }
    if (all > 0)
        vtp_report_add_remark(run->reporting->report,
                              "%s: %u of its %u capabilities (%u%%) were judged in this terminal",
                              run->item->name, judged, all, judged * 100 / all);
}

static void remark_on_judging_more(struct vtp_report *report,
                                   const struct terminfo_options *request, uint64_t readable)
{
    if (!(readable & VTP_FACET_TEXT))
        vtp_report_add_remark(report, "this terminal's cells could not be read; --capture names a "
                                      "command that prints them");
    if (!request->disposable)
        vtp_report_add_remark(report, "--disposable adds the resets and the palette");
    vtp_report_add_remark(report, "to judge nearly all, keys included, let vtproof start the "
                                  "terminal: --window COMMAND, as in --window 'xterm -e'");
}

/* Collects the results, since nothing may be printed until the terminal is restored. */
static bool probe_live(struct verification *run, const struct terminfo_options *request,
                       GPtrArray *probed, GError **error)
{
    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    g_autoptr(vtp_target) target = run->live = open_real_terminal(request, command, error);
    if (!target)
        return false;
    if (run->list->items->len == 0 && !target->entry)
        return vtp_error_set(error, VTP_BAD_INPUT, "the terminal sets no TERM; name the entry");
    if (run->list->items->len == 0 && !vtp_entry_list_add(run->list, target->entry, error))
        return false;
    for (guint i = 0; i < run->list->items->len; i++) {
        g_autoptr(GPtrArray) results = vtp_result_array_new();
        if (!run_task(run, i, results, error))
            return false;
        remark_on_share(run, results);
        g_ptr_array_extend_and_steal(probed, g_steal_pointer(&results));
    }
    if (request->live)
        remark_on_judging_more(run->reporting->report, request, target->readable);
    return true;
}

static bool verify_live(struct verification *run, const struct terminfo_options *request,
                        GError **error)
{
    g_autoptr(GPtrArray) results = vtp_result_array_new();
    const bool done = probe_live(run, request, results, error);
    vtp_reporting_add(run->reporting, results, 1, 1);
    return done;
}

static bool verify_builtin(struct verification *run, bool suite, GError **error)
{
    g_autoptr(GPtrArray) scenarios = NULL;
    g_autoptr(vtp_port) port = vtp_port_builtin();
    run->port = port;
    if (suite) {
        if (!(scenarios = run->scenarios = vtp_suite_load(&(struct vtp_suite_selection){0}, error)))
            return false;
        run->tasks_per_column += scenarios->len;
    }
    const struct vtp_jobs jobs = {
        .task_count = task_count(run),
        .worker_count = run->reporting->jobs,
        .context = run,
        .work = run_task,
        .leave = unload_entry,
        .lost = result_of_lost_task,
        .deliver = report_task,
    };
    return vtp_jobs_run(&jobs, error);
}

static void remark_on_sources(const struct vtp_entry_list *list, struct vtp_report *report)
{
    for (guint i = 0; i < list->sources->len; i++) {
        const struct vtp_tic *source = list->sources->pdata[i];
        for (guint k = 0; k < source->warnings->len; k++) {
            const struct vtp_tic_warning *warning = source->warnings->pdata[k];
            if (!warning->capability)
                vtp_report_add_remark(report, "%s:%d: tic warns: %s", source->path,
                                      MAX(warning->line, 1), warning->text);
        }
    }
}

static bool check_request(const struct terminfo_options *request, char **operands, GError **error)
{
    const char *misuse = NULL;
    const bool real = request->live || request->window;
    if (request->live && request->window)
        misuse = "--live probes this terminal and --window starts another; choose one";
    else if (!request->live && (request->capture || request->disposable))
        misuse = "--capture and --disposable go with --live";
    else if (!real && request->seconds)
        misuse = "--timeout goes with --live or --window";
    else if (real && (request->all || request->suite))
        misuse =
            "--all and --suite use the built-in terminal, and do not go with --live or --window";
    else if (real && request->emulators.choices)
        misuse = "--emulator and --adapter do not go with --live or --window";
    else if (request->suite && request->no_suite)
        misuse = "--suite and --no-suite contradict each other";
    else if (request->seconds < 0 || request->seconds > VTP_LIMIT_STEP_SECONDS)
        misuse = "--timeout takes from 1 to 3600 seconds";
    else if (!*operands && request->live && !g_getenv("TERM"))
        misuse = "TERM is not set; name the entry to verify";
    else if (!*operands && !real && !request->all)
        misuse = "name an entry or a file, as in 'vtproof terminfo xterm-256color', or give --all";
    return !misuse || vtp_error_set(error, VTP_BAD_INPUT, "%s", misuse);
}

static bool list_entries(struct vtp_entry_list *list, const struct terminfo_options *request,
                         char **operands, GError **error)
{
    for (char **operand = operands; *operand; operand++) {
        if (!vtp_entry_list_add(list, *operand, error))
            return false;
    }
    if (request->all)
        return vtp_entry_list_add_installed(list, error);
    return *operands || request->window || vtp_entry_list_add(list, g_getenv("TERM"), error);
}

static enum vtp_status verify(const struct terminfo_options *request, char **operands,
                              struct vtp_reporting *reporting, GError **error)
{
    g_autoptr(vtp_entry_list) list = vtp_entry_list_new();
    if (!check_request(request, operands, error) ||
        !vtp_reporting_begin(reporting, VTP_REPORT_TERMINFO, error) ||
        !list_entries(list, request, operands, error))
        return VTP_BAD_INPUT;
    remark_on_sources(list, reporting->report);
    g_autoptr(GPtrArray) emulators = NULL;
    if (request->emulators.choices &&
        !(emulators = vtp_emulator_flags_open(&request->emulators, error)))
        return VTP_BAD_INPUT;
    for (guint i = 0; emulators && i < emulators->len; i++)
        vtp_report_add_emulator(reporting->report, vtp_emulator_name(emulators->pdata[i]),
                                vtp_emulator_version(emulators->pdata[i]));

    const bool few = list->items->len <= ENTRIES_WITH_SCREENS;
    const bool suite = request->suite || (few && !request->no_suite && !request->all);
    struct verification run = {
        .reporting = reporting,
        .list = list,
        .with_screens = few || reporting->verbose || reporting->html,
        .emulators = emulators,
        .tasks_per_column = 1,
    };
    const bool real = request->live || request->window;
    reporting->report->partial = real || !suite;
    const bool done = real ? verify_live(&run, request, error) : verify_builtin(&run, suite, error);
    unload_entry(&run);
    return done ? vtp_reporting_finish(reporting, error) : VTP_CANNOT_RUN;
}

enum vtp_status vtp_cli_terminfo(char **argv, GError **error)
{
    struct terminfo_options request = {0};
    g_auto(vtp_reporting) reporting = {0};
    const GOptionEntry entries[] = {
        VTP_OPTION("all", 0, NONE, &request.all, "Verify every installed entry", NULL),
        VTP_OPTION("suite", 0, NONE, &request.suite,
                   "Run the conformance suite under each entry (default for up to 20)", NULL),
        VTP_OPTION("no-suite", 0, NONE, &request.no_suite, "Run only the probes", NULL),
        VTP_OPTION("window", 0, FILENAME, &request.window,
                   "Start this terminal on a private X server, and probe it by its pixels and keys",
                   "COMMAND"),
        VTP_OPTION("live", 0, NONE, &request.live,
                   "Probe the terminal that this runs in; the entry defaults to $TERM", NULL),
        VTP_OPTION("capture", 0, FILENAME, &request.capture,
                   "With --live: a command that prints the screen", "COMMAND"),
        VTP_OPTION("disposable", 0, NONE, &request.disposable,
                   "With --live: also probe resets, the palette and what else cannot be undone",
                   NULL),
        VTP_OPTION("timeout", 0, INT, &request.seconds,
                   "How long to wait for the terminal (default 3; with --window, 10)", "SECONDS"),
        {0},
    };
    const struct vtp_options options = {
        .operands = "[NAME|FILE...]",
        .summary = "Runs each capability of a terminfo entry, and checks that it does what "
                   "terminfo(5) says.\nTakes installed names, compiled files, database folders "
                   "and sources ('-' is standard input).",
        .examples = "Examples:\n"
                    "  vtproof terminfo xterm-256color\n"
                    "  vtproof terminfo myterm.ti --baseline myterm.known --format junit\n"
                    "  vtproof terminfo --all\n"
                    "  vtproof terminfo --emulator tmux tmux-256color\n"
                    "  vtproof terminfo --window 'xterm -e' --html report.html\n"
                    "  vtproof terminfo --live --output live.txt\n",
        .entries = entries,
        .shared = vtp_reporting_options(&reporting),
    };
    vtp_emulator_flags_add(&request.emulators, options.shared);
    g_auto(GStrv) operands = vtp_options_parse(&options, argv, error);
    const enum vtp_status status =
        operands ? verify(&request, operands, &reporting, error) : VTP_BAD_INPUT;
    g_free(request.capture);
    g_free(request.window);
    vtp_emulator_flags_clear(&request.emulators);
    return status;
}
