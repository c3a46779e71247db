/* What a scenario does to the terminal or the program, other than a call. */
#ifndef VTP_SCENARIO_ACTION_H
#define VTP_SCENARIO_ACTION_H

#include "program/sought.h"
#include "scenario/line_reader.h"
#include "terminal/input.h"

enum vtp_action_kind {
    VTP_ACTION_WRITE,
    VTP_ACTION_TYPE,
    VTP_ACTION_KEYS,
    VTP_ACTION_PASTE,
    VTP_ACTION_MOUSE,
    VTP_ACTION_RESIZE,
    VTP_ACTION_SPAWN,
    VTP_ACTION_FINISH,
    VTP_ACTION_FOCUS,
    VTP_ACTION_SIGNAL,
    VTP_ACTION_FILE,
    VTP_ACTION_COPY,
};

struct vtp_action {
    enum vtp_action_kind kind;
    GString *bytes;           /* WRITE, TYPE, PASTE, FILE; else NULL */
    GArray *keys;             /* KEYS: of struct vtp_key; else NULL */
    GStrv argv;               /* SPAWN; else NULL */
    char *file_name;          /* FILE, COPY: in the working folder; else NULL */
    char *source;             /* COPY, as it was written; else NULL */
    struct vtp_sought target; /* MOUSE: if it has a pattern, that stands for the position */
    union {
        struct vtp_size size;
        struct vtp_mouse mouse;
        bool focused;
        int signal_number;
    };
};

/*
 * Reads a line, on a screen of that size. If it is no action, returns false and sets no error.
 * Whether or not it succeeds, action then needs vtp_action_clear().
 */
bool vtp_action_parse(struct vtp_action *action, struct vtp_line_reader *reader,
                      struct vtp_size size, GError **error);
void vtp_action_clear(struct vtp_action *action);

static inline bool vtp_action_makes_files(const struct vtp_action *action)
{
    return action->kind == VTP_ACTION_FILE || action->kind == VTP_ACTION_COPY;
}

/* How many separate inputs the action is: one for each key, else one. */
guint vtp_action_input_count(const struct vtp_action *action);

#endif
