#include "probe/window/prediction.h"

#include "terminal/terminal.h"

static void read_state(struct vtp_terminal *terminal, struct vtp_term_state *state)
{
    vtp_term_state_set_screen(state, vtp_terminal_screen(terminal));
    state->pen = vtp_terminal_pen(terminal);
    state->modes = *vtp_terminal_modes(terminal);
    g_strlcpy(state->title, vtp_terminal_title(terminal), sizeof state->title);
}

static bool met_unknown(const struct vtp_terminal *terminal)
{
    const GArray *effects = vtp_terminal_effects(terminal);
    for (guint i = 0; i < effects->len; i++) {
        if (g_array_index(effects, struct vtp_effect, i).kind == VTP_EFFECT_UNKNOWN)
            return true;
    }
    return false;
}

void vtp_prediction_make(struct vtp_prediction *prediction, const struct vtp_play *play,
                         const GString *scene, const struct vtp_term_state *initial, int cells)
{
    struct vtp_term_state *state = &prediction->state;
    vtp_term_state_copy(state, play->expected);
    g_autoptr(vtp_terminal) terminal = vtp_terminal_new(vtp_screen_size(initial->screen), NULL);
    vtp_terminal_log_effects(terminal, false);
    vtp_terminal_write(terminal, scene->str, scene->len);
    vtp_terminal_log_effects(terminal, true);

    vtp_terminal_write(terminal, play->bytes, play->preamble_length);
    read_state(terminal, state);
    prediction->preamble_pen = state->pen;
    g_strlcpy(prediction->preamble_title, state->title, sizeof prediction->preamble_title);
    uint64_t touched = vtp_term_state_differences(initial, state);

    vtp_terminal_write(terminal, play->bytes + play->preamble_length,
                       play->length - play->preamble_length);
    read_state(terminal, state);
    for (int i = cells; i < state->screen->rows * state->screen->cols; i++)
        state->screen->cells[i] = play->expected->screen->cells[i];
    prediction->has_unknown = met_unknown(terminal);
    touched |= vtp_term_state_differences(initial, state) |
               vtp_term_state_differences(initial, play->expected) |
               (prediction->has_unknown ? VTP_FACET_MODES : 0);
    prediction->touched = touched & (VTP_FACET_MODES | VTP_FACET_SHAPE | VTP_FACET_TITLE);
}

void vtp_prediction_clear(struct vtp_prediction *prediction)
{
    vtp_term_state_clear(&prediction->state);
}
