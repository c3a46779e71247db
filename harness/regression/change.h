/* The first thing that two builds do differently in a listing. */
#ifndef VTP_REGRESSION_CHANGE_H
#define VTP_REGRESSION_CHANGE_H

#include "regression/record.h"
#include "snapshot/screen.h"

/* The plainest come first. */
enum vtp_change_kind {
    VTP_CHANGE_CRASH, /* of the new build alone; or a hang, or a flood */
    VTP_CHANGE_VALUE, /* returned or stored */
    VTP_CHANGE_WINDOW,
    VTP_CHANGE_SCREEN,
    VTP_CHANGE_TTY,
    VTP_CHANGE_OUTPUT, /* the same screen, by other bytes */
    VTP_CHANGE_NONE,
};

const char *vtp_change_name(enum vtp_change_kind kind);

/* Start with {0}. */
struct vtp_change {
    enum vtp_change_kind kind;
    guint line;
    guint first_line; /* with a change of any kind, which may be a less plain one; else G_MAXUINT */
    bool follows_mishap;           /* of the old build, after which nothing can be trusted */
    struct vtp_record *records[2]; /* by enum vtp_build */
};

/*
 * Runs the listing on both builds, after vtp_runnable_new() has pruned it. A line at
 * which the old build fails is not compared.
 */
bool vtp_change_find(const struct vtp_builds *builds, struct vtp_listing *listing,
                     enum vtp_digests digests, struct vtp_change *change, GError **error);
/* Compares the records that change already has. */
void vtp_change_locate(const struct vtp_builds *builds, const struct vtp_listing *listing,
                       struct vtp_change *change);
/* What the terminal showed after the change's line. The caller frees it. */
struct vtp_screen *vtp_change_screen(const struct vtp_listing *listing,
                                     const struct vtp_change *change, enum vtp_build build);
void vtp_change_clear(struct vtp_change *change);

typedef struct vtp_change vtp_change;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_change, vtp_change_clear)

#endif
