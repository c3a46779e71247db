/*
 * The terminal that vtproof runs in, as a target. Trials run on the alternate screen. Those of
 * smcup and rmcup need the user's own, where they write only on the cursor's line.
 */
#include "probe/live_target.h"

#include "base/error.h"
#include "base/limit.h"
#include "probe/ansi.h"
#include "probe/escapes.h"
#include "probe/live_capture.h"
#include "probe/live_checksums.h"
#include "probe/live_queries.h"
#include "probe/model.h"

#include <string.h>

struct live {
    struct vtp_target target;
    struct vtp_live_tty *tty;
    bool disposable;
    bool adopted;                    /* vtproof started it, so nothing in it is the user's */
    struct vtp_capture capture;      /* in use if it has facets */
    struct vtp_checksums *checksums; /* or NULL */
    uint64_t reported;               /* the facets that DECRQM and DECRQSS give */

    int user_row; /* where the user's cursor was */
    struct vtp_size size;
    GString *tabs; /* restores the original tab stops */
    bool primary;
    struct vtp_term_state initial[2]; /* indexed by `primary` */
    GString *bytes;
    GString *answers;
};

/* Trials start with these modes as they were found: they are the terminal's own defaults. */
static const uint64_t kept_modes =
    VTP_FACET_MODE(VTP_MODE_SMOOTH_SCROLL) | VTP_FACET_MODE(VTP_MODE_AUTOREPEAT) |
    VTP_FACET_MODE(VTP_MODE_REVERSE_WRAP) | VTP_FACET_MODE(VTP_MODE_BACKSPACE_IS_BS) |
    VTP_FACET_MODE(VTP_MODE_META) | VTP_FACET_MODE(VTP_MODE_AUTOWRAP) |
    VTP_FACET_MODE(VTP_MODE_CURSOR_BLINK);

static const struct vtp_modes usual_modes = {
    .on = {[VTP_MODE_AUTOWRAP] = true,
           [VTP_MODE_AUTOREPEAT] = true,
           [VTP_MODE_META] = true,
           [VTP_MODE_CURSOR_VISIBLE] = true},
};

/* Not RIS, which would lose the user's screen and scrollback. */
static void append_reset(GString *out, const struct live *live, const struct vtp_modes *modes,
                         bool primary)
{
    g_string_append(out, primary ? "\033[?1049h\033[?1049l" : "\033[?1049h");
    g_string_append(out, "\033[m\033)B\033[r");
    /* A default that the terminal does not report is safe only if nothing touches it. */
    const uint64_t untouched =
        VTP_FACET_MODE(VTP_MODE_ALTERNATE_SCREEN) |
        (live->adopted ? kept_modes & ~live->reported & ~VTP_FACET_MODE(VTP_MODE_AUTOWRAP) : 0);
    /* Modes go off first and on last, since ending any kind of mouse tracking ends them all. */
    for (int on = false; on <= true; on++) {
        for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++) {
            if (!(untouched & VTP_FACET_MODE(mode)) && modes->on[mode] == on)
                vtp_ansi_mode(out, mode, on);
        }
    }
    /* The style comes after the modes, since the blinking of mode 12 may be a part of it. */
    g_string_append_printf(out, "\033[%d q%s", modes->cursor_shape, live->tabs->str);
    vtp_ansi_move(out, live->user_row, 0);
    g_string_append(out, primary && !live->adopted ? "\033[K" : "\033[2J");
}

void vtp_live_append_scene(const struct vtp_target *target, GString *out)
{
    const struct live *live = (const struct live *)target;
    const struct vtp_term_state *initial = &live->initial[live->primary];
    append_reset(out, live, &initial->modes, live->primary);
    if (!live->primary)
        vtp_ansi_paint(out, initial->screen);
}

static const struct vtp_term_state *live_prepare(struct vtp_target *target,
                                                 struct vtp_target_config config)
{
    struct live *live = (struct live *)target;
    live->primary = config.primary;
    return &live->initial[config.primary];
}

/* The last cursor report answers our own query. Anything before it answers the trial's bytes. */
static void read_answers(const struct live *live, struct vtp_term_state *actual)
{
    const char *answers = live->answers->str;
    const char *our_report = answers;
    const char *text = answers;
    for (const char *found; (found = vtp_live_tty_next_position(&text, &actual->screen->cursor));)
        our_report = found;
    /* With a wrap pending, some terminals report the column beyond the last. */
    actual->screen->cursor.col = MIN(actual->screen->cursor.col, live->size.cols - 1);
    const char *reply = answers + strcspn(answers, "\033");
    g_snprintf(actual->reply, sizeof actual->reply, "%.*s", (int)MAX(our_report - reply, 0), reply);
    vtp_queries_read(our_report, actual);
}

