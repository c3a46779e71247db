#include "probe/window/desktop.h"

#include "base/error.h"
#include "probe/window/xlib.h"
#include "terminal/input.h"

#include <string.h>

enum {
    FIRST_SPARE_KEYCODE = 191, /* from here on, a PC's keyboard has only multimedia keys */
    LEFT_BUTTON = 1,
    RGB_MASK = 0xffffff,
};

/* Keys that a PC lacks, and the keypad's digits as keys that need no NumLock. */
static const char *const added_keys[] = {
    "F13",   "F14",   "F15",   "F16",   "F17",    "F18",   "F19",          "F20",
    "F21",   "F22",   "F23",   "F24",   "KP_0",   "KP_1",  "KP_2",         "KP_3",
    "KP_4",  "KP_5",  "KP_6",  "KP_7",  "KP_8",   "KP_9",  "KP_Decimal",   "KP_F1",
    "KP_F2", "KP_F3", "KP_F4", "Begin", "Select", "Clear", "KP_Separator",
};

struct vtp_desktop {
    const struct vtp_xlib *x;
    struct vtp_xvfb server;
    struct vtp_xlib_display *display;
    vtp_xid root;
    vtp_xid own;    /* off the screen; it owns the clipboard, and otherwise has the focus */
    vtp_xid chosen; /* the terminal's */
    bool focused;
    const char *offered;
};

/* Xlib's own handlers would exit. A window or a server that has gone shows in the pictures. */
static int ignore_error(struct vtp_xlib_display *display G_GNUC_UNUSED, void *event G_GNUC_UNUSED)
{
    return 0;
}

static int ignore_lost_server(struct vtp_xlib_display *display G_GNUC_UNUSED)
{
    return 0;
}

static void do_not_exit(struct vtp_xlib_display *display G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
}

static void take_pointer_away(const struct vtp_desktop *desktop)
{
    desktop->x->XTestFakeMotionEvent(desktop->display, 0, VTP_XVFB_WIDTH - 1, VTP_XVFB_HEIGHT - 1,
                                     0);
    desktop->x->XSync(desktop->display, false);
}

static unsigned keycode_of(const struct vtp_desktop *desktop, const char *name)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(added_keys); i++) {
        if (strcmp(name, added_keys[i]) == 0)
            return FIRST_SPARE_KEYCODE + i;
    }
    return desktop->x->XKeysymToKeycode(desktop->display, desktop->x->XStringToKeysym(name));
}

static void move_key(const struct vtp_desktop *desktop, const char *name, bool down)
{
    desktop->x->XTestFakeKeyEvent(desktop->display, keycode_of(desktop, name), down, 0);
}

static void tap_key(const struct vtp_desktop *desktop, const char *name)
{
    move_key(desktop, name, true);
    move_key(desktop, name, false);
}

static void prepare_keyboard(const struct vtp_desktop *desktop)
{
    /* The first press makes XTEST's keyboard the current one, which every client is told. */
    tap_key(desktop, "Shift_L");
    vtp_xid keysyms[G_N_ELEMENTS(added_keys)];
    for (size_t i = 0; i < G_N_ELEMENTS(added_keys); i++)
        keysyms[i] = desktop->x->XStringToKeysym(added_keys[i]);
    desktop->x->XChangeKeyboardMapping(desktop->display, FIRST_SPARE_KEYCODE, 1, keysyms,
                                       G_N_ELEMENTS(keysyms));
}

static bool connect_to_server(struct vtp_desktop *desktop, GError **error)
{
    const struct vtp_xlib *x = desktop->x;
    x->XSetErrorHandler(ignore_error);
    x->XSetIOErrorHandler(ignore_lost_server);
    x->XSetAuthorization(VTP_XVFB_AUTHORIZATION, sizeof VTP_XVFB_AUTHORIZATION - 1,
                         desktop->server.cookie, VTP_XVFB_COOKIE_BYTES);
    /* With "unix/", Xlib does not go on to try TCP. */
    g_autofree char *name = g_strconcat("unix/", desktop->server.name, NULL);
    desktop->display = x->XOpenDisplay(name);
    x->XSetAuthorization(NULL, 0, NULL, 0);
    if (!desktop->display)
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot connect to Xvfb on display %s",
                             desktop->server.name);
    x->XSetIOErrorExitHandler(desktop->display, do_not_exit, NULL);
    desktop->root = x->XDefaultRootWindow(desktop->display);
    desktop->own = x->XCreateSimpleWindow(desktop->display, desktop->root, -2, -2, 1, 1, 0, 0, 0);
    x->XMapRaised(desktop->display, desktop->own);
    prepare_keyboard(desktop);
    take_pointer_away(desktop);
    return true;
}

