/* A list of known deviations. docs/baselines.md has the format. */
#ifndef VTP_REPORT_BASELINE_H
#define VTP_REPORT_BASELINE_H

#include "base/text_file.h"
#include "result/result.h"

/* What a deviation applies to. NULL matches anything. */
struct vtp_scope {
    const char *rule; /* "-" for a scenario that names none */
    const char *scenario;
    const char *term;
    const char *port;
    bool crashes; /* the row says so */
};

struct vtp_deviation {
    struct vtp_scope scope;
    const char *version;
    const char *reason;
    int line;
    bool covers_crash;
    /* What the run showed of it. */
    bool failed;
    bool passed;
    bool skipped;
};

struct vtp_baseline {
    struct vtp_text_file *file;
    bool shipped;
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

/* The narrowest rows that name a result. Either may be NULL. */
struct vtp_listing {
    const struct vtp_deviation *covers;
    const struct vtp_deviation *lacks_crashes; /* it would cover the result, but for the crash */
};

/* Also notes the result in every row that names it. */
struct vtp_listing vtp_baseline_observe(struct vtp_baseline *baseline,
                                        const struct vtp_result *result);

/* The first column of a row, and a name as it has to be written there. */
void vtp_baseline_print_scope(GString *out, const struct vtp_scope *scope);
void vtp_baseline_print_name(GString *out, const char *name);

typedef struct vtp_baseline vtp_baseline;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_baseline, vtp_baseline_free)

#endif
