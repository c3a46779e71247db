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
};

struct vtp_deviation {
    struct vtp_scope scope;
    const char *version;
    const char *reason;
    int line;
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
    const char *last_port; /* what a row added at the end of the file would apply to */
};

/* Takes file. port is what rows apply to until a `port` line says otherwise; it may be NULL. */
struct vtp_baseline *vtp_baseline_parse(struct vtp_text_file *file, const char *port,
                                        GError **error);
void vtp_baseline_free(struct vtp_baseline *baseline);

/* Notes the result in every row that covers it, and returns the narrowest of them, or NULL. */
const struct vtp_deviation *vtp_baseline_observe(struct vtp_baseline *baseline,
                                                 const struct vtp_result *result);

/* The first column of a row, and a name as it has to be written there. */
void vtp_baseline_print_scope(GString *out, const struct vtp_scope *scope);
void vtp_baseline_print_name(GString *out, const char *name);

typedef struct vtp_baseline vtp_baseline;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_baseline, vtp_baseline_free)

#endif
