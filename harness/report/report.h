/* A whole run's results, ready to be written in any format. */
#ifndef VTP_REPORT_REPORT_H
#define VTP_REPORT_REPORT_H

#include "result/result.h"

enum vtp_report_kind {
    VTP_REPORT_CHECK,
    VTP_REPORT_COMPARE,
    VTP_REPORT_TERMINFO, /* capabilities, and the suite run under each entry */
};

struct vtp_report {
    enum vtp_report_kind kind;
    bool strict;
    /* A filter or a path left scenarios out, so a listed rule may fail in one that did not run. */
    bool partial;
    GPtrArray *results;   /* of struct vtp_result, in the order of the run */
    GPtrArray *ports;     /* of struct vtp_detail: name and version */
    GPtrArray *emulators; /* likewise */
    GPtrArray *remarks;   /* of char *: lines for the summary */
    GPtrArray *baselines; /* of struct vtp_baseline */
    GPtrArray *stale;     /* of struct vtp_result: a note for each listed deviation that passed */
    size_t counts[VTP_VERDICT_COUNT];
    size_t warnings;
};

struct vtp_report *vtp_report_new(enum vtp_report_kind kind, bool strict);
void vtp_report_free(struct vtp_report *report);

/* "check", "compare" or "terminfo" */
const char *vtp_report_command(const struct vtp_report *report);

/* Also picks up the list of known deviations that ships for a port of that name. */
bool vtp_report_add_port(struct vtp_report *report, const char *name, const char *version,
                         GError **error);
void vtp_report_add_emulator(struct vtp_report *report, const char *name, const char *version);
void vtp_report_add_remark(struct vtp_report *report, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The version of that port or emulator, or NULL. */
const char *vtp_report_port_version(const struct vtp_report *report, const char *port);
const char *vtp_report_emulator_version(const struct vtp_report *report, const char *emulator);
bool vtp_report_add_baseline(struct vtp_report *report, const char *path, GError **error);

/* After the last result: applies the known deviations and counts the verdicts. */
void vtp_report_close(struct vtp_report *report);
/* Whether this result makes the run fail. */
bool vtp_report_fails(const struct vtp_report *report, const struct vtp_result *result);
bool vtp_report_passed(const struct vtp_report *report);

#endif