static bool pen_is_captured(const struct live *live)
{
    return !(live->reported & VTP_FACET_PEN) && (live->capture.facets & VTP_FACET_STYLES);
}

/* Where an extra letter is typed to show the pen and line drawing. No trial uses that cell. */
static struct vtp_pos pen_sample(const struct live *live)
{
    return live->primary ? (struct vtp_pos){live->user_row, live->size.cols - 2}
                         : (struct vtp_pos){1, live->size.cols - 1};
}

static bool read_capture(const struct live *live, struct vtp_term_state *actual, GError **error)
{
    const struct vtp_pos at = pen_sample(live);
    struct vtp_cell *sample = vtp_screen_edit(actual->screen, at.row, at.col);
    const struct vtp_cell expected = *sample;
    if (!vtp_capture_read(&live->capture, actual->screen, error))
        return false;
    if (pen_is_captured(live)) {
        actual->pen = sample->pen;
        actual->modes.on[VTP_MODE_LINE_DRAWING] = sample->chars[0] == vtp_model_glyph('q');
        *sample = expected;
    }
    return true;
}

/* A pen that is misreported even after standard sequences is no fault of the entry. */
static bool check_pen_report(struct live *live, struct vtp_play *play, GError **error)
{
    const struct vtp_pen expected = play->expected->pen;
    if (!(live->reported & VTP_FACET_PEN) || vtp_pen_equal(play->actual->pen, expected))
        return true;
    vtp_ansi_pen(g_string_truncate(live->bytes, 0), expected);
    vtp_queries_ask(live->bytes, VTP_FACET_PEN);
    if (!vtp_live_tty_exchange(live->tty, live->bytes, live->answers, error))
        return false;
    struct vtp_term_state seen = {0};
    vtp_queries_read(live->answers->str, &seen);
    if (!vtp_pen_equal(seen.pen, expected))
        play->invisible = "the expected attributes in its reports";
    return true;
}

bool vtp_live_play_before(struct vtp_target *target, struct vtp_play *play, const char *ending,
                          GError **error)
{
    struct live *live = (struct live *)target;
    struct vtp_term_state *actual = play->actual;
    vtp_term_state_copy(actual, play->expected);
    if (!live->disposable &&
        (play->declined = vtp_escapes_lasting_effect(play->bytes, play->length)))
        return true;

    GString *bytes = g_string_truncate(live->bytes, 0);
    vtp_live_append_scene(target, bytes);
    g_string_append_len(bytes, play->bytes, (gssize)play->length);
    g_string_append(bytes, "\033[6n");
    vtp_queries_ask(bytes, live->reported);
    /* A terminal may hold back its answers along with a frame. */
    vtp_ansi_mode(bytes, VTP_MODE_SYNCHRONIZED, false);
    if (pen_is_captured(live)) {
        vtp_ansi_move(g_string_append(bytes, "\033[?6l"), pen_sample(live).row,
                      pen_sample(live).col);
        g_string_append_c(bytes, 'q');
    }

    g_autoptr(GError) cause = NULL;
    if (!vtp_live_tty_exchange_before(live->tty, bytes, ending, live->answers, &cause)) {
        play->silenced = vtp_error_status(cause) == VTP_FAILED;
        if (!play->silenced)
            g_propagate_error(error, g_steal_pointer(&cause));
        return play->silenced;
    }
    read_answers(live, actual);
    if (!check_pen_report(live, play, error))
        return false;
    if (live->checksums)
        return vtp_checksums_read(live->checksums, live->tty, actual->screen, error);
    return !live->capture.facets || read_capture(live, actual, error);
}

static bool live_play(struct vtp_target *target, struct vtp_play *play, GError **error)
{
    return vtp_live_play_before(target, play, "", error);
}

static void live_free(struct vtp_target *target)
{
    struct live *live = (struct live *)target;
    vtp_live_tty_close(live->tty);
    vtp_term_state_clear(&live->initial[false]);
    vtp_term_state_clear(&live->initial[true]);
    g_string_free(live->tabs, TRUE);
    g_string_free(live->bytes, TRUE);
    g_string_free(live->answers, TRUE);
    g_clear_pointer(&live->checksums, vtp_checksums_free);
    vtp_capture_close(&live->capture);
    g_free(live);
}

