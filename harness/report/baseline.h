/* A list of known deviations. docs/baselines.md has the format. */
#ifndef VTP_REPORT_BASELINE_H
#define VTP_REPORT_BASELINE_H

#include "base/text_file.h"
#include "result/result.h"

enum {
    VTP_BASELINE_EXACT_FORMAT = 3
};

/* What a deviation applies to. NULL matches anything. */
struct vtp_scope {
    const char *rule; /* "-" for a scenario that names none */
    const char *scenario;
    const char *term;
    const char *port;
    const char *emulator;
    bool crashes; /* the row says so */
    bool exact;   /* a row of format 3, which covers one finding or a skip, and nothing else */
};

/* What an exact row records. */
struct vtp_sighting {
    bool skipped;    /* the port lacked something that the scenario calls; there is no digest */
    uint32_t digest; /* the finding's */
    int line;        /* of the expectation, for the reader only; 0 if there is none */
};

/* Of a finding or, for NULL, of a skip. */
struct vtp_sighting vtp_sighting_of(const struct vtp_finding *finding);

struct vtp_deviation {
    struct vtp_scope scope;
    struct vtp_sighting sighting;
    struct vtp_deviation *next; /* another exact row of the same scope */
    const char *version;
    const char *reason;
    const struct vtp_baseline *list;
    int line;
    bool covers_crash;
    /* What the run showed of it. */
    bool needed;  /* it covered something */
    bool ran;     /* a scenario that it names was judged */
    bool skipped; /* one was not */
};

struct vtp_baseline {
    struct vtp_text_file *file;
    bool shipped;
    bool complete; /* it is in format 3: whatever it does not list is a failure, notes too */
    GPtrArray *deviations; /* of struct vtp_deviation, in the file's order */
    GHashTable *by_scope;
    GStringChunk *strings;
    /* What the last `port` and `format` lines say of the rows below them, and so of a new row. */
    const char *last_port;
    int last_format; /* in format 1, every row covers a crash */
};

/* Takes file. port is what rows apply to until a `port` line says otherwise; it may be NULL. */
struct vtp_baseline *vtp_baseline_parse(struct vtp_text_file *file, const char *port,
                                        GError **error);
void vtp_baseline_free(struct vtp_baseline *baseline);

/* The rows that name a result. Start with {0}; it can gather those of several lists. */
struct vtp_baseline_rows {
    const struct vtp_deviation *covers;        /* the narrowest that covers the whole result */
    const struct vtp_deviation *lacks_crashes; /* it would, but for the crash */
    GSList *exact;                             /* of struct vtp_deviation: those that matched */
};

/* Adds to rows, and notes the result in every row that names it. */
void vtp_baseline_observe(struct vtp_baseline *baseline, const struct vtp_result *result,
                          struct vtp_baseline_rows *rows);
/* The exact row that records this finding or, for NULL, the skip. NULL if there is none. */
const struct vtp_deviation *vtp_baseline_rows_find(const struct vtp_baseline_rows *rows,
                                                   const struct vtp_finding *finding);
void vtp_baseline_rows_clear(struct vtp_baseline_rows *rows);

/* The first column of a row, and a name as it has to be written there. */
void vtp_baseline_print_scope(GString *out, const struct vtp_scope *scope,
                              struct vtp_sighting sighting);
void vtp_baseline_print_name(GString *out, const char *name);

typedef struct vtp_baseline_rows vtp_baseline_rows;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_baseline_rows, vtp_baseline_rows_clear)
typedef struct vtp_baseline vtp_baseline;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_baseline, vtp_baseline_free)

#endif
