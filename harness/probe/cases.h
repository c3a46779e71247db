/* The probe of every capability whose row is a list of cases and a rule. */
#ifndef VTP_PROBE_CASES_H
#define VTP_PROBE_CASES_H

#include "probe/probe_run.h"

enum vtp_case_preamble {
    VTP_CASE_END,
    VTP_CASE_PLAIN,
    VTP_CASE_FULL_SIZE, /* on a screen of the entry's lines and cols */
    VTP_CASE_BOLD,      /* the pen must survive; only with msgr */
    VTP_CASE_BUSY,      /* in the modes of a running program, which must survive */
    VTP_CASE_COLORED,   /* blanks take the background; only with a sound bce */
    VTP_CASE_REGION,    /* rows VTP_CASE_TOP to VTP_CASE_BOTTOM scroll; only with csr */
};

enum {
    VTP_CASE_TOP = 3,
    VTP_CASE_BOTTOM = 8,
    VTP_LAST_ROW = -1000, /* VTP_LAST_ROW - 1 is the row above it, and so on */
    VTP_LAST_COL = -2000,
};

/* Where the cursor starts, and the parameters. */
struct vtp_case {
    enum vtp_case_preamble scene;
    int row;
    int col;
    struct vtp_args args;
};

/* A row or a column on the trial's screen, for a value that may count from VTP_LAST_ROW or _COL. */
int vtp_cases_resolve(const struct vtp_probe_run *run, int value);

/*
 * Runs each of the row's cases against its rule, and the first again as VTP_CASE_BUSY. needs are
 * the facets that the rule changes.
 */
void vtp_cases_run(struct vtp_probe_run *run, uint64_t needs);

#endif
