/*
 * A terminal that vtproof starts, as a target. The live target plays each trial on its tty, and
 * asks it what it can. Pictures and gestures give the rest.
 */
#include "base/error.h"
#include "probe/escapes.h"
#include "probe/live_target.h"
#include "probe/window/cursor_style.h"
#include "probe/window/gestures.h"
#include "probe/window/palette.h"
#include "probe/window/pixel_reader.h"
#include "probe/window/prediction.h"
#include "probe/window/session.h"
#include "probe/window/title.h"
#include "probe/window/visible_pens.h"

#include <string.h>

enum {
    LOOKS = 5,  /* at a trial, before it counts as unsteady */
    LOSSES = 2, /* of those, how many may get no picture at all */
};

/* RIS, and the colours that outlast it. */
static const char hard_reset[] = "\033c\033]104\033\\\033]112\033\\";

struct window {
    struct vtp_target target;
    struct vtp_window_session session;
    char *entry;
    struct vtp_pixel_reader reader;
    struct vtp_cursor_styles cursor_styles;
    uint64_t unreported; /* the facets that are read from outside, as the terminal does not tell */
    bool misreports_palette;
    struct vtp_target_config config;
    struct vtp_term_state initial;

    bool needs_hard_reset;
    bool disturbed; /* it kept a key for itself, or lost a frame: it may have changed in any way */
    char *setup;    /* of the last gesture, if the terminal is still in that state */

    GHashTable *held; /* from a trial's bytes to its expected state, once that was seen */
    GHashTable *sent; /* from a gesture's description to what the terminal sent */
};

static const struct vtp_term_state *window_prepare(struct vtp_target *target,
                                                   struct vtp_target_config config)
{
    struct window *window = (struct window *)target;
    struct vtp_target *live = window->session.live;
    window->config = config;
    if (live) {
        vtp_term_state_copy(&window->initial, live->prepare(live, config));
        vtp_live_append_scene(live, g_string_truncate(window->reader.scene, 0));
    }
    return &window->initial;
}

static bool start_terminal(struct window *window, GError **error)
{
    g_clear_pointer(&window->setup, g_free);
    window->needs_hard_reset = window->disturbed = false;
    if (vtp_window_session_start(&window->session, error))
        window_prepare(&window->target, window->config);
    else
        window->disturbed = true;
    return !window->disturbed;
}

static bool make_ready(struct window *window, GError **error)
{
    if (window->disturbed && !start_terminal(window, error))
        return false;
    if (window->needs_hard_reset || window->setup)
        vtp_live_tty_send(window->session.camera.tty, hard_reset);
    g_clear_pointer(&window->setup, g_free);
    window->needs_hard_reset = false;
    /* Without the focus, a cursor does not blink. */
    vtp_desktop_focus(window->session.camera.desktop, false);
    return true;
}

/* Reads what takes more than one picture, if the trial may have changed it. */
static bool read_touched(struct window *window, const struct vtp_prediction *prediction,
                         struct vtp_term_state *actual)
{
    struct vtp_camera *camera = &window->session.camera;
    const uint64_t facets = window->unreported & prediction->touched;
    if (facets & VTP_FACET_TITLE)
        vtp_title_read(camera, prediction->preamble_title, actual->title);
    int *shape = &actual->modes.cursor_shape;
    return vtp_gestures_read_modes(camera, facets, &actual->modes) &&
           (!(facets & VTP_FACET_SHAPE) ||
            (*shape = vtp_cursor_style_read(&window->cursor_styles, camera, *shape)) >= 0);
}

/* Plays the trial once and reads the result. NULL if the terminal did not keep up. */
static struct vtp_shot *look(struct window *window, struct vtp_play *play,
                             const struct vtp_prediction *prediction, bool careful)
{
    struct vtp_camera *camera = &window->session.camera;
    const struct vtp_guesses guesses = {play->expected, &prediction->state};
    window->needs_hard_reset =
        prediction->has_unknown || vtp_escapes_lasting_effect(play->bytes, play->length);
    if (window->unreported & prediction->touched & VTP_FACET_TITLE)
        vtp_title_reset(camera);
    /* Sent together with the trial, the samples cost no frame of their own. */
    g_autoptr(GString) ending = vtp_pixel_reader_end_frame(&window->reader, guesses);
    play->silenced = false;
    if (!vtp_live_play_before(window->session.live, play, ending->str, NULL))
        play->silenced = true;
    g_autoptr(vtp_shot) shot =
        play->silenced ? NULL : vtp_pixel_reader_shoot(&window->reader, guesses, careful);
    return shot && read_touched(window, prediction, play->actual) &&
                   vtp_pixel_reader_decode(&window->reader, shot, guesses, window->unreported,
                                           play->actual)
               ? g_steal_pointer(&shot)
               : NULL;
}

static uint64_t differences(const struct window *window, const struct vtp_term_state *a,
                            const struct vtp_term_state *b)
{
    return vtp_term_state_differences(a, b) & window->target.readable & ~(uint64_t)VTP_FACET_REPLY;
}

