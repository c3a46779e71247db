/* Runs a listing on one build, and keeps what each line gave. */
#ifndef VTP_REGRESSION_RECORD_H
#define VTP_REGRESSION_RECORD_H

#include "regression/builds.h"
#include "regression/listing.h"

/* The rows whose answers are a window's state, and then its cells; each list ends with NULL. */
extern const char *const vtp_record_state_queries[];
extern const char *const vtp_record_cell_queries[];

enum vtp_digests {
    VTP_DIGEST_TTY, /* alone */
    VTP_DIGEST_WINDOWS_TOO,
};

/* A listing, parsed for both builds. */
struct vtp_runnable;

/* Takes those lines out of the listing that name a variable or a row which is not there. */
struct vtp_runnable *vtp_runnable_new(const struct vtp_builds *builds, struct vtp_listing *listing,
                                      enum vtp_digests digests);
void vtp_runnable_free(struct vtp_runnable *runnable);
/* Its variables and statements. */
const struct vtp_script *vtp_runnable_script(const struct vtp_runnable *runnable);

/* What one line gave. The strings are never NULL. */
struct vtp_observed {
    const char *value;
    const char *outputs;
    bool is_mishap; /* it crashed, hung or was refused, and the driver went on; value says which */
    const char *window_digest;
    const char *tty_digest;
    size_t bytes_end; /* in the record's bytes */
};

struct vtp_record {
    GArray *lines; /* of struct vtp_observed, for each line that the driver answered */
    char *failure; /* how the driver ended at the next line; NULL if it did not */
    bool started;  /* initscr() returned */
    GString *bytes;
    GStringChunk *strings;
};

/* NULL if the run could not be carried out. */
struct vtp_record *vtp_record_run(const struct vtp_runnable *runnable, struct vtp_port *port,
                                  GError **error);
void vtp_record_free(struct vtp_record *record);

static inline const struct vtp_observed *vtp_record_line(const struct vtp_record *record,
                                                         guint index)
{
    return &g_array_index(record->lines, struct vtp_observed, index);
}

/* Whether the line crashed, hung or was refused, or the driver had ended before it. */
static inline bool vtp_record_failed_at(const struct vtp_record *record, guint index)
{
    return index >= record->lines->len || vtp_record_line(record, index)->is_mishap;
}

/* The gravest come last. */
enum vtp_line_mishap {
    VTP_LINE_RAN,
    VTP_LINE_SKIPPED, /* after too many mishaps */
    VTP_LINE_REFUSED, /* by the driver, so the port has not seen it */
    VTP_LINE_CRASHED, /* or went wrong in another way that costs no time */
    VTP_LINE_STALLED, /* it hung, waited, or ended the driver */
};

enum vtp_line_mishap vtp_record_mishap(const struct vtp_record *record, guint index);
bool vtp_record_has_hung(const struct vtp_record *record);

/* The size that a VTP_LINE_RESIZE asks for. */
struct vtp_size vtp_record_new_size(const struct vtp_line *line);

typedef struct vtp_runnable vtp_runnable;
typedef struct vtp_record vtp_record;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_runnable, vtp_runnable_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_record, vtp_record_free)

#endif
