/*
 * Any other emulator as a target. It is started afresh for each trial. Only what the emulator
 * itself shows is read, and nothing is borrowed from the built-in terminal that runs beside it.
 */
#include "base/error.h"
#include "emulator/emulator.h"
#include "probe/ansi.h"
#include "probe/model.h"
#include "probe/target.h"

#include <string.h>

struct emulator_target {
    struct vtp_target target;
    struct vtp_emulator *emulator;
    struct vtp_target_config config;
    struct vtp_term_state initial;
    GString *pattern;
    bool shows_pattern;
    GString *sent; /* for the last gesture */
};

static bool has_own(const struct emulator_target *self, unsigned ability)
{
    return vtp_emulator_abilities(self->emulator)->own & ability;
}

static void start(struct emulator_target *self)
{
    const struct vtp_emulator_setup setup = {
        .size = self->config.size,
        .latin1 = self->config.eight_bit && has_own(self, VTP_CAN_LATIN1),
    };
    vtp_emulator_start(self->emulator, &setup);
}

/* On a screen that stays blank, every erasure would seem to work. A failure is reported later. */
static bool shows_pattern(struct emulator_target *self)
{
    const struct vtp_screen *wanted = self->initial.screen;
    vtp_emulator_write(self->emulator, self->pattern->str, self->pattern->len);
    const struct vtp_screen *shown = vtp_emulator_text(self->emulator);
    for (int i = 0; i < wanted->rows * wanted->cols; i++) {
        if (wanted->cells[i].chars[0] != ' ' &&
            vtp_cell_same_text(&wanted->cells[i], &shown->cells[i]))
            return true;
    }
    return vtp_emulator_failure(self->emulator) != NULL;
}

static const struct vtp_term_state *emulator_prepare(struct vtp_target *target,
                                                     struct vtp_target_config config)
{
    struct emulator_target *self = (struct emulator_target *)target;
    const bool same = self->initial.screen && vtp_size_equal(self->config.size, config.size);
    self->config = config;
    if (same)
        return &self->initial;
    start(self);
    vtp_term_state_clear(&self->initial);
    self->initial.screen = vtp_model_pattern(config.size);
    self->initial.modes = *vtp_emulator_modes(self->emulator);
    vtp_ansi_paint(g_string_truncate(self->pattern, 0), self->initial.screen);
    self->shows_pattern = shows_pattern(self);
    return &self->initial;
}

/* Why the emulator cannot show all of this pen, or NULL. */
static const char *unseen_in_pen(const struct emulator_target *self, struct vtp_pen pen)
{
    if (pen.attributes & ~vtp_emulator_abilities(self->emulator)->attributes)
        return "this emulator gives no way to read that attribute";
    if ((pen.fg || pen.bg) && !has_own(self, VTP_CAN_COLORS))
        return "this emulator gives no way to read colours";
    if (pen.underline && !has_own(self, VTP_CAN_UNDERLINE))
        return "this emulator gives no way to read underlining";
    if (pen.underline > VTP_UNDERLINE_SINGLE && !has_own(self, VTP_CAN_UNDERLINE_STYLE))
        return "this emulator gives no way to read the style of an underline";
    if (pen.underline_color && !has_own(self, VTP_CAN_UNDERLINE_COLOR))
        return "this emulator gives no way to read the colour of an underline";
    return NULL;
}

/* The built-in terminal tells what the bytes so far have asked for. */
static const char *unseen_so_far(const struct emulator_target *self)
{
    struct vtp_terminal *reference = vtp_emulator_reference(self->emulator);
    const struct vtp_screen *screen = vtp_terminal_screen(reference);
    const char *why = unseen_in_pen(self, vtp_terminal_pen(reference));
    for (int i = 0; i < screen->rows * screen->cols && !why; i++)
        why = unseen_in_pen(self, screen->cells[i].pen);
    return why;
}

static void read_effects(struct emulator_target *self, struct vtp_term_state *actual)
{
    const GArray *effects = vtp_emulator_effects(self->emulator);
    actual->rang = actual->flashed = actual->scrollback_erased = false;
    for (guint i = 0; i < effects->len; i++) {
        const enum vtp_effect_kind kind = g_array_index(effects, struct vtp_effect, i).kind;
        actual->rang |= kind == VTP_EFFECT_BELL;
        actual->flashed |= kind == VTP_EFFECT_FLASH;
        actual->scrollback_erased |= kind == VTP_EFFECT_ERASE_SCROLLBACK;
    }
}