static bool same_tiles(const struct window *window, const struct vtp_shot *a,
                       const struct vtp_shot *b)
{
    const size_t cells = (size_t)vtp_pixel_reader_cells(&window->reader);
    return memcmp(a->tiles, b->tiles, cells * sizeof *a->tiles) == 0;
}

/* Whether standard sequences draw the expected screen the same way twice. */
static bool reference_is_steady(struct window *window, const struct vtp_term_state *expected)
{
    g_autoptr(vtp_shot) first = vtp_pixel_reader_draw(&window->reader, expected, false);
    g_autoptr(vtp_shot) second = vtp_pixel_reader_draw(&window->reader, expected, true);
    return first && second && same_tiles(window, first, second);
}

/*
 * A result that was expected, or that the built-in terminal predicts, is believed at once. Any
 * other has to come out the same in two looks, at a time when the terminal draws steadily.
 */
static bool observe(struct window *window, struct vtp_play *play,
                    const struct vtp_prediction *prediction, GError **error)
{
    g_autoptr(vtp_shot) shot = NULL;
    struct vtp_term_state last = {0};
    bool believed = false;
    for (int i = 0, losses = 0;
         i < LOOKS && losses < LOSSES && !believed && make_ready(window, error); i++) {
        g_autoptr(vtp_shot) previous = g_steal_pointer(&shot);
        if (!(shot = look(window, play, prediction, i > 0))) {
            window->disturbed = true;
            losses++;
            continue;
        }
        const struct vtp_term_state *actual = play->actual;
        const uint64_t wrong = differences(window, play->expected, actual);
        believed = !(wrong & differences(window, &prediction->state, actual));
        if (!believed && previous && !differences(window, &last, actual))
            believed =
                !(wrong & (VTP_FACET_TEXT | VTP_FACET_PEN)) ||
                (same_tiles(window, previous, shot) && reference_is_steady(window, play->expected));
        vtp_term_state_copy(&last, actual);
    }
    vtp_term_state_clear(&last);
    return believed;
}

static bool has_unknown_cell(const struct vtp_screen *screen)
{
    for (int i = 0; i < screen->rows * screen->cols; i++) {
        if (screen->cells[i].chars[0] == VTP_LOOKS_UNKNOWN)
            return true;
    }
    return false;
}

static void state_free(gpointer state)
{
    vtp_term_state_clear(state);
    g_free(state);
}

/* Many trials come again, as preambles or for another entry. One that held is not played twice. */
static bool observe_once(struct window *window, struct vtp_play *play,
                         const struct vtp_prediction *prediction, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(play->bytes, play->length);
    const struct vtp_term_state *held = g_hash_table_lookup(window->held, bytes);
    if (held && !vtp_term_state_differences(held, play->expected)) {
        vtp_term_state_copy(play->actual, held);
        return true;
    }
    if (!observe(window, play, prediction, error))
        return false;
    if (!vtp_term_state_differences(play->expected, play->actual)) {
        struct vtp_term_state *state = g_new0(struct vtp_term_state, 1);
        vtp_term_state_copy(state, play->actual);
        g_hash_table_replace(window->held, g_steal_pointer(&bytes), state);
    }
    return true;
}

static void predict(const struct window *window, const struct vtp_play *play,
                    struct vtp_prediction *prediction)
{
    vtp_prediction_make(prediction, play, window->reader.scene, &window->initial,
                        vtp_pixel_reader_cells(&window->reader));
}

