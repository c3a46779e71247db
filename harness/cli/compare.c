#include "compare/compare.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "cli/ports.h"
#include "cli/regression.h"
#include "cli/reporting.h"
#include "compare/exclusion.h"
#include "terminal/terminfo_database.h"

#include <stdio.h>
#include <string.h>

#define DEFAULT_COUNT 200
#define DEFAULT_REGRESSION_COUNT 1000
#define DEFAULT_COUNTS                                                                             \
    G_STRINGIFY(DEFAULT_COUNT) ", or " G_STRINGIFY(DEFAULT_REGRESSION_COUNT) " with --regression"
#define NOT_GIVEN G_MININT
#define DEFAULT_FOLDER "vtproof-differences"

struct compare_options {
    struct vtp_reporting reporting;
    struct vtp_ports ports;
    char *term;
    char *folder;
    char **included;
    char **without;
    gint64 seed;
    int count;
    int seconds;
    gboolean regression;
    gboolean list;
};

static void clear_request(struct compare_options *request)
{
    vtp_reporting_clear(&request->reporting);
    vtp_ports_clear(&request->ports);
    g_free(request->term);
    g_free(request->folder);
    g_strfreev(request->included);
    g_strfreev(request->without);
}

typedef struct compare_options compare_options;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(compare_options, clear_request)

static bool parse(struct compare_options *request, char **argv, GError **error)
{
    const GOptionEntry entries[] = {
        VTP_OPTION("regression", 0, NONE, &request->regression,
                   "A is an old build and B a new one: try every call, and exclude nothing", NULL),
        VTP_OPTION("time", 0, INT, &request->seconds,
                   "With --regression, run as many programs as fit", "SECONDS"),
        VTP_OPTION("seed", 0, INT64, &request->seed,
                   "The first program's seed; each further one takes the next; default 1", "N"),
        VTP_OPTION("count", 0, INT, &request->count, "Run N programs; default " DEFAULT_COUNTS,
                   "N"),
        VTP_OPTION("term", 0, FILENAME, &request->term,
                   "The terminfo entry; default " VTP_DEFAULT_TERM, "NAME"),
        VTP_OPTION("save", 0, FILENAME, &request->folder,
                   "Write the scenarios to DIR; default " DEFAULT_FOLDER, "DIR"),
        VTP_OPTION("include", 0, FILENAME_ARRAY, &request->included,
                   "Lift an exclusion, or: unspecified, ncurses, all; repeatable", "NAME"),
        VTP_OPTION(
            "without", 0, FILENAME_ARRAY, &request->without,
            "Leave out functions, attributes, or: wide, combining, non-ascii, control, overflow, "
            "results; with --regression, output",
            "NAME,..."),
        VTP_OPTION("list-exclusions", 0, NONE, &request->list,
                   "List what programs stay away from, and exit", NULL),
        {0},
    };
    const struct vtp_options options = {
        .operands = "--port A --port B",
        .summary = "Run random programs on two ports, and shrink each difference to a scenario\n"
                   "that expects what A does. If only one port is named, A is builtin.",
        .examples =
            "Examples:\n"
            "  vtproof compare --port builtin --port ncursesw --count 2000\n"
            "  vtproof compare --port mine --cflags -Iinclude --libs libcurses.a\n"
            "  vtproof compare --port ncursesw --without wide,delch --save found\n"
            "  vtproof compare --regression --port old --libs old.a --port new --libs new.a\n"
            "  vtproof check --port ncursesw found",
        .entries = entries,
        .shared = vtp_reporting_options(&request->reporting),
    };
    vtp_ports_add_options(&request->ports, options.shared);
    g_auto(GStrv) operands = vtp_options_parse(&options, argv, error);
    if (!operands)
        return false;
    if (operands[0])
        return vtp_error_set(error, VTP_BAD_INPUT, "compare takes no operand; write --port %s",
                             operands[0]);
    if (request->seconds != NOT_GIVEN && (!request->regression || request->seconds < 1))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--time takes 1 or more, and needs --regression");
    if (request->regression && request->included)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--regression has no exclusions for --include to lift");
    if (request->count == NOT_GIVEN)
        request->count = request->seconds > 0  ? G_MAXINT
                         : request->regression ? DEFAULT_REGRESSION_COUNT
                                               : DEFAULT_COUNT;
    if (request->count < 1)
        return vtp_error_set(error, VTP_BAD_INPUT, "--count takes 1 or more, not %d",
                             request->count);
    if (request->seed < 0 || request->seed > G_MAXUINT32)
        return vtp_error_set(error, VTP_BAD_INPUT, "--seed takes 0 up to %u", G_MAXUINT32);
    return true;
}

static enum vtp_status list_exclusions(void)
{
    const struct vtp_exclusion *exclusion;
    for (size_t i = 0; (exclusion = vtp_exclusion_at(i)); i++)
        printf("%-30s %s%s%s\n", exclusion->name, exclusion->description,
               exclusion->scenario ? "; see " : "", exclusion->scenario ? exclusion->scenario : "");
    return VTP_PASSED;
}

/* Whether the two ports differ in nothing but their names. */
static bool is_one_library(const struct vtp_ports *ports)
{
    if (vtp_ports_count(ports) != 2)
        return false;
    const struct vtp_port_source a = vtp_ports_source(ports, 0);
    const struct vtp_port_source b = vtp_ports_source(ports, 1);
    return g_strcmp0(a.package, b.package) == 0 && g_strcmp0(a.cflags, b.cflags) == 0 &&
           g_strcmp0(a.libs, b.libs) == 0 && g_strcmp0(a.driver, b.driver) == 0 &&
           (a.environment && b.environment ? g_strv_equal(a.environment, b.environment)
                                           : a.environment == b.environment);
}

