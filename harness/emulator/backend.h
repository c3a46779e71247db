/* What each kind of emulator supplies. Only emulator.c calls it. */
#ifndef VTP_EMULATOR_BACKEND_H
#define VTP_EMULATOR_BACKEND_H

#include "emulator/emulator.h"

/* What an emulator says about itself when it is opened. The strings become the caller's. */
struct vtp_emulator_identity {
    char *name;
    char *version; /* may be NULL */
    struct vtp_abilities abilities;
};

/* What a read fills in, as far as the abilities go. */
struct vtp_emulator_view {
    struct vtp_screen *screen; /* has the right size, and what the last read left in it */
    struct vtp_modes modes;    /* at first the reference's */
    GString *title;
    bool text_only; /* a back end may leave the cells' styles wrong, if that saves time */
    bool partial;   /* it sets this if it has done so */
};

/* Where a back end appends what the bytes caused, during any call. It may keep a copy. */
struct vtp_emulator_output {
    GString *replies;
    GArray *effects; /* of struct vtp_effect; only with VTP_CAN_EFFECTS as its own */
};

/*
 * An error from any function but open is the emulator's own failure. Its message follows the
 * emulator's name: "crashed with SIGSEGV". After one, stop is called before the next start.
 */
struct vtp_emulator_backend {
    /* Returns the state for the others, and leaves no process. command is NULL but for adapters. */
    void *(*open)(const char *command, struct vtp_emulator_identity *identity, GError **error);
    /* Starts its process if there is none, and resets the terminal. setup->seconds is not 0. */
    bool (*start)(void *state, const struct vtp_emulator_setup *setup,
                  const struct vtp_emulator_output *output, GError **error);
    /* Writes are gathered: this comes just before another call, or when many bytes wait. */
    bool (*write)(void *state, const char *bytes, size_t length, GError **error);
    bool (*resize)(void *state, struct vtp_size size, GError **error);
    /* Returns once all that was written has had its effect and its replies. view may be NULL. */
    bool (*read)(void *state, struct vtp_emulator_view *view, GError **error);
    /* Only for its own abilities. It clears *possible if it cannot make this very event. */
    bool (*input)(void *state, const struct vtp_event *event, GString *out, bool *possible,
                  GError **error);
    /* Ends its processes, if it has any. */
    void (*stop)(void *state);
    void (*free)(void *state);
};

/* Opens an emulator of this kind. Tests bring kinds of their own. */
struct vtp_emulator *vtp_emulator_open_backend(const struct vtp_emulator_backend *backend,
                                               const char *command, GError **error);

#endif
