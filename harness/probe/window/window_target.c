/*
 * A terminal that vtproof starts, as a target. The live target plays each trial on its tty, and
 * asks it what it can. Pictures and gestures give the rest.
 */
#include "base/cleanup.h"
#include "base/error.h"
#include "probe/escapes.h"
#include "probe/live_target.h"
#include "probe/window/gestures.h"
#include "probe/window/launch.h"
#include "probe/window/pixel_reader.h"
#include "probe/window/visible_pens.h"
#include "terminal/terminal.h"

#include <string.h>

enum {
    LOOKS = 5,          /* at a trial, before it counts as unsteady */
    START_PATIENCE = 3, /* times the usual wait */
};

/* RIS, and the colours that outlast it. */
static const char hard_reset[] = "\033c\033]104\033\\\033]112\033\\";

struct window {
    struct vtp_target target;
    GPtrArray *command;
    char *folder;
    char *entry; /* the one that the terminal sets */
    struct vtp_desktop *desktop;
    struct vtp_camera camera;
    struct vtp_pixel_reader reader;
    uint64_t pictured; /* the facets that are read from pictures */
    uint64_t gestured; /* and from gestures */
    struct vtp_target_config config;
    struct vtp_term_state initial;

    /* These go when the terminal is started again. */
    struct vtp_launch *launch;
    struct vtp_target *live;
    bool needs_hard_reset;
    bool disturbed; /* it kept a key for itself, and so may have changed in any way */
    char *setup;    /* of the last gesture, if the terminal is still in that state */

    GHashTable *sent; /* from a gesture's description to what the terminal sent */
};

static void end_terminal(struct window *window)
{
    g_clear_pointer(&window->live, vtp_target_free);
    g_clear_pointer(&window->launch, vtp_launch_end);
    g_clear_pointer(&window->setup, g_free);
    window->needs_hard_reset = window->disturbed = false;
}

static bool start_terminal(struct window *window, GError **error)
{
    struct vtp_camera *camera = &window->camera;
    const struct vtp_size size = camera->size;
    end_terminal(window);
    if (!(window->launch = vtp_launch_start(window->command, vtp_desktop_server(window->desktop),
                                            camera->seconds * START_PATIENCE, error)) ||
        !(camera->tty = vtp_live_tty_open_path(window->launch->tty, camera->seconds, error)))
        return false;
    if (!vtp_camera_aim(camera, error)) {
        vtp_live_tty_close(camera->tty);
        return false;
    }
    if (!(window->live = vtp_live_adopt(camera->tty, error)))
        return false;
    const struct vtp_term_state *initial = window->live->prepare(window->live, window->config);
    vtp_live_append_scene(window->live, g_string_truncate(window->reader.scene, 0));
    if (!vtp_size_equal(vtp_screen_size(initial->screen), camera->size) ||
        (size.cols && !vtp_size_equal(size, camera->size)))
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "the terminal keeps changing its size; give it one in --window");
    return true;
}

static const struct vtp_term_state *window_prepare(struct vtp_target *target,
                                                   struct vtp_target_config config)
{
    struct window *window = (struct window *)target;
    window->config = config;
    /* After an error there may be no terminal, and nothing more is played. */
    if (window->live) {
        vtp_term_state_copy(&window->initial, window->live->prepare(window->live, config));
        vtp_live_append_scene(window->live, g_string_truncate(window->reader.scene, 0));
    }
    return &window->initial;
}

/* What the embedded terminal makes of a trial. It is only ever a guess, for a picture to confirm.
 */
struct prediction {
    struct vtp_term_state state;
    struct vtp_pen preamble_pen;
    bool has_unknown; /* a sequence that the embedded terminal does not know */
    uint64_t changed; /* the modes that the trial may have changed at some time */
};

static uint64_t changed_modes(const struct vtp_modes *from, const struct vtp_modes *to)
{
    uint64_t facets = 0;
    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++)
        facets |= from->on[mode] == to->on[mode] ? 0 : VTP_FACET_MODE(mode);
    return facets;
}

static void predict(const struct window *window, const struct vtp_play *play,
                    struct prediction *prediction)
{
    const struct vtp_modes *initial = &window->initial.modes;
    g_autoptr(vtp_terminal) terminal = vtp_terminal_new(window->camera.size, NULL);
    vtp_terminal_log_effects(terminal, false);
    vtp_terminal_write(terminal, window->reader.scene->str, window->reader.scene->len);
    vtp_terminal_log_effects(terminal, true);
    vtp_terminal_write(terminal, play->bytes, play->preamble_length);
    prediction->preamble_pen = vtp_terminal_pen(terminal);
    prediction->changed = changed_modes(initial, vtp_terminal_modes(terminal));
    vtp_terminal_write(terminal, play->bytes + play->preamble_length,
                       play->length - play->preamble_length);

