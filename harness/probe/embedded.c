/*
 * The embedded terminal as a target. It can read everything. Two terminals are kept, and reset for
 * each trial: one for the small trials, and one of the entry's own size.
 */
#include "probe/ansi.h"
#include "probe/model.h"
#include "probe/target.h"
#include "terminal/terminal.h"

/* A terminal of one size, kept from trial to trial. */
struct kept_terminal {
    struct vtp_stage stage;
    struct vtp_terminal *terminal;
    GString *reset; /* takes it from any state to rest */
    struct vtp_view rest;
    bool spoilt; /* a reset may not be enough */
};

struct embedded {
    struct vtp_target target;
    struct kept_terminal small;
    struct kept_terminal full;
    struct kept_terminal *current;
    GString *replies;
};

static void bench_clear(struct kept_terminal *bench)
{
    if (!bench->terminal)
        return;
    vtp_terminal_free(bench->terminal);
    g_string_free(bench->reset, TRUE);
    vtp_view_clear(&bench->rest);
}

static struct vtp_terminal *new_terminal(struct vtp_stage stage)
{
    return vtp_terminal_new(stage.size, &(struct vtp_terminal_options){.latin1 = stage.eight_bit});
}

static uint64_t tab_stops(const struct vtp_terminal *terminal)
{
    const int last = MIN(vtp_terminal_size(terminal).cols - 2, VTP_VIEW_TAB_COLS - 1);
    uint64_t stops = 0;
    for (int col = 1; col <= last; col++)
        stops |= (uint64_t)vtp_terminal_tab_stop(terminal, col) << col;
    return stops;
}

static const struct vtp_view *embedded_rest(struct vtp_target *target, struct vtp_stage stage)
{
    struct embedded *embedded = (struct embedded *)target;
    const bool small = stage.size.cols == VTP_TARGET_SMALL.cols;
    struct kept_terminal *bench = embedded->current = small ? &embedded->small : &embedded->full;
    if (bench->terminal && vtp_size_equal(bench->stage.size, stage.size) &&
        bench->stage.eight_bit == stage.eight_bit)
        return &bench->rest;

    bench_clear(bench);
    *bench = (struct kept_terminal){
        .stage = stage, .terminal = new_terminal(stage), .reset = g_string_new("\033c")};
    bench->rest.screen = vtp_model_pattern(stage.size);
    bench->rest.modes = *vtp_terminal_modes(bench->terminal);
    bench->rest.tab_stops = tab_stops(bench->terminal);
    vtp_ansi_paint(bench->reset, bench->rest.screen);
    return &bench->rest;
}

/* It knows SGR 4, 38, 48 and 58, and DECSLRM: one of these that it rejects is misused. */
static bool is_foreign(const struct vtp_effect *effect)
{
    static const char *const known[] = {"\033[4:*m", "\033[38*m", "\033[48*m", "\033[58*m",
                                        "\033[*;*s"};
    g_autofree char *bytes = g_strndup(effect->bytes, effect->length);
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++) {
        if (g_pattern_match_simple(known[i], bytes))
            return false;
    }
    return true;
}

static void read_effects(const struct vtp_terminal *terminal, struct vtp_play *play)
{
    const GArray *effects = vtp_terminal_effects(terminal);
    struct vtp_view *actual = play->actual;
    actual->rang = actual->flashed = actual->scrollback_erased = false;
    for (guint i = 0; i < effects->len; i++) {
        const struct vtp_effect *effect = &g_array_index(effects, struct vtp_effect, i);
        actual->rang |= effect->kind == VTP_EFFECT_BELL;
        actual->flashed |= effect->kind == VTP_EFFECT_FLASH;
        actual->scrollback_erased |= effect->kind == VTP_EFFECT_ERASE_SCROLLBACK;
        if (effect->kind == VTP_EFFECT_UNKNOWN && !*play->unknown && is_foreign(effect))
            g_snprintf(play->unknown, sizeof play->unknown, "%.*s", effect->length, effect->bytes);
    }
}

/* As in xterm, RIS keeps what OSC has set, and the text of the alternate screen. */
static bool outlives_reset(const struct vtp_play *play)
{
    static const char *const signs[] = {"]", "\235", "47", "1049"};
    for (size_t i = 0; i < G_N_ELEMENTS(signs); i++) {
        if (g_strstr_len(play->bytes, (gssize)play->length, signs[i]))
            return true;
    }
    return false;
}

static bool embedded_play(struct vtp_target *target, struct vtp_play *play, GError **error)
{
    (void)error;
    struct embedded *embedded = (struct embedded *)target;
    struct kept_terminal *bench = embedded->current;
    if (bench->spoilt) {
        vtp_terminal_free(bench->terminal);
        bench->terminal = new_terminal(bench->stage);
    }
    struct vtp_terminal *terminal = bench->terminal;
    vtp_terminal_log_effects(terminal, false);
    vtp_terminal_write(terminal, bench->reset->str, bench->reset->len);
    vtp_terminal_write(terminal, play->bytes, play->scene_length);
    vtp_terminal_take_replies(terminal, embedded->replies);
    g_string_truncate(embedded->replies, 0);
    vtp_terminal_forget_effects(terminal);
    vtp_terminal_log_effects(terminal, true);
    vtp_terminal_write(terminal, play->bytes + play->scene_length,
                       play->length - play->scene_length);

    struct vtp_view *actual = play->actual;
    vtp_view_set_screen(actual, vtp_terminal_screen(terminal));
    actual->tab_stops = tab_stops(terminal);
    actual->pen = vtp_terminal_pen(terminal);
    actual->modes = *vtp_terminal_modes(terminal);
    vtp_terminal_take_replies(terminal, embedded->replies);
    g_strlcpy(actual->reply, embedded->replies->str, sizeof actual->reply);
    g_strlcpy(actual->title, vtp_terminal_title(terminal), sizeof actual->title);
    g_strlcpy(actual->clipboard, vtp_terminal_clipboard(terminal), sizeof actual->clipboard);
    read_effects(terminal, play);

    bench->spoilt = vtp_terminal_in_sequence(terminal) || outlives_reset(play);
    return true;
}

static void embedded_free(struct vtp_target *target)
{
    struct embedded *embedded = (struct embedded *)target;
    bench_clear(&embedded->small);
    bench_clear(&embedded->full);
    g_string_free(embedded->replies, TRUE);
    g_free(embedded);
}

struct vtp_target *vtp_embedded_new(void)
{
    struct embedded *embedded = g_new0(struct embedded, 1);
    embedded->target = (struct vtp_target){.rest = embedded_rest,
                                           .play = embedded_play,
                                           .free = embedded_free,
                                           .readable = UINT64_MAX};
    embedded->replies = g_string_new(NULL);
    return &embedded->target;
}