static bool window_play(struct vtp_target *target, struct vtp_play *play, GError **error)
{
    struct window *window = (struct window *)target;
    g_auto(vtp_prediction) prediction = {0};
    g_autoptr(GError) cause = NULL;
    predict(window, play, &prediction);
    if (!observe_once(window, play, &prediction, &cause)) {
        play->unsteady = !play->silenced;
        if (!cause)
            return true;
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    if (window->misreports_palette && strstr(play->actual->reply, "rgb:"))
        play->unseen = "the colours that this terminal reports are not those that it draws";
    if (prediction.has_unknown && has_unknown_cell(play->actual->screen))
        play->unseen = "it draws something that no standard sequence was seen to draw";
    const unsigned visible = window->reader.visible_pens;
    const struct vtp_pen pen = play->expected->pen;
    play->invisible = vtp_visible_pens_hidden_change(visible, prediction.preamble_pen, pen);
    if (!play->invisible)
        play->invisible = vtp_visible_pens_hidden_change(visible, play->actual->pen, pen);
    return true;
}

static void window_illustrate(struct vtp_target *target, const struct vtp_play *play,
                              GBytes **expected, GBytes **actual)
{
    struct window *window = (struct window *)target;
    g_auto(vtp_prediction) prediction = {0};
    struct vtp_term_state seen = {0};
    struct vtp_play again = *play;
    again.actual = &seen;
    predict(window, play, &prediction);
    g_autoptr(vtp_shot) shot =
        make_ready(window, NULL) ? look(window, &again, &prediction, true) : NULL;
    g_autoptr(vtp_shot) reference =
        shot ? vtp_pixel_reader_draw(&window->reader, play->expected, true) : NULL;
    vtp_term_state_clear(&seen);
    if (!reference)
        return;
    *expected = vtp_picture_png(reference->picture);
    *actual = vtp_picture_png(shot->picture);
}

/* Waits for a frame, since tmux and screen pass a mode on to their own terminal only then. */
static bool set_up(struct window *window, const char *setup)
{
    struct vtp_camera *camera = &window->session.camera;
    if (g_strcmp0(window->setup, setup) == 0)
        return true;
    g_free(window->setup);
    window->setup = g_strdup(setup);
    vtp_desktop_offer(camera->desktop, NULL);
    g_autofree char *bytes = g_strconcat(hard_reset, setup, NULL);
    g_autoptr(vtp_shot) shot = vtp_camera_shoot(camera, bytes, VTP_EXPOSURE_SETTLED);
    return shot && vtp_gestures_take_focus(camera);
}

/* A shortcut may take the input elsewhere, or split the window. The terminal is then started anew.
 */
static bool make_gesture(struct window *window, const struct vtp_gesture *gesture, GString *sent,
                         GError **error)
{
    struct vtp_camera *camera = &window->session.camera;
    if ((!window->session.live || (gesture->afresh && window->disturbed)) &&
        !start_terminal(window, error))
        return false;
    while (!set_up(window, gesture->setup) || !vtp_gestures_make(camera, gesture, sent)) {
        /* An earlier key may be to blame, so this one gets a try in the new terminal. */
        const bool tries_again = window->disturbed;
        g_string_truncate(sent, 0);
        if (!start_terminal(window, error))
            return false;
        if (!tries_again)
            return true;
    }
    window->disturbed |= sent->len == 0;
    return sent->len > 0 || vtp_size_equal(vtp_live_tty_size(camera->tty), camera->size) ||
           start_terminal(window, error);
}

static const char *window_gesture(struct vtp_target *target, const struct vtp_gesture *gesture,
                                  GError **error)
{
    struct window *window = (struct window *)target;
    g_autofree char *description =
        g_strdup_printf("%d %s %u %s", gesture->kind, gesture->key.name ? gesture->key.name : "",
                        gesture->key.modifiers, gesture->setup);
    const char *known = g_hash_table_lookup(window->sent, description);
    if (known && !gesture->afresh)
        return known;
    g_autoptr(GString) sent = g_string_new(NULL);
    if (!make_gesture(window, gesture, sent, error))
        return NULL;
    char *text = g_strdup(sent->str);
    g_hash_table_replace(window->sent, g_steal_pointer(&description), text);
    return text;
}

static void window_free(struct vtp_target *target)
{
    struct window *window = (struct window *)target;
    vtp_window_session_close(&window->session);
    vtp_looks_free(window->reader.looks);
    vtp_term_state_clear(&window->initial);
    g_string_free(window->reader.scene, TRUE);
    g_hash_table_unref(window->held);
    g_hash_table_unref(window->sent);
    g_free(window->setup);
    g_free(window->entry);
    g_free(window);
}

static bool choose_readers(struct window *window, GError **error)
{
    struct vtp_camera *camera = &window->session.camera;
    const char *scene = window->reader.scene->str;
    const uint64_t reported = window->session.live->readable;
    if (!vtp_pixel_reader_calibrate(&window->reader))
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "the terminal's picture never comes to rest; turn off its animations");
    uint64_t facets = window->reader.facets | vtp_gestures_find_modes(camera, scene, ~reported);
    if (!(reported & VTP_FACET_SHAPE) &&
        vtp_cursor_style_calibrate(&window->cursor_styles, camera, scene))
        facets |= VTP_FACET_SHAPE;
    if (vtp_title_reset(camera))
        facets |= VTP_FACET_TITLE;
    window->misreports_palette = vtp_palette_is_misreported(camera, scene);
    window->unreported = facets & ~reported;
    window->target.readable = facets | reported;
    window->target.erase = window->session.live->erase;
    return true;
}

struct vtp_target *vtp_window_open(GPtrArray *command, int seconds, GError **error)
{
    struct window *window = g_new(struct window, 1);
    *window = (struct window){
        .target = {.prepare = window_prepare,
                   .play = window_play,
                   .gesture = window_gesture,
                   .illustrate = window_illustrate,
                   .free = window_free,
                   .live = true},
        .reader = {.camera = &window->session.camera,
                   .scene = g_string_new(NULL),
                   .looks = vtp_looks_new()},
        .held = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                                      state_free),
        .sent = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
    };
    if (vtp_window_session_open(&window->session, command, seconds, error) &&
        start_terminal(window, error) && choose_readers(window, error)) {
        window->target.entry = window->entry = vtp_window_session_entry(&window->session);
        return &window->target;
    }
    window_free(&window->target);
    return NULL;
}