    struct vtp_term_state *state = &prediction->state;
    vtp_term_state_copy(state, play->expected);
    vtp_term_state_set_screen(state, vtp_terminal_screen(terminal));
    state->pen = vtp_terminal_pen(terminal);
    state->modes = *vtp_terminal_modes(terminal);
    /* No picture shows the last cells, so they are always as expected. */
    const int cells = state->screen->rows * state->screen->cols;
    for (int i = vtp_pixel_reader_cells(&window->reader); i < cells; i++)
        state->screen->cells[i] = play->expected->screen->cells[i];

    const GArray *effects = vtp_terminal_effects(terminal);
    for (guint i = 0; i < effects->len; i++)
        prediction->has_unknown |=
            g_array_index(effects, struct vtp_effect, i).kind == VTP_EFFECT_UNKNOWN;
    prediction->changed |= changed_modes(initial, &state->modes) |
                           changed_modes(initial, &play->expected->modes) |
                           (prediction->has_unknown ? VTP_FACET_MODES : 0);
}

static bool make_ready(struct window *window, GError **error)
{
    if (window->disturbed && !start_terminal(window, error))
        return false;
    if (window->needs_hard_reset || window->setup)
        vtp_live_tty_send(window->camera.tty, hard_reset);
    g_clear_pointer(&window->setup, g_free);
    window->needs_hard_reset = false;
    /* Without the focus, a cursor does not blink. */
    vtp_desktop_focus(window->desktop, false);
    return true;
}

/* Plays the trial once and reads the result. NULL if the terminal did not keep up. */
static struct vtp_shot *look(struct window *window, struct vtp_play *play,
                             const struct prediction *prediction, bool careful)
{
    const struct vtp_guesses guesses = {play->expected, &prediction->state};
    window->needs_hard_reset =
        prediction->has_unknown || vtp_escapes_lasting_effect(play->bytes, play->length);
    play->silenced = false;
    if (!window->live->play(window->live, play, NULL))
        play->silenced = true;
    g_autoptr(vtp_shot) shot =
        play->silenced ? NULL : vtp_pixel_reader_shoot(&window->reader, guesses, careful);
    if (!shot || !vtp_gestures_read_modes(&window->camera, window->gestured & prediction->changed,
                                          &play->actual->modes))
        return NULL;
    return vtp_pixel_reader_decode(&window->reader, shot, guesses, window->pictured, play->actual)
               ? g_steal_pointer(&shot)
               : NULL;
}

static uint64_t differences(const struct window *window, const struct vtp_term_state *a,
                            const struct vtp_term_state *b)
{
    return vtp_term_state_differences(a, b) & window->target.readable & ~(uint64_t)VTP_FACET_REPLY;
}

static bool has_unknown_cell(const struct vtp_screen *screen)
{
    for (int i = 0; i < screen->rows * screen->cols; i++) {
        if (screen->cells[i].chars[0] == VTP_LOOKS_UNKNOWN)
            return true;
    }
    return false;
}

static bool same_tiles(const struct window *window, const struct vtp_shot *a,
                       const struct vtp_shot *b)
{
    const size_t cells = (size_t)vtp_pixel_reader_cells(&window->reader);
    return memcmp(a->tiles, b->tiles, cells * sizeof *a->tiles) == 0;
}

/* Whether standard sequences draw the expected screen the same way twice. It is learnt anew. */
static bool reference_is_steady(struct window *window, const struct vtp_term_state *expected)
{
    g_autoptr(vtp_shot) first = vtp_pixel_reader_draw(&window->reader, expected, false);
    g_autoptr(vtp_shot) second = vtp_pixel_reader_draw(&window->reader, expected, true);
    return first && second && same_tiles(window, first, second);
}

/*
 * A result that was expected, or that the embedded terminal predicts, is believed at once. Any
 * other has to come out the same in two looks, at a time when the terminal draws steadily.
 */
static bool observe(struct window *window, struct vtp_play *play,
                    const struct prediction *prediction, struct vtp_shot **shot, GError **error)
{
    struct vtp_term_state last = {0};
    bool believed = false;
    int losses = 0;
    for (int i = 0; i < LOOKS && losses < 2 && !believed && make_ready(window, error); i++) {
        g_autoptr(vtp_shot) previous = g_steal_pointer(shot);
        if (!(*shot = look(window, play, prediction, i > 0))) {
            window->disturbed = true;
            losses++;
            continue;
        }
        const struct vtp_term_state *actual = play->actual;
        const uint64_t wrong = differences(window, play->expected, actual);
        believed = !(wrong & differences(window, &prediction->state, actual));
        if (!believed && previous && !differences(window, &last, actual))
            believed = !(wrong & (VTP_FACET_TEXT | VTP_FACET_PEN)) ||
                       (same_tiles(window, previous, *shot) &&
                        reference_is_steady(window, play->expected));
        vtp_term_state_copy(&last, actual);
    }
    vtp_term_state_clear(&last);
    return believed;
}

