#include "cli/reporting.h"

#include "base/file.h"
#include "base/limit.h"
#include "base/spelling.h"
#include "cli/options.h"
#include "report/baseline_write.h"
#include "report/formats.h"
#include "scenario/suite.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define JOBS_NOT_GIVEN G_MININT
#define PROGRESS_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

static const struct format {
    const char *name;
    vtp_format_writer *write;
} formats[] = {
    {"pretty", vtp_pretty_write}, {"tap", vtp_tap_write},   {"junit", vtp_junit_write},
    {"xunit", vtp_xunit_write},   {"json", vtp_json_write},
};

GOptionGroup *vtp_reporting_options(struct vtp_reporting *reporting)
{
    const GOptionEntry entries[] = {
        VTP_OPTION("format", 0, FILENAME, &reporting->format,
                   "Report as pretty (the default), tap, junit, xunit or json", "FORMAT"),
        VTP_OPTION("output", 'o', FILENAME, &reporting->output,
                   "Write that report to FILE, and a pretty one to standard output", "FILE"),
        VTP_OPTION("html", 0, FILENAME, &reporting->html,
                   "Also write a self-contained page to FILE", "FILE"),
        VTP_OPTION("baseline", 0, FILENAME_ARRAY, &reporting->baselines,
                   "Accept the known deviations in FILE; repeatable", "FILE"),
        VTP_OPTION("write-baseline", 0, FILENAME, &reporting->write_baseline,
                   "Record this run's failures and notes in FILE as known", "FILE"),
        VTP_OPTION("strict", 0, NONE, &reporting->strict,
                   "Count known deviations and notes as failures", NULL),
        VTP_OPTION("jobs", 'j', INT, &reporting->jobs,
                   "Work in N processes; default: one for each core", "N"),
        VTP_OPTION("verbose", 'v', NONE, &reporting->verbose,
                   "List what passed, and explain known deviations and notes", NULL),
        VTP_OPTION("color", 0, FILENAME, &reporting->color,
                   "Colour the pretty report: auto, always or never", "WHEN"),
        {0},
    };
    reporting->jobs = JOBS_NOT_GIVEN;
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, NULL, NULL);
    g_option_group_add_entries(group, entries);
    return group;
}

static const struct format *find_format(const char *name, GError **error)
{
    struct vtp_spelling spelling = {.word = name ? name : formats[0].name};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (g_ascii_strcasecmp(spelling.word, formats[i].name) == 0)
            return &formats[i];
        vtp_spelling_offer(&spelling, formats[i].name);
    }
    g_autofree char *hint = vtp_spelling_hint(&spelling);
    vtp_error_set(error, VTP_BAD_INPUT,
                  "--format takes pretty, tap, junit, xunit or json, not '%s'%s%s", name, hint,
                  strcmp(spelling.word, "html") == 0 ? "; use --html FILE" : "");
    return NULL;
}

