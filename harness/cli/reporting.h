/* The flags and the ending that check, compare and terminfo share. */
#ifndef VTP_CLI_REPORTING_H
#define VTP_CLI_REPORTING_H

#include "base/error.h"
#include "report/report.h"

/* Start with {0}. */
struct vtp_reporting {
    /* Filled in by the command line. */
    char *format;         /* --format */
    char *output;         /* --output FILE; standard output then gets the pretty report */
    char *html;           /* --html FILE; when set, record frames */
    char **baselines;     /* --baseline FILE, repeatable */
    char *write_baseline; /* --write-baseline FILE */
    char *color;          /* --color auto|always|never */
    gboolean strict;      /* --strict */
    gboolean verbose;     /* --verbose: list what passed too */
    int jobs;             /* --jobs; the number of cores by default */

    /* Made by vtp_reporting_begin(). */
    struct vtp_report *report;
    gint64 progress_due;
    int progress_width;
};

GOptionGroup *vtp_reporting_options(struct vtp_reporting *reporting);

/* Checks the flags, reads the baselines and starts the report. */
bool vtp_reporting_begin(struct vtp_reporting *reporting, enum vtp_report_kind kind,
                         GError **error);
/* Shown now and then, if standard error is a terminal. */
void vtp_reporting_progress(struct vtp_reporting *reporting, size_t tasks_done, size_t task_count);
/* Takes the results out of the array, and shows progress. */
void vtp_reporting_add(struct vtp_reporting *reporting, GPtrArray *results, size_t tasks_done,
                       size_t task_count);
/* Applies the baselines and writes every report that was asked for. */
enum vtp_status vtp_reporting_finish(struct vtp_reporting *reporting, GError **error);
void vtp_reporting_clear(struct vtp_reporting *reporting);

typedef struct vtp_reporting vtp_reporting;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_reporting, vtp_reporting_clear)

#endif