/* No emulator reports its pen, so type a letter with it. This spoils the screen. */
static struct vtp_pen read_pen(struct emulator_target *self)
{
    static const char sample[] = "\033[HX";
    vtp_emulator_write(self->emulator, sample, sizeof sample - 1);
    const struct vtp_screen *screen = vtp_emulator_screen(self->emulator);
    return vtp_screen_cell(screen, screen->cursor.row, MAX(screen->cursor.col - 1, 0))->pen;
}

static void read_state(struct emulator_target *self, struct vtp_term_state *actual)
{
    struct vtp_emulator *emulator = self->emulator;
    const struct vtp_screen *screen = vtp_emulator_screen(emulator);
    vtp_term_state_set_screen(actual, screen);
    const bool hidden = screen->cursor_hidden;
    const struct vtp_modes *modes = vtp_emulator_modes(emulator);
    for (int mode = 0; mode < VTP_MODE_COUNT; mode++) {
        if (vtp_emulator_abilities(emulator)->modes >> mode & 1)
            actual->modes.on[mode] = modes->on[mode];
    }
    if (has_own(self, VTP_CAN_CURSOR_VISIBILITY))
        actual->modes.on[VTP_MODE_CURSOR_VISIBLE] = !hidden;
    if (has_own(self, VTP_CAN_CURSOR_SHAPE))
        actual->modes.cursor_shape = modes->cursor_shape;
    if (has_own(self, VTP_CAN_TITLE))
        g_strlcpy(actual->title, vtp_emulator_title(emulator), sizeof actual->title);
    g_autoptr(GString) replies = g_string_new(NULL);
    vtp_emulator_take_replies(emulator, replies);
    g_strlcpy(actual->reply, has_own(self, VTP_CAN_REPLY) ? replies->str : "",
              sizeof actual->reply);
    read_effects(self, actual);
    actual->pen = read_pen(self);
}

/* A crash costs one trial, and is not the entry's fault. One that needs no trial ends the run. */
static bool recovers(struct emulator_target *self, GError **error)
{
    start(self);
    vtp_emulator_write(self->emulator, self->pattern->str, self->pattern->len);
    vtp_emulator_screen(self->emulator);
    const char *failure = vtp_emulator_failure(self->emulator);
    return !failure || vtp_error_set(error, VTP_CANNOT_RUN, "%s", failure);
}

static bool emulator_play(struct vtp_target *target, struct vtp_play *play, GError **error)
{
    struct emulator_target *self = (struct emulator_target *)target;
    struct vtp_emulator *emulator = self->emulator;
    vtp_term_state_copy(play->actual, play->expected);
    if (self->config.eight_bit && !has_own(self, VTP_CAN_LATIN1)) {
        play->unseen = "this emulator takes only UTF-8, and the entry has 8-bit controls";
        return true;
    }
    if (!self->shows_pattern) {
        play->unseen = "this emulator does not show plain text";
        return true;
    }
    start(self);
    vtp_emulator_write(emulator, self->pattern->str, self->pattern->len);
    vtp_emulator_write(emulator, play->bytes, play->preamble_length);
    play->unseen = unseen_so_far(self);
    g_autoptr(GString) earlier_replies = g_string_new(NULL);
    vtp_emulator_take_replies(emulator, earlier_replies);
    vtp_emulator_forget_effects(emulator);
    vtp_emulator_write(emulator, play->bytes + play->preamble_length,
                       play->length - play->preamble_length);
    play->unseen = play->unseen ? play->unseen : unseen_so_far(self);
    read_state(self, play->actual);
    if (!vtp_emulator_failure(emulator))
        return true;
    play->unseen = g_intern_string(vtp_emulator_failure(emulator));
    return recovers(self, error);
}

/* A gesture names a key by its X keysym. False if an emulator's keyboard has no such key. */
static bool find_key(struct vtp_keystroke stroke, struct vtp_key *key)
{
    static const char *const spellings[][2] = {
        {"Prior", "PageUp"},         {"Next", "PageDown"},
        {"KP_Begin", "Begin"},       {"KP_Add", "KPPlus"},
        {"KP_Subtract", "KPMinus"},  {"KP_Decimal", "KPPeriod"},
        {"KP_Separator", "KPComma"}, {"KP_", "KP"},
    };
    g_autoptr(GString) name = g_string_new(stroke.name);
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
        g_string_replace(name, spellings[i][0], spellings[i][1], 1);
    const bool found = vtp_input_parse_key(name->str, key, NULL);
    key->modifiers = stroke.modifiers & ~VTP_KEYSTROKE_NUM_LOCK;
    return found;
}

