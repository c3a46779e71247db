/*
 * A target is a terminal that probes run against: the embedded one, or the one that vtproof runs
 * in. It resets the terminal, plays bytes on it, and reads back what it can.
 */
#ifndef VTP_PROBE_TARGET_H
#define VTP_PROBE_TARGET_H

#include "probe/term_state.h"

/* The smallest screen that the probes fit on, and the one that most of them ask for. */
#define VTP_TARGET_SMALL ((struct vtp_size){.cols = 24, .rows = 12})

/* The terminal that a trial asks for. A live target keeps its own size. */
struct vtp_target_config {
    struct vtp_size size;
    bool eight_bit; /* 0x9b is CSI */
    bool primary;   /* not the alternate screen; on a live target, without the pattern */
};

struct vtp_play {
    const char *bytes;
    size_t length;
    size_t preamble_length; /* bells, answers and unknown sequences count only after it */
    const struct vtp_term_state *expected; /* copied to `actual` for what cannot be read */

    /* Filled in by the target. */
    struct vtp_term_state *actual;
    char unknown[VTP_TERM_STATE_TEXT]; /* the first sequence that it says it does not know, or "" */
    const char *declined; /* if it refused to play, the lasting effect that was the reason */
    bool silenced;        /* the bytes stopped the terminal from answering for a while */
};

struct vtp_target {
    /* Sets up for the plays that follow, and returns the state that they start in. */
    const struct vtp_term_state *(*prepare)(struct vtp_target *target,
                                            struct vtp_target_config config);
    /* An error ends the run. */
    bool (*play)(struct vtp_target *target, struct vtp_play *play, GError **error);
    /* Leaves the terminal as it was found. */
    void (*free)(struct vtp_target *target);

    uint64_t readable; /* facets */
    bool live;         /* a real terminal, which may lack some standard sequences */
    int erase;         /* the erase character of its tty, or 0 */
};

struct vtp_target *vtp_embedded_new(void);

struct vtp_live_options {
    const GPtrArray *capture; /* a command that prints the screen, or NULL */
    int seconds;              /* how long to wait for an answer */
    bool disposable;          /* also play bytes whose effect cannot be undone */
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
