/* The private X server as its user has it: a screen, a keyboard, a mouse and a clipboard. */
#ifndef VTP_PROBE_WINDOW_DESKTOP_H
#define VTP_PROBE_WINDOW_DESKTOP_H

#include "probe/target.h"
#include "probe/window/picture.h"
#include "probe/window/xvfb.h"

struct vtp_desktop;

/* The server's files go into `folder`. */
struct vtp_desktop *vtp_desktop_open(const char *folder, GError **error);
void vtp_desktop_close(struct vtp_desktop *desktop);
const struct vtp_xvfb *vtp_desktop_server(const struct vtp_desktop *desktop);

/* The area must be on the screen. If the server has gone, the picture is black. */
struct vtp_picture *vtp_desktop_picture(struct vtp_desktop *desktop, struct vtp_area area);
/* Covers the screen and uncovers it, so that every window is drawn afresh. */
void vtp_desktop_expose(struct vtp_desktop *desktop);

/* Makes the window in the middle of this area the one that the functions below act on. */
void vtp_desktop_choose_window(struct vtp_desktop *desktop, struct vtp_area area);
/* By so many pixels. */
void vtp_desktop_shrink(struct vtp_desktop *desktop, int width, int height);
void vtp_desktop_focus(struct vtp_desktop *desktop, bool focused);
bool vtp_desktop_has_focus(const struct vtp_desktop *desktop);
/* The caller frees it. */
char *vtp_desktop_title(struct vtp_desktop *desktop);
/* Gives the window the focus first. */
void vtp_desktop_press(struct vtp_desktop *desktop, struct vtp_keystroke key);
/* Clicks the left button in the middle of the area, and takes the pointer away again. */
void vtp_desktop_click(struct vtp_desktop *desktop, struct vtp_area area);

/* Puts text, which is not copied, in the clipboard and the primary selection. NULL empties them. */
void vtp_desktop_offer(struct vtp_desktop *desktop, const char *text);
/* Hands that text to any window that has asked for it. */
void vtp_desktop_serve(struct vtp_desktop *desktop);

#endif
