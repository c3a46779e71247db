/* The two builds, and what programs may use on them. */
#ifndef VTP_REGRESSION_BUILDS_H
#define VTP_REGRESSION_BUILDS_H

#include "compare/user_filter.h"
#include "port/port.h"

enum vtp_build {
    VTP_OLD,
    VTP_NEW,
};

struct vtp_builds {
    struct vtp_port *ports[2]; /* by enum vtp_build */
    GPtrArray *entries;        /* those that both can use; the first is the usual one */
    bool reads_terminfo;       /* so that capabilities can be hidden */
    bool *unusable;            /* for each row: a build lacks it, or the user left it out */
    unsigned left_out_text;    /* of enum vtp_text_kind */
    GPtrArray
        *changed_rows;   /* see changed_code.h; empty if nothing is known, or much has changed */
    bool ignores_output; /* of what the terminal receives, only the screen counts */
};

/* Set the ports first. Without a term it takes many. `without` is the user's lists, or NULL. */
bool vtp_builds_prepare(struct vtp_builds *builds, const char *term, char *const *without,
                        GError **error);
/* Leaves the ports to their owner. */
void vtp_builds_clear(struct vtp_builds *builds);

/* The row, if programs may use it; else NULL. */
const struct vtp_row *vtp_builds_row(const struct vtp_builds *builds, const char *name);

typedef struct vtp_builds vtp_builds;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_builds, vtp_builds_clear)

#endif
