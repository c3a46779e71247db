/* What was done and seen in a recording, and its text as a scenario. */
#ifndef VTP_RECORD_RECORDING_H
#define VTP_RECORD_RECORDING_H

#include "program/pty.h"
#include "record/user_action.h"
#include "snapshot/screen.h"

#define VTP_RECORDING_PLACEHOLDER "(hidden)"

enum vtp_recorded_kind {
    VTP_RECORDED_LINE, /* text is the whole line */
    VTP_RECORDED_TYPE,
    VTP_RECORDED_PASTE,
    VTP_RECORDED_KEY, /* text is its name */
    VTP_RECORDED_SCREEN,
};

struct vtp_recording_entry {
    enum vtp_recorded_kind kind;
    GString *text;             /* for a screen: its mask lines */
    bool hidden;               /* it was entered at a password prompt */
    struct vtp_screen *screen; /* NULL unless it is one */
    int line;                  /* where it stood in the last text that was made */
};

struct vtp_recording {
    GString *settings;
    char *spawn;
    GPtrArray *entries; /* of struct vtp_recording_entry */
    int step_seconds;   /* for a `timeout` line; 0 for none */
    size_t size;        /* at least that of the entries' text */
};

struct vtp_recording_style {
    bool key_by_key;  /* text is written as keys, which a program gets one at a time */
    bool show_hidden; /* in place of the placeholder */
};

/* settings are lines for the top of the file. Fails if a line cannot hold them or the command. */
struct vtp_recording *vtp_recording_new(struct vtp_size size, const char *const *settings,
                                        const char *const *argv, GError **error);
void vtp_recording_free(struct vtp_recording *recording);

/* Each of these joins the last entry where one line can say both. */
void vtp_recording_add_text(struct vtp_recording *recording, enum vtp_recorded_kind kind,
                            const GString *text, bool hidden);
/* For a mouse event, a change of focus or a resize. */
void vtp_recording_add_action(struct vtp_recording *recording,
                              const struct vtp_user_action *action);

void vtp_recording_add_wait(struct vtp_recording *recording, const char *text);
/* Does nothing if the last entry is the same screen. */
void vtp_recording_add_screen(struct vtp_recording *recording, const struct vtp_screen *screen);
void vtp_recording_add_exit(struct vtp_recording *recording, struct vtp_pty_exit ending);

/* Whether a `key` line can have this key. */
bool vtp_recording_can_name(const char *key);

GString *vtp_recording_text(struct vtp_recording *recording, struct vtp_recording_style style);

typedef struct vtp_recording vtp_recording;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_recording, vtp_recording_free)

#endif
