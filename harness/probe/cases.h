/* One probe for all capabilities whose row gives a list of cases and a rule for the effect. */
#ifndef VTP_PROBE_CASES_H
#define VTP_PROBE_CASES_H

#include "probe/trial.h"

enum vtp_case_preamble {
    VTP_CASE_END,
    VTP_CASE_PLAIN,
    VTP_CASE_FULL_SIZE,     /* on a screen of the entry's lines and cols */
    VTP_CASE_BOLD,          /* the pen must survive; only with msgr */
    VTP_CASE_PROGRAM_MODES, /* in a running program's modes, which must survive */
    VTP_CASE_COLORED,       /* blanks take the background; only if bce passed */
    VTP_CASE_REGION,        /* rows VTP_CASE_TOP to VTP_CASE_BOTTOM scroll; only with csr */
};

enum {
    VTP_CASE_TOP = 3,
    VTP_CASE_BOTTOM = 8,
    VTP_LAST_ROW = -1000, /* VTP_LAST_ROW - 1 is the row above it, and so on */
    VTP_LAST_COL = -2000,
};

/* One trial. Positions and parameters may count from VTP_LAST_ROW or VTP_LAST_COL. */
struct vtp_case {
    enum vtp_case_preamble preamble;
    struct vtp_pos start; /* of the cursor */
    struct vtp_args args;
};

/* Turns such a value into a row or a column of the trial's screen. */
int vtp_cases_resolve(const struct vtp_probe_run *run, int value);

/* Runs each of the row's cases, and the first again as VTP_CASE_PROGRAM_MODES. */
void vtp_cases_run(struct vtp_probe_run *run);

#endif
