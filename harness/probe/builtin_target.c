/*
 * The built-in terminal as a target. It can read everything. Two terminals are kept, and reset for
 * each trial: one for the small trials, and one of the entry's own size.
 */
#include "probe/ansi.h"
#include "probe/model.h"
#include "probe/target.h"
#include "terminal/terminal.h"

/* A terminal of one size, kept from trial to trial. */
struct kept_terminal {
    struct vtp_target_config config;
    struct vtp_terminal *terminal;
    GString *reset; /* RIS and the pattern, which lead to `initial` */
    struct vtp_term_state initial;
    bool needs_replacing; /* a reset may not undo the last trial */
};

struct builtin_target {
    struct vtp_target target;
    struct kept_terminal small;
    struct kept_terminal full;
    struct kept_terminal *current;
    GString *replies;
};

static void kept_clear(struct kept_terminal *kept)
{
    if (!kept->terminal)
        return;
    vtp_terminal_free(kept->terminal);
    g_string_free(kept->reset, TRUE);
    vtp_term_state_clear(&kept->initial);
}

static struct vtp_terminal *new_terminal(struct vtp_target_config config)
{
    return vtp_terminal_new(config.size,
                            &(struct vtp_terminal_options){.latin1 = config.eight_bit});
}

static uint64_t tab_stops(const struct vtp_terminal *terminal)
{
    const int last = MIN(vtp_terminal_size(terminal).cols - 2, VTP_TERM_STATE_TAB_COLS - 1);
    uint64_t stops = 0;
    for (int col = 1; col <= last; col++)
        stops |= (uint64_t)vtp_terminal_tab_stop(terminal, col) << col;
    return stops;
}

static const struct vtp_term_state *builtin_prepare(struct vtp_target *target,
                                                    struct vtp_target_config config)
{
    struct builtin_target *builtin = (struct builtin_target *)target;
    const bool small = config.size.cols == VTP_TARGET_SMALL.cols;
    struct kept_terminal *kept = builtin->current = small ? &builtin->small : &builtin->full;
    if (kept->terminal && vtp_size_equal(kept->config.size, config.size) &&
        kept->config.eight_bit == config.eight_bit)
        return &kept->initial;

    kept_clear(kept);
    *kept = (struct kept_terminal){
        .config = config, .terminal = new_terminal(config), .reset = g_string_new("\033c")};
    kept->initial.screen = vtp_model_pattern(config.size);
    kept->initial.modes = *vtp_terminal_modes(kept->terminal);
    kept->initial.tab_stops = tab_stops(kept->terminal);
    vtp_ansi_paint(kept->reset, kept->initial.screen);
    return &kept->initial;
}

/* The terminal knows SGR 4, 38, 48 and 58, and DECSLRM, so it rejects only malformed ones. */
static bool is_unknown_feature(const struct vtp_effect *effect)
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
    struct vtp_term_state *actual = play->actual;
    actual->rang = actual->flashed = actual->scrollback_erased = false;
    for (guint i = 0; i < effects->len; i++) {
        const struct vtp_effect *effect = &g_array_index(effects, struct vtp_effect, i);
        actual->rang |= effect->kind == VTP_EFFECT_BELL;
        actual->flashed |= effect->kind == VTP_EFFECT_FLASH;
        actual->scrollback_erased |= effect->kind == VTP_EFFECT_ERASE_SCROLLBACK;
        if (effect->kind == VTP_EFFECT_UNKNOWN && !*play->unknown && is_unknown_feature(effect))
            g_snprintf(play->unknown, sizeof play->unknown, "%.*s", effect->length, effect->bytes);
    }
}

/* As in xterm, RIS keeps what OSC has set, and the text of the alternate screen. */
static bool outlives_reset(const struct vtp_play *play)
{
    static const char *const hints[] = {"]", "\235", "47", "1049"};
    for (size_t i = 0; i < G_N_ELEMENTS(hints); i++) {
        if (g_strstr_len(play->bytes, (gssize)play->length, hints[i]))
            return true;
    }
    return false;
}

static bool builtin_play(struct vtp_target *target, struct vtp_play *play, GError **error)
{
    (void)error;
    struct builtin_target *builtin = (struct builtin_target *)target;
    struct kept_terminal *kept = builtin->current;
    if (kept->needs_replacing) {
        vtp_terminal_free(kept->terminal);
        kept->terminal = new_terminal(kept->config);
    }
    struct vtp_terminal *terminal = kept->terminal;
    vtp_terminal_log_effects(terminal, false);
    vtp_terminal_write(terminal, kept->reset->str, kept->reset->len);
    vtp_terminal_write(terminal, play->bytes, play->preamble_length);
    vtp_terminal_take_replies(terminal, builtin->replies);
    g_string_truncate(builtin->replies, 0);
    vtp_terminal_forget_effects(terminal);
    vtp_terminal_log_effects(terminal, true);
    vtp_terminal_write(terminal, play->bytes + play->preamble_length,
                       play->length - play->preamble_length);

    struct vtp_term_state *actual = play->actual;
    vtp_term_state_set_screen(actual, vtp_terminal_screen(terminal));
    actual->tab_stops = tab_stops(terminal);
    actual->pen = vtp_terminal_pen(terminal);
    actual->modes = *vtp_terminal_modes(terminal);
    vtp_terminal_take_replies(terminal, builtin->replies);
    g_strlcpy(actual->reply, builtin->replies->str, sizeof actual->reply);
    g_strlcpy(actual->title, vtp_terminal_title(terminal), sizeof actual->title);
    g_strlcpy(actual->clipboard, vtp_terminal_clipboard(terminal), sizeof actual->clipboard);
    read_effects(terminal, play);

    kept->needs_replacing = vtp_terminal_in_sequence(terminal) || outlives_reset(play);
    return true;
}

static void builtin_free(struct vtp_target *target)
{
    struct builtin_target *builtin = (struct builtin_target *)target;
    kept_clear(&builtin->small);
    kept_clear(&builtin->full);
    g_string_free(builtin->replies, TRUE);
    g_free(builtin);
}

struct vtp_target *vtp_builtin_target_new(void)
{
    struct builtin_target *builtin = g_new0(struct builtin_target, 1);
    builtin->target = (struct vtp_target){.prepare = builtin_prepare,
                                          .play = builtin_play,
                                          .free = builtin_free,
                                          .readable = UINT64_MAX};
    builtin->replies = g_string_new(NULL);
    return &builtin->target;
}
