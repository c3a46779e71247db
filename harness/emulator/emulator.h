/*
 * The one interface to every emulator: the built-in terminal, libvterm, tmux and adapters.
 *
 * Open an emulator once, and start it for each scenario or trial. Opening starts no process that
 * stays, so an emulator that was never started may be inherited by forked workers; each of them
 * then stops its own copy.
 *
 * Beside any other emulator runs a built-in terminal, the reference, which is fed the same bytes.
 */
#ifndef VTP_EMULATOR_EMULATOR_H
#define VTP_EMULATOR_EMULATOR_H

#include "emulator/ability.h"
#include "emulator/transcript.h"
#include "terminal/input.h"
#include "terminal/terminal.h"

#define VTP_EMULATOR_BUILTIN "builtin"

struct unibi_term;
struct vtp_emulator;

/* "builtin", "libvterm" or "tmux". An unknown name is bad input. */
struct vtp_emulator *vtp_emulator_open(const char *name, GError **error);
/* The same for the command line of an adapter. */
struct vtp_emulator *vtp_emulator_open_adapter(const char *command, GError **error);
struct vtp_emulator *vtp_emulator_builtin(void);
/* Ends its processes. It can be started again. A worker calls this after its last task. */
void vtp_emulator_stop(struct vtp_emulator *emulator);
void vtp_emulator_free(struct vtp_emulator *emulator);

const char *vtp_emulator_name(const struct vtp_emulator *emulator);
/* Such as "0.1.4"; NULL if it does not say. */
const char *vtp_emulator_version(const struct vtp_emulator *emulator);
bool vtp_emulator_is_builtin(const struct vtp_emulator *emulator);
const struct vtp_abilities *vtp_emulator_abilities(const struct vtp_emulator *emulator);
/* Whether it has all of these enum vtp_ability bits, as its own or borrowed. */
bool vtp_emulator_can(const struct vtp_emulator *emulator, unsigned abilities);

/* The domain of an error that says what an emulator cannot do: the outcome is unverified. */
#define VTP_UNVERIFIED (vtp_emulator_unverified_quark())
GQuark vtp_emulator_unverified_quark(void);
/* Sets such an error, "tmux cannot " and then deed, and returns false. */
bool vtp_emulator_refuse(const struct vtp_emulator *emulator, const char *deed, GError **error);

struct vtp_emulator_setup {
    struct vtp_size size;
    const struct unibi_term *entry; /* the built-in terminal acts as it says; NULL is xterm */
    bool latin1;                    /* needs VTP_CAN_LATIN1, and no entry */
    int seconds;                    /* how long to wait for an answer; 0 is the default */
    struct vtp_terminal_features features; /* of the reference */
};

/* Refuses features that change what a program sees, unless the emulator has them too. */
bool vtp_emulator_check_features(const struct vtp_emulator *emulator,
                                 struct vtp_terminal_features features, GError **error);

/* A terminal as if just switched on, even after a failure. Everything below needs this first. */
void vtp_emulator_start(struct vtp_emulator *emulator, const struct vtp_emulator_setup *setup);
/*
 * NULL, or how the emulator itself has failed since it was started: "libvterm crashed with
 * SIGSEGV". It then ignores what is written, and what is read means nothing. Writes may be
 * queued, so ask after reading, or after vtp_emulator_sync().
 */
const char *vtp_emulator_failure(const struct vtp_emulator *emulator);
/* Waits until it has taken in all that was written. False if it has failed. */
bool vtp_emulator_sync(struct vtp_emulator *emulator);
/* The failure so far as an error of status VTP_FAILED. It does not wait. */
bool vtp_emulator_check(const struct vtp_emulator *emulator, GError **error);
/* Until the next start, adds all that it is given to transcript. */
void vtp_emulator_record(struct vtp_emulator *emulator, struct vtp_transcript *transcript);

/* Any bytes, split anywhere. */
void vtp_emulator_write(struct vtp_emulator *emulator, const char *bytes, size_t length);
/* Needs VTP_CAN_RESIZE, which the second function checks. */
void vtp_emulator_resize(struct vtp_emulator *emulator, struct vtp_size size);
bool vtp_emulator_check_resize(const struct vtp_emulator *emulator, GError **error);
struct vtp_size vtp_emulator_size(const struct vtp_emulator *emulator);

/* With the cursor. Never NULL, and valid until the next start, write or resize. */
const struct vtp_screen *vtp_emulator_screen(struct vtp_emulator *emulator);
/* The same, but its styles may be wrong. That is cheaper on some emulators. */
const struct vtp_screen *vtp_emulator_text(struct vtp_emulator *emulator);
/* Those that are not in its abilities' `modes` are the reference's. Valid as long. */
const struct vtp_modes *vtp_emulator_modes(struct vtp_emulator *emulator);
/* Without VTP_CAN_TITLE, the reference's. Valid as long. */
const char *vtp_emulator_title(struct vtp_emulator *emulator);
/* Moves its answers to queries so far to the end of out. */
void vtp_emulator_take_replies(struct vtp_emulator *emulator, GString *out);

/* These five are as in terminal/terminal.h. */
const GArray *vtp_emulator_effects(struct vtp_emulator *emulator);
bool vtp_emulator_effects_overflowed(struct vtp_emulator *emulator);
void vtp_emulator_forget_effects(struct vtp_emulator *emulator);
void vtp_emulator_log_effects(struct vtp_emulator *emulator, bool on);
void vtp_emulator_tally_effects(struct vtp_emulator *emulator, struct vtp_tally *tally);

enum vtp_event_kind {
    VTP_EVENT_KEY,
    VTP_EVENT_MOUSE,
    VTP_EVENT_PASTE,
    VTP_EVENT_FOCUS,
};

/* What a user does at the terminal. */
struct vtp_event {
    enum vtp_event_kind kind;
    struct vtp_key key;
    struct vtp_mouse mouse;
    const char *text; /* to paste */
    size_t length;
    bool focused;
};

/*
 * Appends what the emulator sends for the event: nothing if the program has not asked for such
 * events. False if it has no way to make this event, or has failed.
 */
bool vtp_emulator_input(struct vtp_emulator *emulator, const struct vtp_event *event, GString *out);

/* As vtp_terminal_unknown_note(). Only the built-in terminal says what it does not know. */
char *vtp_emulator_unknown_note(const struct vtp_emulator *emulator);

/*
 * The reference, until the next start; for the built-in emulator, the terminal itself. It says
 * what the bytes asked for, such as whether they end inside a sequence. Do not write to it. To
 * judge the emulator by it, first ask vtp_emulator_can().
 */
struct vtp_terminal *vtp_emulator_reference(const struct vtp_emulator *emulator);

typedef struct vtp_emulator vtp_emulator;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_emulator, vtp_emulator_free)

#endif