static bool measure_size(struct live *live, GError **error)
{
    g_string_assign(live->bytes, "\033[9999;9999H\033[6n");
    if (!vtp_live_tty_exchange(live->tty, live->bytes, live->answers, error))
        return false;
    struct vtp_pos corner = {0};
    const char *text = live->answers->str;
    vtp_live_tty_next_position(&text, &corner);
    const struct vtp_size size = {corner.col + 1, corner.row + 1};
    const struct vtp_size least = VTP_TARGET_SMALL;
    if (size.cols < least.cols || size.rows < least.rows || size.cols >= VTP_LIMIT_COLS ||
        size.rows >= VTP_LIMIT_ROWS)
        return vtp_error_set(
            error, VTP_CANNOT_RUN, "the terminal is %dx%d; the probes need from %dx%d to %dx%d",
            size.cols, size.rows, least.cols, least.rows, VTP_LIMIT_COLS - 1, VTP_LIMIT_ROWS - 1);
    live->size = size;
    return true;
}

static bool find_tab_stops(struct live *live, GError **error)
{
    g_string_assign(live->bytes, "\033[H");
    for (int i = 1; i < live->size.cols; i++)
        g_string_append(live->bytes, "\t\033[6n");
    if (!vtp_live_tty_exchange(live->tty, live->bytes, live->answers, error))
        return false;
    /* Some terminals need a stop in the first column, to tab back to it. */
    g_string_assign(live->tabs, "\033[3g\033[H\033H");
    const char *text = live->answers->str;
    int previous = 0;
    for (struct vtp_pos at; vtp_live_tty_next_position(&text, &at) && at.row == 0;) {
        if (at.col <= previous || at.col >= live->size.cols - 1)
            break;
        vtp_ansi_move(live->tabs, 0, previous = at.col);
        g_string_append(live->tabs, "\033H");
    }
    return true;
}

static void prepare_restoring(struct live *live, const struct vtp_modes *found)
{
    GString *bytes = g_string_truncate(live->bytes, 0);
    append_reset(bytes, live, found, true);
    if (live->disposable)
        g_string_append(bytes, "\033]104\033\\\033]112\033\\");
    vtp_live_tty_set_restore_bytes(live->tty, bytes->str);
}

/* On the alternate screen, since a terminal may print what it does not understand. */
static bool read_initial_state(struct live *live, GError **error)
{
    g_string_assign(live->bytes, "\033[?1049l");
    vtp_ansi_move(live->bytes, live->user_row, 0);
    vtp_live_tty_set_restore_bytes(live->tty, live->bytes->str);

    struct vtp_term_state found = {.modes = usual_modes};
    vtp_queries_ask(g_string_assign(live->bytes, "\033[?1049h"), UINT64_MAX);
    if (!vtp_live_tty_exchange(live->tty, live->bytes, live->answers, error))
        return false;
    live->reported = vtp_queries_read(live->answers->str, &found);
    if (!measure_size(live, error) || !find_tab_stops(live, error))
        return false;
    prepare_restoring(live, &found.modes);

    for (int primary = false; primary <= true; primary++) {
        struct vtp_term_state *initial = &live->initial[primary];
        initial->screen = primary ? vtp_screen_new(live->size) : vtp_model_pattern(live->size);
        initial->screen->cursor.row = primary ? live->user_row : 0;
        initial->modes = usual_modes;
        for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++) {
            if (kept_modes & VTP_FACET_MODE(mode))
                initial->modes.on[mode] = found.modes.on[mode];
        }
        initial->modes.on[VTP_MODE_ALTERNATE_SCREEN] = !primary;
        initial->modes.cursor_shape = found.modes.cursor_shape;
        initial->modes.margins = vtp_model_whole(initial);
    }
    return true;
}

/* The facets in which the terminal reports a scene wrongly, though nothing was played on it. */
static bool misreported_facets(struct live *live, uint64_t *facets, GError **error)
{
    struct vtp_term_state actual = {0};
    struct vtp_play play = {.bytes = "", .expected = &live->initial[false], .actual = &actual};
    const bool played = live_play(&live->target, &play, error);
    *facets = vtp_term_state_differences(play.expected, &actual) & live->target.readable &
              ~(uint64_t)(VTP_FACET_CURSOR | VTP_FACET_REPLY);
    vtp_term_state_clear(&actual);
    return played;
}