static bool is_capable_terminal(int fd)
{
    return isatty(fd) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static bool wants_color(const struct vtp_reporting *reporting)
{
    if (reporting->color && strcmp(reporting->color, "auto") != 0)
        return strcmp(reporting->color, "always") == 0;
    const char *no_color = g_getenv("NO_COLOR");
    return (!no_color || !*no_color) && is_capable_terminal(STDOUT_FILENO);
}

static bool check_flags(struct vtp_reporting *reporting, GError **error)
{
    static const char *const color_choices[] = {"auto", "always", "never", NULL};
    if (reporting->jobs == JOBS_NOT_GIVEN)
        reporting->jobs = (int)MIN(g_get_num_processors(), VTP_LIMIT_JOBS);
    if (reporting->jobs < 1 || reporting->jobs > VTP_LIMIT_JOBS)
        return vtp_error_set(error, VTP_BAD_INPUT, "--jobs takes 1 up to the limit of %d, not %d",
                             VTP_LIMIT_JOBS, reporting->jobs);
    if (reporting->color && !g_strv_contains(color_choices, reporting->color))
        return vtp_error_set(error, VTP_BAD_INPUT, "--color takes auto, always or never, not '%s'",
                             reporting->color);
    return find_format(reporting->format, error) != NULL;
}

static bool is_same_file(const char *first, const char *second)
{
    struct stat a;
    struct stat b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && S_ISREG(a.st_mode) &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/* What a user wrote and path would overwrite, in words; or NULL. */
static const char *input_at(const char *path, char *const *baselines)
{
    g_autofree char *name = g_ascii_strdown(path, -1);
    if (vtp_suite_is_scenario_name(path))
        return "scenario";
    if (g_str_has_suffix(name, ".ti") || g_str_has_suffix(name, ".terminfo"))
        return "terminfo source";
    for (; baselines && *baselines; baselines++) {
        if (is_same_file(path, *baselines))
            return "baseline";
    }
    return NULL;
}

/* In `--html tests/[ab].vt`, the flag takes the first operand for its file. */
static bool check_target(const char *path, char *const *baselines, GError **error)
{
    const char *input = path ? input_at(path, baselines) : NULL;
    return !input || vtp_error_set(error, VTP_BAD_INPUT,
                                   "a report would overwrite the %s %s; give the flag a file name "
                                   "of its own",
                                   input, path);
}

bool vtp_reporting_begin(struct vtp_reporting *reporting, enum vtp_report_kind kind, GError **error)
{
    if (!check_flags(reporting, error) ||
        !check_target(reporting->output, reporting->baselines, error) ||
        !check_target(reporting->html, reporting->baselines, error) ||
        !check_target(reporting->write_baseline, NULL, error))
        return false;
    reporting->report = vtp_report_new(kind, reporting->strict);
    reporting->progress_due =
        is_capable_terminal(STDERR_FILENO) ? g_get_monotonic_time() : G_MAXINT64;
    for (char **path = reporting->baselines; path && *path; path++) {
        /* The list that is being written is read after that. */
        if (g_strcmp0(*path, reporting->write_baseline) != 0 &&
            !vtp_report_add_baseline(reporting->report, *path, error))
            return false;
    }
    return true;
}

static void erase_progress(struct vtp_reporting *reporting)
{
    if (reporting->progress_width > 0)
        (void)fprintf(stderr, "\r%*s\r", reporting->progress_width, "");
    reporting->progress_width = 0;
}

void vtp_reporting_progress(struct vtp_reporting *reporting, size_t tasks_done, size_t task_count)
{
    const gint64 now = g_get_monotonic_time();
    if (now < reporting->progress_due)
        return;
    reporting->progress_due = now + PROGRESS_INTERVAL;
    reporting->progress_width = fprintf(stderr, "\r%zu of %zu done", tasks_done, task_count);
}

void vtp_reporting_add(struct vtp_reporting *reporting, GPtrArray *results, size_t tasks_done,
                       size_t task_count)
{
    /* Not g_ptr_array_extend_and_steal(): that would take the caller's reference too. */
    g_ptr_array_extend(reporting->report->results, results, NULL, NULL);
    g_free(g_ptr_array_steal(results, NULL));
    vtp_reporting_progress(reporting, tasks_done, task_count);
}

/* A NULL path is standard output. */
static bool write_report(const struct vtp_reporting *reporting, vtp_format_writer *writer,
                         const char *path, GError **error)
{
    const struct vtp_report_style style = {!path && wants_color(reporting), reporting->verbose};
    g_autoptr(GString) text = g_string_new(NULL);
    writer(text, reporting->report, style);
    if (path)
        return vtp_file_replace(path, text->str, text->len, error);
    (void)fflush(stdout);
    return vtp_file_write_all(STDOUT_FILENO, text->str, text->len) ||
           vtp_error_set(error, VTP_CANNOT_RUN, "cannot write to standard output: %s",
                         g_strerror(errno));
}

/* One report that cannot be written does not cost the others. error gets the first cause. */
static void write_reports(const struct vtp_reporting *reporting, GError **error)
{
    vtp_format_writer *chosen = find_format(reporting->format, NULL)->write;
    const char *output = g_strcmp0(reporting->output, "-") != 0 ? reporting->output : NULL;
    if (output)
        write_report(reporting, chosen, output, *error ? NULL : error);
    if (reporting->html)
        write_report(reporting, vtp_html_write, reporting->html, *error ? NULL : error);
    write_report(reporting, output ? vtp_pretty_write : chosen, NULL, *error ? NULL : error);
}

enum vtp_status vtp_reporting_finish(struct vtp_reporting *reporting, GError **error)
{
    erase_progress(reporting);
    GError *cause = NULL;
    if (reporting->write_baseline)
        vtp_baseline_write(reporting->report, reporting->write_baseline, &cause);
    vtp_report_close(reporting->report);
    write_reports(reporting, &cause);
    if (!cause)
        return vtp_report_passed(reporting->report) ? VTP_PASSED : VTP_FAILED;
    const enum vtp_status status = vtp_error_status(cause);
    g_propagate_error(error, cause);
    return status;
}

void vtp_reporting_clear(struct vtp_reporting *reporting)
{
    erase_progress(reporting);
    g_free(reporting->format);
    g_free(reporting->output);
    g_free(reporting->html);
    g_strfreev(reporting->baselines);
    g_free(reporting->write_baseline);
    g_free(reporting->color);
    vtp_report_free(reporting->report);
}
