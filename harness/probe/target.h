/*
 * A target is a terminal that probes run against: the built-in one, or the one that vtproof runs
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
    const char *unseen;   /* if what the bytes did cannot be read, the reason */
    bool silenced;        /* the bytes stopped the terminal from answering for a while */
    bool unsteady;        /* it gave another result each time, so nothing can be concluded */

    /* If the expected change of pen cannot be read in this terminal, that change: "blinking". */
    const char *invisible;
};

/* A key by the name of its X keysym. Its modifiers are those of terminal/input.h, or these. */
#define VTP_KEYSTROKE_NUM_LOCK 8U
#define VTP_KEYSTROKE_SUPER 16U
struct vtp_keystroke {
    const char *name;
    unsigned modifiers;
};

#define VTP_GESTURE_PASTED "pasted"
enum vtp_gesture_kind {
    VTP_GESTURE_KEY,
    VTP_GESTURE_CLICK,   /* of the left button */
    VTP_GESTURE_PASTE,   /* of VTP_GESTURE_PASTED */
    VTP_GESTURE_REFOCUS, /* the window loses the focus, and gains it again */
};

/* Something that a user does, which makes a terminal send bytes. */
struct vtp_gesture {
    enum vtp_gesture_kind kind;
    struct vtp_keystroke key;
    const char *setup; /* the bytes that the terminal gets first, after a reset */
    bool afresh;       /* even if it has been made before, and with no trace of other gestures */
};

struct vtp_target {
    /* Sets up for the plays that follow, and returns the state that they start in. */
    const struct vtp_term_state *(*prepare)(struct vtp_target *target,
                                            struct vtp_target_config config);
    /* An error ends the run. */
    bool (*play)(struct vtp_target *target, struct vtp_play *play, GError **error);
    /* Optional. Returns what the terminal sent, until the next call; NULL on an error. */
    const char *(*gesture)(struct vtp_target *target, const struct vtp_gesture *gesture,
                           GError **error);
    /* Optional. Plays again, for PNG files of the expected screen and the actual one. */
    void (*illustrate)(struct vtp_target *target, const struct vtp_play *play, GBytes **expected,
                       GBytes **actual);
    /* Leaves the terminal as it was found. */
    void (*free)(struct vtp_target *target);

    uint64_t readable; /* facets */
    bool live;         /* a real terminal, which may lack some standard sequences */
    bool named;        /* the user chose it, as every live one: what differs from it is a fault */
    int erase;         /* the erase character of its tty, or 0 */
    const char *entry; /* the name or the file of the entry that the terminal sets, or NULL */
};

struct vtp_emulator;

struct vtp_target *vtp_builtin_target_new(void);
/* The emulator must outlive it. */
struct vtp_target *vtp_emulator_target_new(struct vtp_emulator *emulator);

struct vtp_live_options {
    const GPtrArray *capture; /* a command that prints the screen, or NULL */
    int seconds;              /* how long to wait for an answer */
    bool disposable;          /* also play bytes whose effect cannot be undone */
};

/* The controlling terminal. Only one can be open at a time. */
struct vtp_target *vtp_live_open(const struct vtp_live_options *options, GError **error);

/* Starts a terminal on a private X server. vtproof's own command is appended to `command`. */
struct vtp_target *vtp_window_open(GPtrArray *command, int seconds, GError **error);

static inline bool vtp_target_is_named(const struct vtp_target *target)
{
    return target->named || target->live;
}

static inline void vtp_target_free(struct vtp_target *target)
{
    target->free(target);
}

typedef struct vtp_target vtp_target;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_target, vtp_target_free)

#endif
