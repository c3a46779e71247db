/* What the user did at their own terminal, read from the bytes that it sends. */
#ifndef VTP_RECORD_GESTURE_H
#define VTP_RECORD_GESTURE_H

#include "terminal/input.h"

enum vtp_gesture_kind {
    VTP_GESTURE_NONE, /* an answer to a query, or a sequence that has no name here */
    VTP_GESTURE_KEY,
    VTP_GESTURE_BYTE, /* one that is not UTF-8 */
    VTP_GESTURE_PASTE,
    VTP_GESTURE_MOUSE,
    VTP_GESTURE_FOCUS,
    VTP_GESTURE_RESIZE,
};

struct vtp_gesture {
    enum vtp_gesture_kind kind;
    GString *text; /* a key's name as a scenario has it, the byte, or what was pasted */
    struct vtp_mouse mouse;
    bool focused;
    struct vtp_size size;
};

struct vtp_gesture *vtp_gesture_new(enum vtp_gesture_kind kind);
void vtp_gesture_free(void *gesture);

/*
 * Takes the first gesture off the front of input. NULL if it is empty, or may be only the start of
 * a sequence; with complete, no more bytes are expected, and a lone ESC is then the Escape key.
 */
struct vtp_gesture *vtp_gesture_take(GString *input, bool complete);

/* The name that vtp_gesture_take() gives this key. It fails unless any terminal can send it. */
char *vtp_gesture_key_name(const char *name, GError **error);

typedef struct vtp_gesture vtp_gesture;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_gesture, vtp_gesture_free)

#endif