static const char *emulator_gesture(struct vtp_target *target, const struct vtp_gesture *gesture,
                                    GError **error)
{
    static const struct {
        enum vtp_ability needs;
        struct vtp_event event;
    } kinds[] = {
        [VTP_GESTURE_KEY] = {VTP_CAN_KEYS, {.kind = VTP_EVENT_KEY}},
        [VTP_GESTURE_CLICK] = {VTP_CAN_MOUSE,
                               {.kind = VTP_EVENT_MOUSE, .mouse.action = VTP_MOUSE_CLICK}},
        [VTP_GESTURE_PASTE] = {VTP_CAN_PASTE,
                               {.kind = VTP_EVENT_PASTE,
                                .text = VTP_GESTURE_PASTED,
                                .length = sizeof VTP_GESTURE_PASTED - 1}},
        [VTP_GESTURE_REFOCUS] = {VTP_CAN_FOCUS, {.kind = VTP_EVENT_FOCUS}},
    };
    struct emulator_target *self = (struct emulator_target *)target;
    struct vtp_event event = kinds[gesture->kind].event;
    g_string_truncate(self->sent, 0);
    if (!has_own(self, kinds[gesture->kind].needs) ||
        (self->config.eight_bit && !has_own(self, VTP_CAN_LATIN1)) ||
        (event.kind == VTP_EVENT_KEY && !find_key(gesture->key, &event.key)))
        return "";
    start(self);
    vtp_emulator_write(self->emulator, gesture->setup, strlen(gesture->setup));
    vtp_emulator_input(self->emulator, &event, self->sent);
    event.focused = true;
    if (event.kind == VTP_EVENT_FOCUS)
        vtp_emulator_input(self->emulator, &event, self->sent);
    if (!vtp_emulator_failure(self->emulator))
        return self->sent->str;
    return recovers(self, error) ? "" : NULL;
}

static void emulator_free(struct vtp_target *target)
{
    struct emulator_target *self = (struct emulator_target *)target;
    vtp_term_state_clear(&self->initial);
    g_string_free(self->pattern, TRUE);
    g_string_free(self->sent, TRUE);
    g_free(self);
}

static uint64_t readable_facets(const struct vtp_abilities *abilities)
{
    const unsigned effects = abilities->own & VTP_CAN_EFFECTS ? abilities->effects : 0;
    const struct {
        bool can;
        uint64_t facets;
    } parts[] = {
        {true, VTP_FACET_CURSOR | VTP_FACET_TEXT | VTP_FACET_GLYPHS | VTP_FACET_STYLES},
        {true, VTP_FACET_PEN | abilities->modes << VTP_FACET_FIRST_MODE},
        {abilities->own & VTP_CAN_CURSOR_VISIBILITY, VTP_FACET_MODE(VTP_MODE_CURSOR_VISIBLE)},
        {abilities->own & VTP_CAN_CURSOR_SHAPE, VTP_FACET_SHAPE},
        {abilities->own & VTP_CAN_TITLE, VTP_FACET_TITLE},
        {abilities->own & VTP_CAN_REPLY, VTP_FACET_REPLY},
        {effects >> VTP_EFFECT_BELL & 1, VTP_FACET_BELL},
        {effects >> VTP_EFFECT_FLASH & 1, VTP_FACET_FLASH},
        {effects >> VTP_EFFECT_ERASE_SCROLLBACK & 1, VTP_FACET_SCROLLBACK},
    };
    uint64_t facets = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        facets |= parts[i].can ? parts[i].facets : 0;
    return facets;
}

struct vtp_target *vtp_emulator_target_new(struct vtp_emulator *emulator)
{
    if (vtp_emulator_is_builtin(emulator)) {
        struct vtp_target *builtin = vtp_builtin_target_new();
        builtin->named = true;
        return builtin;
    }
    struct emulator_target *self = g_new0(struct emulator_target, 1);
    self->target = (struct vtp_target){
        .prepare = emulator_prepare,
        .play = emulator_play,
        .gesture = vtp_emulator_abilities(emulator)->own & VTP_CAN_KEYS ? emulator_gesture : NULL,
        .free = emulator_free,
        .readable = readable_facets(vtp_emulator_abilities(emulator)),
        .live = true,
    };
    self->emulator = emulator;
    self->pattern = g_string_new(NULL);
    self->sent = g_string_new(NULL);
    return &self->target;
}
