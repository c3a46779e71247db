/* A report's results as a table: a row for each rule, a column for each port, entry, emulator. */
#ifndef VTP_REPORT_MATRIX_H
#define VTP_REPORT_MATRIX_H

#include "report/report.h"

struct vtp_column {
    const char *port; /* NULL when terminfo entries are verified */
    const char *term;
    const char *emulator; /* NULL for the built-in terminal, and for a live one */
    char *label;          /* whatever tells it from the other columns */
    GPtrArray *results;   /* borrowed from the report */
    GHashTable *worst;    /* rule to the result that stands for it */
    size_t counts[VTP_VERDICT_COUNT];
    size_t bytes;        /* written in all of its scenarios */
    size_t common_bytes; /* in those that every column ran: the figure to compare */
};

struct vtp_matrix {
    GPtrArray *rules;   /* of const char *, sorted */
    GPtrArray *columns; /* of struct vtp_column, in the order of the run */
    size_t common_scenarios;
};

/* It borrows from the report. */
struct vtp_matrix *vtp_matrix_new(const struct vtp_report *report);
void vtp_matrix_free(struct vtp_matrix *matrix);

typedef struct vtp_matrix vtp_matrix;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_matrix, vtp_matrix_free)

#endif
