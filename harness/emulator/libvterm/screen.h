/* A whole libvterm, with its parser, state and screen layers, and what it shows. */
#ifndef VTP_EMULATOR_LIBVTERM_SCREEN_H
#define VTP_EMULATOR_LIBVTERM_SCREEN_H

#include "snapshot/screen.h"

#include <vterm.h>

/* From 0.2 on, strings come in fragments, resizing has other arguments, and text can be hidden. */
#define VTP_VTERM_IS_0_1 (VTERM_VERSION_MAJOR == 0 && VTERM_VERSION_MINOR < 2)
#define VTP_VTERM_HAS_0_3 (VTERM_VERSION_MAJOR > 0 || VTERM_VERSION_MINOR >= 3)

struct vtp_vterm_screen {
    VTerm *vterm;
    struct vtp_size size;
    GString *output; /* what it has sent to the program */
    GString *title;
    /* What its callbacks have announced. */
    bool cursor_visible;
    bool alternate;
    bool reversed;
    int mouse; /* a VTERM_PROP_MOUSE_ value */
};

/* In place, since libvterm keeps the address. */
void vtp_vterm_screen_init(struct vtp_vterm_screen *screen, struct vtp_size size, bool latin1);
void vtp_vterm_screen_clear(struct vtp_vterm_screen *screen);

struct vtp_cell vtp_vterm_screen_cell(const struct vtp_vterm_screen *screen, struct vtp_pos pos);
struct vtp_pos vtp_vterm_screen_cursor(const struct vtp_vterm_screen *screen);
/* The caller frees it. */
struct vtp_screen *vtp_vterm_screen_copy(const struct vtp_vterm_screen *screen);

/* The bits of the enum vtp_mode values that it can report, and of those that are on. */
uint64_t vtp_vterm_screen_known_modes(void);
uint64_t vtp_vterm_screen_modes(struct vtp_vterm_screen *screen);

#endif
