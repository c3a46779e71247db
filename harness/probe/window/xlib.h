/*
 * The few calls of Xlib and XTEST that --window needs. They are loaded when it starts, so vtproof
 * builds and runs without those libraries. The declarations follow Xlib's manual and its ABI.
 */
#ifndef VTP_PROBE_WINDOW_XLIB_H
#define VTP_PROBE_WINDOW_XLIB_H

#include <glib.h>

/* A window, an atom or a keysym. */
typedef unsigned long vtp_xid;
struct vtp_xlib_display;

enum {
    VTP_XLIB_Z_PIXMAP = 2,
    VTP_XLIB_REVERT_TO_PARENT = 2,
    VTP_XLIB_SELECTION_REQUEST = 30,
    VTP_XLIB_SELECTION_NOTIFY = 31,
};

/* The first members of XImage. */
struct vtp_xlib_image {
    int width, height, xoffset, format;
    char *data;
    int byte_order, bitmap_unit, bitmap_bit_order, bitmap_pad, depth;
    int bytes_per_line, bits_per_pixel;
};

/* XTextProperty. */
struct vtp_xlib_text {
    char *value;
    vtp_xid encoding;
    int format;
    unsigned long length;
};

struct vtp_xlib_event_head {
    int type;
    unsigned long serial;
    int send_event;
    struct vtp_xlib_display *display;
};

union vtp_xlib_event {
    struct vtp_xlib_event_head head;
    struct {
        struct vtp_xlib_event_head head;
        vtp_xid owner, requestor, selection, target, property, time;
    } request;
    struct {
        struct vtp_xlib_event_head head;
        vtp_xid requestor, selection, target, property, time;
    } notify;
    long size[24];
};

#define VTP_X struct vtp_xlib_display *
/* clang-format off */
#define VTP_XLIB_CALLS(CALL) \
    CALL(void, XSetAuthorization, const char *, int, const char *, int) \
    CALL(VTP_X, XOpenDisplay, const char *) \
    CALL(int, XCloseDisplay, VTP_X) \
    CALL(void *, XSetErrorHandler, int (*)(VTP_X, void *)) \
    CALL(void *, XSetIOErrorHandler, int (*)(VTP_X)) \
    CALL(void, XSetIOErrorExitHandler, VTP_X, void (*)(VTP_X, void *), void *) \
    CALL(int, XSync, VTP_X, int) \
    CALL(int, XFree, void *) \
    CALL(vtp_xid, XDefaultRootWindow, VTP_X) \
    CALL(struct vtp_xlib_image *, XGetImage, VTP_X, vtp_xid, int, int, unsigned, unsigned, \
         unsigned long, int) \
    CALL(int, XDestroyImage, struct vtp_xlib_image *) \
    CALL(vtp_xid, XCreateSimpleWindow, VTP_X, vtp_xid, int, int, unsigned, unsigned, unsigned, \
         unsigned long, unsigned long) \
    CALL(int, XGetGeometry, VTP_X, vtp_xid, vtp_xid *, int *, int *, unsigned *, unsigned *, \
         unsigned *, unsigned *) \
    CALL(int, XResizeWindow, VTP_X, vtp_xid, unsigned, unsigned) \
    CALL(int, XMapRaised, VTP_X, vtp_xid) \
    CALL(int, XDestroyWindow, VTP_X, vtp_xid) \
    CALL(int, XTranslateCoordinates, VTP_X, vtp_xid, vtp_xid, int, int, int *, int *, vtp_xid *) \
    CALL(int, XSetInputFocus, VTP_X, vtp_xid, int, vtp_xid) \
    CALL(int, XGetWMName, VTP_X, vtp_xid, struct vtp_xlib_text *) \
    CALL(vtp_xid, XStringToKeysym, const char *) \
    CALL(unsigned char, XKeysymToKeycode, VTP_X, vtp_xid) \
    CALL(int, XChangeKeyboardMapping, VTP_X, int, int, const vtp_xid *, int) \
    CALL(vtp_xid, XInternAtom, VTP_X, const char *, int) \
    CALL(int, XSetSelectionOwner, VTP_X, vtp_xid, vtp_xid, vtp_xid) \
    CALL(int, XDeleteProperty, VTP_X, vtp_xid, vtp_xid) \
    CALL(int, XChangeProperty, VTP_X, vtp_xid, vtp_xid, vtp_xid, int, int, const void *, int) \
    CALL(int, XSendEvent, VTP_X, vtp_xid, int, long, union vtp_xlib_event *) \
    CALL(int, XPending, VTP_X) \
    CALL(int, XNextEvent, VTP_X, union vtp_xlib_event *)
#define VTP_XTEST_CALLS(CALL) \
    CALL(int, XTestFakeKeyEvent, VTP_X, unsigned, int, unsigned long) \
    CALL(int, XTestFakeButtonEvent, VTP_X, unsigned, int, unsigned long) \
    CALL(int, XTestFakeMotionEvent, VTP_X, int, int, int, unsigned long)
/* clang-format on */

struct vtp_xlib {
#define VTP_XLIB_MEMBER(result, name, ...) result (*name)(__VA_ARGS__);
    VTP_XLIB_CALLS(VTP_XLIB_MEMBER)
    VTP_XTEST_CALLS(VTP_XLIB_MEMBER)
};

/* The error names the library that is missing, and its package. */
const struct vtp_xlib *vtp_xlib_load(GError **error);

#endif
