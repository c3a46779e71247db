/*
 * The effects, from the callbacks of libvterm's state layer. Its screen layer takes those callbacks
 * for itself, so they come from a second libvterm that has no screen and is fed the same bytes.
 */
#ifndef VTP_EMULATOR_LIBVTERM_EFFECTS_H
#define VTP_EMULATOR_LIBVTERM_EFFECTS_H

#include "emulator/libvterm/screen.h"
#include "terminal/effect.h"

struct vtp_vterm_watcher;

/* The bits of the kinds of effect that it logs. */
unsigned vtp_vterm_watcher_kinds(void);

/* It appends to log, and looks at shown to tell which cells were blank. Both must outlive it. */
struct vtp_vterm_watcher *vtp_vterm_watcher_new(const struct vtp_vterm_screen *shown, GArray *log);
void vtp_vterm_watcher_free(struct vtp_vterm_watcher *watcher);

/* One control, one sequence or a run of text, before the screen gets it. */
void vtp_vterm_watcher_write(struct vtp_vterm_watcher *watcher, const char *bytes, size_t length);
/* After the screen has been resized. */
void vtp_vterm_watcher_follow_resize(struct vtp_vterm_watcher *watcher);

#endif