static bool window_play(struct vtp_target *target, struct vtp_play *play, GError **error)
{
    struct window *window = (struct window *)target;
    struct prediction prediction = {0};
    g_autoptr(vtp_shot) shot = NULL;
    g_autoptr(GError) cause = NULL;
    predict(window, play, &prediction);
    if (!observe(window, play, &prediction, &shot, &cause) && !play->silenced)
        play->unseen = "the terminal's pictures were unsteady";
    else if (shot && prediction.has_unknown && has_unknown_cell(play->actual->screen))
        play->unseen = "it draws something that no standard sequence was seen to draw";
    const unsigned visible = window->reader.visible_pens;
    const struct vtp_pen pen = play->expected->pen;
    play->invisible = vtp_visible_pens_hidden_change(visible, prediction.preamble_pen, pen);
    if (shot && !play->invisible)
        play->invisible = vtp_visible_pens_hidden_change(visible, play->actual->pen, pen);
    vtp_term_state_clear(&prediction.state);
    if (cause)
        g_propagate_error(error, g_steal_pointer(&cause));
    return !error || !*error;
}

static void window_illustrate(struct vtp_target *target, const struct vtp_play *play,
                              GBytes **expected, GBytes **actual)
{
    struct window *window = (struct window *)target;
    struct prediction prediction = {0};
    struct vtp_term_state seen = {0};
    struct vtp_play again = *play;
    again.actual = &seen;
    predict(window, play, &prediction);
    g_autoptr(vtp_shot) shot = !window->disturbed && make_ready(window, NULL)
                                   ? look(window, &again, &prediction, true)
                                   : NULL;
    g_autoptr(vtp_shot) reference =
        shot ? vtp_pixel_reader_draw(&window->reader, play->expected, true) : NULL;
    vtp_term_state_clear(&prediction.state);
    vtp_term_state_clear(&seen);
    if (!reference)
        return;
    *expected = vtp_picture_png(reference->picture);
    *actual = vtp_picture_png(shot->picture);
}

/* Waits for a frame, since tmux and screen pass a mode on to their own terminal only then. */
static bool set_up(struct window *window, const char *setup)
{
    if (g_strcmp0(window->setup, setup) == 0)
        return true;
    g_free(window->setup);
    window->setup = g_strdup(setup);
    vtp_desktop_offer(window->desktop, NULL);
    g_autofree char *bytes = g_strconcat(hard_reset, setup, NULL);
    g_autoptr(vtp_shot) shot = vtp_camera_shoot(&window->camera, bytes, VTP_EXPOSURE_SETTLED);
    g_autoptr(GString) stale = g_string_new(NULL);
    return shot && vtp_live_tty_exchange(window->camera.tty, stale, stale, NULL);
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
    if ((!window->live || (gesture->afresh && window->disturbed)) && !start_terminal(window, error))
        return NULL;
    GString *sent = g_string_new(NULL);
    if (!set_up(window, gesture->setup) || !vtp_gestures_make(&window->camera, gesture, sent)) {
        g_string_truncate(sent, 0);
        end_terminal(window);
    }
    window->disturbed |= sent->len == 0;
    char *text = g_string_free(sent, FALSE);
    g_hash_table_replace(window->sent, g_steal_pointer(&description), text);
    return text;
}

static void window_free(struct vtp_target *target)
{
    struct window *window = (struct window *)target;
    end_terminal(window);
    g_clear_pointer(&window->desktop, vtp_desktop_close);
    vtp_cleanup_remove_dir(window->folder);
    vtp_looks_free(window->reader.looks);
    vtp_term_state_clear(&window->initial);
    g_string_free(window->reader.scene, TRUE);
    g_hash_table_unref(window->sent);
    g_ptr_array_unref(window->command);
    g_free(window->entry);
    g_free(window);
}

static bool choose_readers(struct window *window, GError **error)
{
    const uint64_t reported = window->live->readable;
    if (!vtp_pixel_reader_calibrate(&window->reader))
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "the terminal's picture never comes to rest; turn off its animations");
    window->pictured = window->reader.facets & ~reported;
    window->gestured =
        vtp_gestures_find_modes(&window->camera, window->reader.scene->str, ~reported);
    window->target.readable = reported | window->pictured | window->gestured;
    window->target.erase = window->live->erase;
    return true;
}

/* A terminal that is not installed may bring its entry along, and say so in TERMINFO. */
static char *entry_of(const struct vtp_launch *launch)
{
    const char *term = launch->term;
    if (!*term || strchr(term, '/'))
        return NULL;
    char *path = g_strdup_printf("%s/%c/%s", launch->terminfo, term[0], term);
    if (*launch->terminfo && g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return path;
    g_free(path);
    return g_strdup(term);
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
        .command = g_ptr_array_ref(command),
        .camera = {.seconds = seconds},
        .reader = {.camera = &window->camera,
                   .scene = g_string_new(NULL),
                   .looks = vtp_looks_new()},
        .sent = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
    };
    if ((window->folder = vtp_cleanup_make_dir(NULL, error)) &&
        (window->camera.desktop = window->desktop = vtp_desktop_open(window->folder, error)) &&
        start_terminal(window, error) && choose_readers(window, error)) {
        window->target.entry = window->entry = entry_of(window->launch);
        return &window->target;
    }
    window_free(&window->target);
    return NULL;
}
