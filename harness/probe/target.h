/*
 * A terminal that probes run against: the embedded one, or the one that vtproof runs in. A target
 * plays bytes from a state of rest and reads back what it can.
 */
#ifndef VTP_PROBE_TARGET_H
#define VTP_PROBE_TARGET_H

#include "probe/view.h"

/* The smallest screen that the probes fit on, and the one that most of them ask for. */
#define VTP_TARGET_SMALL ((struct vtp_size){.cols = 24, .rows = 12})

/* What a trial asks for. A target may offer something else: see vtp_target.rest. */
struct vtp_stage {
    struct vtp_size size;
    bool eight_bit; /* 0x9b is CSI */
    bool primary;   /* not on the alternate screen, and without the pattern if it is the user's */
};

struct vtp_play {
    const char *bytes;
    size_t length;
    size_t scene_length;             /* bells, answers and unknown sequences count after it */
    const struct vtp_view *expected; /* stands in for all that cannot be read */

    /* Filled in by the target. */
    struct vtp_view *actual;
    char unknown[VTP_VIEW_TEXT]; /* the first sequence that it says it does not know, or "" */
    const char *declined;        /* the lasting effect that kept it from playing, or NULL */
    bool silenced;               /* the bytes stopped it from answering, until it was revived */
};

struct vtp_target {
    /* Chooses the stage for the plays that follow, and returns the view that they start in. */
    const struct vtp_view *(*rest)(struct vtp_target *target, struct vtp_stage stage);
    /* An error ends the run. */
    bool (*play)(struct vtp_target *target, struct vtp_play *play, GError **error);
    /* Leaves the terminal as it was found. */
    void (*free)(struct vtp_target *target);

    uint64_t readable; /* facets */
    bool live;         /* it is the entry's own terminal, and may not follow the standard */
    int erase;         /* the erase character of its tty, or 0 */
};

struct vtp_target *vtp_embedded_new(void);

struct vtp_live_options {
    const GPtrArray *capture; /* a command that prints the screen, or NULL */
    int seconds;              /* how long to wait for an answer */
    bool disposable;          /* play what has a lasting effect too */
};

/* The controlling terminal. Only one can be open at a time. */
struct vtp_target *vtp_live_open(const struct vtp_live_options *options, GError **error);

static inline void vtp_target_free(struct vtp_target *target)
{
    target->free(target);
}

typedef struct vtp_target vtp_target;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_target, vtp_target_free)

#endif
