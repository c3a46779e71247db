/* What a tmux pane has been given since its reset, so that it can be given the same again. */
#ifndef VTP_EMULATOR_TMUX_HISTORY_H
#define VTP_EMULATOR_TMUX_HISTORY_H

#include "snapshot/geometry.h"

enum {
    VTP_TMUX_HISTORY_BYTES = 16 * 1024 * 1024,
};

/* The size that the pane has from this offset in the bytes on. */
struct vtp_tmux_resize {
    size_t offset;
    struct vtp_size size;
};

struct vtp_tmux_history {
    GString *bytes;
    GArray *sizes;   /* of struct vtp_tmux_resize; the first is at offset 0 */
    bool incomplete; /* there were more than VTP_TMUX_HISTORY_BYTES */

    /* What the bytes did. In doubt, these are true. */
    bool colored;  /* erased or scrolled while a background colour was set */
    bool odd_tabs; /* changed the tab stops or the size, or moved cells sideways */
    bool lasting;  /* set what RIS does not undo: a title, a colour or a cursor shape */
    bool restores; /* left the alternate screen before entering it, which uses an older cursor */

    /* The scanner's state. */
    bool after_escape;
    bool entered;
    bool has_background;
    bool had_background; /* at any time, so that restoring the cursor may bring it back */
    GString *parameters; /* of a CSI that has not ended, from its "[" on; else empty */
};

void vtp_tmux_history_init(struct vtp_tmux_history *history, struct vtp_size size);
/* It may be all zeros. */
void vtp_tmux_history_clear(struct vtp_tmux_history *history);
void vtp_tmux_history_add_bytes(struct vtp_tmux_history *history, const char *bytes, size_t length);
void vtp_tmux_history_add_size(struct vtp_tmux_history *history, struct vtp_size size);

#endif