struct vtp_desktop *vtp_desktop_open(const char *folder, GError **error)
{
    struct vtp_desktop *desktop = g_new0(struct vtp_desktop, 1);
    if ((desktop->x = vtp_xlib_load(error)) && vtp_xvfb_start(&desktop->server, folder, error) &&
        connect_to_server(desktop, error))
        return desktop;
    vtp_desktop_close(desktop);
    return NULL;
}

void vtp_desktop_close(struct vtp_desktop *desktop)
{
    if (desktop->display)
        desktop->x->XCloseDisplay(desktop->display);
    vtp_xvfb_stop(&desktop->server);
    g_free(desktop);
}

const struct vtp_xvfb *vtp_desktop_server(const struct vtp_desktop *desktop)
{
    return &desktop->server;
}

/* The server runs on this machine at depth 24, so its pixels are native 32-bit numbers. */
struct vtp_picture *vtp_desktop_picture(struct vtp_desktop *desktop, struct vtp_area area)
{
    struct vtp_picture *picture = vtp_picture_new(area.width, area.height);
    struct vtp_xlib_image *image =
        desktop->x->XGetImage(desktop->display, desktop->root, area.x, area.y, (unsigned)area.width,
                              (unsigned)area.height, RGB_MASK, VTP_XLIB_Z_PIXMAP);
    if (!image)
        return picture;
    const size_t row_bytes = (size_t)area.width * sizeof *picture->pixels;
    if ((size_t)image->bytes_per_line == row_bytes)
        memcpy(picture->pixels, image->data, row_bytes * (size_t)area.height);
    desktop->x->XDestroyImage(image);
    return picture;
}

void vtp_desktop_expose(struct vtp_desktop *desktop)
{
    const struct vtp_xlib *x = desktop->x;
    /* It stops short of the pointer, which would otherwise enter it. */
    const vtp_xid cover = x->XCreateSimpleWindow(desktop->display, desktop->root, 0, 0,
                                                 VTP_XVFB_WIDTH - 1, VTP_XVFB_HEIGHT, 0, 0, 0);
    x->XMapRaised(desktop->display, cover);
    x->XDestroyWindow(desktop->display, cover);
    x->XSync(desktop->display, false);
}

void vtp_desktop_choose_window(struct vtp_desktop *desktop, struct vtp_area area)
{
    desktop->x->XTranslateCoordinates(desktop->display, desktop->root, desktop->root,
                                      area.x + area.width / 2, area.y + area.height / 2, &area.x,
                                      &area.y, &desktop->chosen);
    /* A terminal may think that it has the focus until it has lost it once. */
    desktop->focused = false;
    vtp_desktop_focus(desktop, true);
    vtp_desktop_focus(desktop, false);
}

void vtp_desktop_shrink(struct vtp_desktop *desktop, int width, int height)
{
    vtp_xid root;
    int position;
    unsigned size[2];
    unsigned other;
    if (desktop->x->XGetGeometry(desktop->display, desktop->chosen, &root, &position, &position,
                                 &size[0], &size[1], &other, &other))
        desktop->x->XResizeWindow(desktop->display, desktop->chosen, size[0] - (unsigned)width,
                                  size[1] - (unsigned)height);
    desktop->x->XSync(desktop->display, false);
}

void vtp_desktop_focus(struct vtp_desktop *desktop, bool focused)
{
    if (desktop->focused == focused)
        return;
    desktop->focused = focused;
    desktop->x->XSetInputFocus(desktop->display, focused ? desktop->chosen : desktop->own,
                               VTP_XLIB_REVERT_TO_PARENT, 0);
    desktop->x->XSync(desktop->display, false);
}

bool vtp_desktop_has_focus(const struct vtp_desktop *desktop)
{
    return desktop->focused;
}

