#include "probe/window/gestures.h"

#include "probe/ansi.h"
#include "terminal/input.h"

#include <string.h>

enum {
    POLL_MILLISECONDS = 2,
    /* A terminal has ignored a gesture if it answers this many queries first, with pauses between.
     */
    ROUNDS = 4,
    ROUND_MILLISECONDS = 250,
};

/* No key's string has this character, so typing it marks the end of what a gesture sent. */
static const struct vtp_keystroke end_key = {.name = "grave"};
static const char end_text[] = "`";

/* Collects input until it has the text. It counts queries, not seconds, so load does no harm. */
static bool await_text(struct vtp_camera *camera, const char *text, GString *sent)
{
    g_autoptr(GString) nothing = g_string_new(NULL);
    g_autoptr(GString) meanwhile = g_string_new(NULL);
    for (int round = 0; round < ROUNDS; round++) {
        for (int waited = 0; waited < ROUND_MILLISECONDS; waited += POLL_MILLISECONDS) {
            if (strstr(sent->str, text))
                return true;
            vtp_desktop_serve(camera->desktop);
            vtp_live_tty_listen(camera->tty, POLL_MILLISECONDS, sent);
        }
        if (!vtp_live_tty_exchange(camera->tty, nothing, meanwhile, NULL))
            return false;
        g_string_append(sent, meanwhile->str);
    }
    return strstr(sent->str, text);
}

static bool collect(struct vtp_camera *camera, GString *sent)
{
    vtp_desktop_press(camera->desktop, end_key);
    if (!await_text(camera, end_text, sent))
        return false;
    g_string_truncate(sent, (gsize)(strstr(sent->str, end_text) - sent->str));
    return true;
}

/* Each click is far from the last, lest the two select a word. */
static void click(struct vtp_camera *camera)
{
    static int clicks;
    const int col = 2 + 6 * (clicks++ % 3);
    vtp_desktop_click(camera->desktop, vtp_camera_cell(camera, (struct vtp_pos){2, col}));
}

/* The terminal fetches the text from us, so what is typed next could overtake it. */
static void paste(struct vtp_camera *camera, GString *sent)
{
    vtp_desktop_offer(camera->desktop, VTP_GESTURE_PASTED);
    vtp_desktop_press(camera->desktop, (struct vtp_keystroke){"Insert", VTP_SHIFT});
    await_text(camera, VTP_GESTURE_PASTED, sent);
    vtp_desktop_offer(camera->desktop, NULL);
}

bool vtp_gestures_take_focus(struct vtp_camera *camera)
{
    g_autoptr(GString) stale = g_string_new(NULL);
    return collect(camera, stale);
}

bool vtp_gestures_make(struct vtp_camera *camera, const struct vtp_gesture *gesture, GString *sent)
{
    if (!vtp_desktop_has_focus(camera->desktop) && !vtp_gestures_take_focus(camera))
        return false;
    g_string_truncate(sent, 0);
    switch (gesture->kind) {
    case VTP_GESTURE_KEY:
        vtp_desktop_press(camera->desktop, gesture->key);
        break;
    case VTP_GESTURE_CLICK:
        click(camera);
        break;
    case VTP_GESTURE_PASTE:
        paste(camera, sent);
        break;
    case VTP_GESTURE_REFOCUS:
        /* Some toolkits drop a loss of the focus that is undone at once. */
        vtp_desktop_focus(camera->desktop, false);
        vtp_live_tty_listen(camera->tty, ROUND_MILLISECONDS, sent);
        break;
    }
    return collect(camera, sent);
}

/* While the mode is on, what the terminal sends for the gesture starts with `sign`. */
static const struct telltale {
    enum vtp_mode mode;
    struct vtp_gesture gesture;
    const char *sign;
} telltales[] = {
    {VTP_MODE_CURSOR_KEYS, {.key = {.name = "Up"}}, "\033O"},
    {VTP_MODE_KEYPAD, {.key = {.name = "KP_Enter"}}, "\033O"},
    {VTP_MODE_MOUSE_CLICK, {.kind = VTP_GESTURE_CLICK}, "\033["},
    {VTP_MODE_BRACKETED_PASTE, {.kind = VTP_GESTURE_PASTE}, "\033[200~"},
    {VTP_MODE_FOCUS, {.kind = VTP_GESTURE_REFOCUS}, "\033["},
};

bool vtp_gestures_read_modes(struct vtp_camera *camera, uint64_t facets, struct vtp_modes *modes)
{
    g_autoptr(GString) sent = g_string_new(NULL);
    bool answers = true;
    for (size_t i = 0; i < G_N_ELEMENTS(telltales) && answers; i++) {
        const struct telltale *telltale = &telltales[i];
        if (!(facets & VTP_FACET_MODE(telltale->mode)))
            continue;
        answers = vtp_gestures_make(camera, &telltale->gesture, sent);
        modes->on[telltale->mode] = g_str_has_prefix(sent->str, telltale->sign);
    }
    vtp_desktop_focus(camera->desktop, false);
    return answers;
}

uint64_t vtp_gestures_find_modes(struct vtp_camera *camera, const char *scene, uint64_t wanted)
{
    uint64_t facets = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(telltales); i++) {
        const enum vtp_mode mode = telltales[i].mode;
        bool follows = wanted & VTP_FACET_MODE(mode);
        for (int on = true; on >= false && follows; on--) {
            g_autoptr(GString) bytes = g_string_new(scene);
            vtp_ansi_mode(bytes, mode, on);
            g_autoptr(vtp_shot) shot = vtp_camera_shoot(camera, bytes->str, VTP_EXPOSURE_SETTLED);
            struct vtp_modes seen = {0};
            follows = shot && vtp_gestures_read_modes(camera, VTP_FACET_MODE(mode), &seen) &&
                      seen.on[mode] == on;
        }
        facets |= follows ? VTP_FACET_MODE(mode) : 0;
    }
    return facets;
}
