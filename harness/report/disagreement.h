/* Where the emulators of one run give different results for the same scenario or capability. */
#ifndef VTP_REPORT_DISAGREEMENT_H
#define VTP_REPORT_DISAGREEMENT_H

#include "report/report.h"

/* Emulators that gave the same. */
struct vtp_camp {
    GString *emulators;                /* "tmux, xterm.js" */
    const struct vtp_result *result;   /* of the first of them */
    const struct vtp_finding *finding; /* NULL if the expectation held */
    const struct vtp_screen *screen;   /* theirs; or the expected one, if it held; or NULL */
};

/* They part at the first expectation that they judge differently. */
struct vtp_disagreement {
    const struct vtp_result *result;   /* one that has `finding` */
    const struct vtp_finding *finding; /* its `expected` is what the camps' screens are held to */
    GArray *camps;                     /* of struct vtp_camp; at least two */
};

/*
 * An array that owns its struct vtp_disagreement, which borrow from the report. Those that fail the
 * run come first. An emulator on which a result is skipped or unverified is in no camp.
 */
GPtrArray *vtp_disagreements_find(const struct vtp_report *report);

/* "idlok/off (ncursesw, xterm)": the title without an emulator. Safe to show. */
void vtp_disagreement_title(GString *out, const struct vtp_disagreement *disagreement);
/* "as expected", the reason of a known fault, or what was wrong. It is raw text. */
const char *vtp_camp_gist(const struct vtp_camp *camp);

#endif