/* The first and the last are compared. A port that is named twice is opened once. */
static GPtrArray *open_ports(struct compare_options *request, GError **error)
{
    const size_t named = vtp_ports_count(&request->ports);
    if (named < 1 || named > 2) {
        vtp_error_set(error, VTP_BAD_INPUT,
                      "compare needs two ports, as in --port builtin --port ncursesw");
        return NULL;
    }
    if (is_one_library(&request->ports) && strcmp(vtp_ports_source(&request->ports, 0).name,
                                                  vtp_ports_source(&request->ports, 1).name) == 0)
        g_ptr_array_set_size(request->ports.choices, 1);
    GPtrArray *ports = vtp_ports_open(&request->ports, error);
    if (ports && named == 1)
        g_ptr_array_insert(ports, 0, vtp_port_builtin());
    return ports;
}

static void show_progress(void *context, size_t done)
{
    struct compare_options *request = context;
    vtp_reporting_progress(&request->reporting, done, (size_t)request->count);
}

static bool run(struct compare_options *request, struct vtp_compare *compare, GError **error)
{
    struct vtp_report *report = request->reporting.report;
    struct vtp_port **ports = compare->setup.ports;
    g_autoptr(GPtrArray) results = vtp_result_array_new();
    struct vtp_compare_counts counts;
    for (char **list = request->without; list && *list; list++)
        if (!vtp_user_filter_add(&compare->setup.filter, *list, error))
            return false;
    for (int side = 0; side < (ports[0] == ports[1] ? 1 : 2); side++)
        if (!vtp_report_add_port(report, vtp_port_name(ports[side]), vtp_port_version(ports[side]),
                                 error))
            return false;
    if (!vtp_exclusion_choose(&compare->setup, (const char *const *)request->included, error) ||
        !vtp_compare_run(compare, results, &counts, error))
        return false;

    /* A run sees only some of the differences, so a listed one that did not show is not stale. */
    report->partial = true;
    vtp_report_add_remark(report, "%s and %s agree on %zu of %zu programs, from seed %u",
                          vtp_port_name(ports[0]), vtp_port_name(ports[1]), counts.agreed,
                          compare->count, compare->seed);
    if (counts.shared_crashes > 0)
        vtp_report_add_remark(
            report, "both crash at the same call in %zu of the programs, which is not a difference",
            counts.shared_crashes);
    if (counts.unrepeatable > 0)
        vtp_report_add_remark(
            report, "both vary from run to run in %zu of the programs, which could not be compared",
            counts.unrepeatable);
    vtp_reporting_add(&request->reporting, results, compare->count, compare->count);
    return true;
}

static enum vtp_status run_regression(struct compare_options *request, GError **error)
{
    struct vtp_regression regression = {
        .seed = (guint32)request->seed,
        .count = (size_t)request->count,
        .seconds = MAX(request->seconds, 0),
        .folder = request->folder ? request->folder : DEFAULT_FOLDER,
    };
    if (!vtp_cli_regression_check(&request->reporting, vtp_ports_count(&request->ports), error))
        return vtp_error_status(*error);
    g_autoptr(GPtrArray) ports = open_ports(request, error);
    g_auto(vtp_builds) builds = {0};
    if (!ports)
        return vtp_error_status(*error);
    builds.ports[VTP_OLD] = ports->pdata[0];
    builds.ports[VTP_NEW] = ports->pdata[ports->len - 1];
    regression.builds = &builds;
    if (!vtp_builds_prepare(&builds, request->term, request->without, error) ||
        !vtp_cli_regression_run(&request->reporting, &regression, error))
        return vtp_error_status(*error);
    return vtp_reporting_finish(&request->reporting, error);
}

enum vtp_status vtp_cli_compare(char **argv, GError **error)
{
    g_auto(compare_options) request = {.seed = 1, .count = NOT_GIVEN, .seconds = NOT_GIVEN};
    if (!parse(&request, argv, error))
        return vtp_error_status(*error);
    if (request.list)
        return list_exclusions();
    if (!vtp_reporting_begin(&request.reporting, VTP_REPORT_COMPARE, error))
        return vtp_error_status(*error);
    if (request.regression)
        return run_regression(&request, error);
    const bool one_library = is_one_library(&request.ports);
    g_autoptr(vtp_entry) entry =
        vtp_entry_load(request.term ? request.term : VTP_DEFAULT_TERM, error);
    g_autoptr(GPtrArray) ports = entry ? open_ports(&request, error) : NULL;
    if (!ports)
        return vtp_error_status(*error);

    struct vtp_compare compare = {
        .setup = {.ports = {ports->pdata[0], ports->pdata[ports->len - 1]},
                  .is_one_library = one_library,
                  .entry = entry},
        .seed = (guint32)request.seed,
        .count = (size_t)request.count,
        .jobs = request.reporting.jobs,
        .folder = request.folder ? request.folder : DEFAULT_FOLDER,
        .progress = show_progress,
        .context = &request,
    };
    if (!run(&request, &compare, error))
        return vtp_error_status(*error);
    return vtp_reporting_finish(&request.reporting, error);
}
