/* What the user did at their own terminal, read from the bytes that it sends. */
#ifndef VTP_RECORD_USER_ACTION_H
#define VTP_RECORD_USER_ACTION_H

#include "terminal/input.h"

enum vtp_user_action_kind {
    VTP_USER_ACTION_NONE, /* an answer to a query, or a sequence that has no name here */
    VTP_USER_ACTION_KEY,
    VTP_USER_ACTION_BYTE, /* one that is not UTF-8 */
    VTP_USER_ACTION_PASTE,
    VTP_USER_ACTION_MOUSE,
    VTP_USER_ACTION_FOCUS,
    VTP_USER_ACTION_RESIZE,
};

struct vtp_user_action {
    enum vtp_user_action_kind kind;
    GString *text; /* a key's name as a scenario has it, the byte, or what was pasted */
    struct vtp_mouse mouse;
    bool focused;
    struct vtp_size size;
};

struct vtp_user_action *vtp_user_action_new(enum vtp_user_action_kind kind);
void vtp_user_action_free(void *action);

/*
 * Takes the first action off the front of input. NULL if it is empty, or may be only the start of
 * a sequence; with complete, no more bytes are expected, and a lone ESC is then the Escape key.
 */
struct vtp_user_action *vtp_user_action_take(GString *input, bool complete);

/* The name that vtp_user_action_take() gives this key. It fails unless any terminal can send it. */
char *vtp_user_action_key_name(const char *name, GError **error);

typedef struct vtp_user_action vtp_user_action;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_user_action, vtp_user_action_free)

#endif