/* Adds the modes whose report does not follow the sequences that set and reset them. */
static bool misreported_modes(struct live *live, uint64_t *facets, GError **error)
{
    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++) {
        /* Switching these would flash the screen, or leave it. */
        if (!(live->reported & VTP_FACET_MODE(mode)) || mode == VTP_MODE_REVERSE_VIDEO ||
            mode == VTP_MODE_ALTERNATE_SCREEN)
            continue;
        const bool on = live->initial[false].modes.on[mode];
        vtp_ansi_mode(g_string_truncate(live->bytes, 0), mode, !on);
        vtp_queries_ask(live->bytes, VTP_FACET_MODE(mode));
        vtp_ansi_mode(live->bytes, mode, on);
        if (!vtp_live_tty_exchange(live->tty, live->bytes, live->answers, error))
            return false;
        struct vtp_term_state seen = {0};
        if (!vtp_queries_read(live->answers->str, &seen) ||
            (seen.modes.on[mode] == on && !vtp_queries_say_permanent(live->answers->str)))
            *facets |= VTP_FACET_MODE(mode);
    }
    return true;
}

static bool drop_unreliable_readers(struct live *live, GError **error)
{
    uint64_t wrong;
    if (!misreported_facets(live, &wrong, error) || !misreported_modes(live, &wrong, error))
        return false;
    if (wrong & VTP_FACET_TEXT) {
        wrong |= VTP_FACET_GLYPHS | VTP_FACET_STYLES;
        if (pen_is_captured(live))
            wrong |= VTP_FACET_PEN | VTP_FACET_MODE(VTP_MODE_LINE_DRAWING);
        g_clear_pointer(&live->checksums, vtp_checksums_free);
        vtp_capture_close(&live->capture);
    }
    live->reported &= ~wrong;
    live->target.readable &= ~wrong;
    return true;
}

static bool choose_cell_reader(struct live *live, const GPtrArray *capture, GError **error)
{
    uint64_t *readable = &live->target.readable;
    if (capture && !vtp_capture_open(&live->capture, capture, live->tty, live->size, error))
        return false;
    if (!capture && !vtp_capture_find(&live->capture, live->tty, live->size)) {
        g_autoptr(GError) cause = NULL;
        live->checksums = vtp_checksums_open(live->tty, readable, &cause);
        return !cause || vtp_error_set(error, VTP_CANNOT_RUN, "%s", cause->message);
    }
    *readable |= live->capture.facets;
    if (pen_is_captured(live))
        *readable |= VTP_FACET_PEN;
    if (pen_is_captured(live) && (*readable & VTP_FACET_GLYPHS))
        *readable |= VTP_FACET_MODE(VTP_MODE_LINE_DRAWING);
    return true;
}

/* Frees `live` if it fails. */
static struct vtp_target *open_on_tty(struct live *live, const GPtrArray *capture, GError **error)
{
    live->target.prepare = live_prepare;
    live->target.play = live_play;
    live->target.free = live_free;
    live->target.live = true;
    live->target.erase = vtp_live_tty_erase_character(live->tty);
    live->tabs = g_string_new(NULL);
    live->bytes = g_string_new(NULL);
    live->answers = g_string_new(NULL);
    if (read_initial_state(live, error)) {
        live->reported &= live->adopted ? ~(uint64_t)VTP_FACET_PEN : UINT64_MAX;
        live->target.readable = VTP_FACET_CURSOR | VTP_FACET_REPLY | live->reported;
        if ((live->adopted || choose_cell_reader(live, capture, error)) &&
            drop_unreliable_readers(live, error))
            return &live->target;
    }
    live_free(&live->target);
    return NULL;
}

struct vtp_target *vtp_live_open(const struct vtp_live_options *options, GError **error)
{
    struct vtp_pos cursor;
    struct vtp_live_tty *tty = vtp_live_tty_open(options->seconds, &cursor, error);
    if (!tty)
        return NULL;
    struct live *live = g_new(struct live, 1);
    *live = (struct live){
        .tty = tty,
        .disposable = options->disposable,
        .capture = {.seconds = options->seconds},
        .user_row = cursor.row,
    };
    return open_on_tty(live, options->capture, error);
}

struct vtp_target *vtp_live_adopt(struct vtp_live_tty *tty, GError **error)
{
    struct live *live = g_new(struct live, 1);
    *live = (struct live){.tty = tty, .disposable = true, .adopted = true};
    return open_on_tty(live, NULL, error);
}