char *vtp_desktop_title(struct vtp_desktop *desktop)
{
    struct vtp_xlib_text name = {0};
    desktop->x->XGetWMName(desktop->display, desktop->chosen, &name);
    char *title = g_strdup(name.value ? name.value : "");
    if (name.value)
        desktop->x->XFree(name.value);
    return title;
}

static void move_modifiers(const struct vtp_desktop *desktop, unsigned modifiers, bool down)
{
    if (modifiers & VTP_KEYSTROKE_NUM_LOCK)
        tap_key(desktop, "Num_Lock");
    if (modifiers & VTP_KEYSTROKE_SUPER)
        move_key(desktop, "Super_L", down);
    if (modifiers & VTP_CTRL)
        move_key(desktop, "Control_L", down);
    if (modifiers & VTP_ALT)
        move_key(desktop, "Alt_L", down);
    if (modifiers & VTP_SHIFT)
        move_key(desktop, "Shift_L", down);
}

void vtp_desktop_press(struct vtp_desktop *desktop, struct vtp_keystroke key)
{
    vtp_desktop_focus(desktop, true);
    move_modifiers(desktop, key.modifiers, true);
    tap_key(desktop, key.name);
    move_modifiers(desktop, key.modifiers, false);
    desktop->x->XSync(desktop->display, false);
}

void vtp_desktop_click(struct vtp_desktop *desktop, struct vtp_area area)
{
    const struct vtp_xlib *x = desktop->x;
    vtp_desktop_focus(desktop, true);
    x->XTestFakeMotionEvent(desktop->display, 0, area.x + area.width / 2, area.y + area.height / 2,
                            0);
    x->XTestFakeButtonEvent(desktop->display, LEFT_BUTTON, true, 0);
    x->XTestFakeButtonEvent(desktop->display, LEFT_BUTTON, false, 0);
    take_pointer_away(desktop);
}

static vtp_xid atom(const struct vtp_desktop *desktop, const char *name)
{
    return desktop->x->XInternAtom(desktop->display, name, false);
}

void vtp_desktop_offer(struct vtp_desktop *desktop, const char *text)
{
    const vtp_xid owner = text ? desktop->own : 0;
    desktop->offered = text;
    desktop->x->XSetSelectionOwner(desktop->display, atom(desktop, "PRIMARY"), owner, 0);
    desktop->x->XSetSelectionOwner(desktop->display, atom(desktop, "CLIPBOARD"), owner, 0);
    /* Without a selection, a terminal may paste the cut buffer, where our clicks can leave text. */
    desktop->x->XDeleteProperty(desktop->display, desktop->root, atom(desktop, "CUT_BUFFER0"));
    desktop->x->XSync(desktop->display, false);
}

/* ICCCM, 2.2: the answer goes into a property of the window that asked. False refuses. */
static bool store_answer(const struct vtp_desktop *desktop, const union vtp_xlib_event *event)
{
    const vtp_xid kinds[] = {atom(desktop, "UTF8_STRING"), atom(desktop, "STRING")};
    const vtp_xid wanted = event->request.target;
    const bool lists = wanted == atom(desktop, "TARGETS");
    if (!desktop->offered || (!lists && wanted != kinds[0] && wanted != kinds[1]))
        return false;
    desktop->x->XChangeProperty(desktop->display, event->request.requestor, event->request.property,
                                lists ? atom(desktop, "ATOM") : wanted, lists ? 32 : 8, 0,
                                lists ? (const void *)kinds : desktop->offered,
                                (int)(lists ? G_N_ELEMENTS(kinds) : strlen(desktop->offered)));
    return true;
}

void vtp_desktop_serve(struct vtp_desktop *desktop)
{
    while (desktop->x->XPending(desktop->display) > 0) {
        union vtp_xlib_event event;
        desktop->x->XNextEvent(desktop->display, &event);
        if (event.head.type != VTP_XLIB_SELECTION_REQUEST)
            continue;
        union vtp_xlib_event answer = {.size = {0}};
        answer.head.type = VTP_XLIB_SELECTION_NOTIFY;
        answer.notify.requestor = event.request.requestor;
        answer.notify.selection = event.request.selection;
        answer.notify.target = event.request.target;
        answer.notify.property = store_answer(desktop, &event) ? event.request.property : 0;
        answer.notify.time = event.request.time;
        desktop->x->XSendEvent(desktop->display, event.request.requestor, false, 0, &answer);
    }
}
