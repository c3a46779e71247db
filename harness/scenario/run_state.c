/* A trial's steps and output. trial_findings.c judges them. */
#include "scenario/run_state.h"

#include "result/jobs.h"
#include "scenario/screen_block.h"
#include "scenario/update.h"

enum {
    MOST_FRAME_EFFECTS = 64 * 1024,
};

/* A driver or a program is given up on by its own deadline, which says more than a lost worker. */
enum {
    DEADLINES_IN_A_STEP = 3,
    SPARE_SECONDS = 5,
};

void vtp_run_state_begin(struct vtp_run_state *state)
{
    const struct vtp_size size = state->scenario->size;

    state->on_builtin = !state->scenario->spawns && vtp_port_is_builtin(state->setup->port);
    state->terminal = vtp_entry_new_terminal(state->entry, size.cols, size.rows);
    state->modes_at_first = *vtp_terminal_modes(state->terminal);
    state->update = vtp_update_new();
    state->span_closed = true;
    state->span_bytes = g_string_new(NULL);
    state->tally_is_old = true;
    if (state->setup->frames) {
        state->frame_bytes = g_string_new(NULL);
        state->frame_effects = g_array_new(FALSE, FALSE, sizeof(struct vtp_effect));
    }
}

void vtp_run_state_clear(struct vtp_run_state *state)
{
    vtp_jobs_step(0, 0);
    vtp_terminal_free(state->terminal);
    g_clear_pointer(&state->snapshot, vtp_snapshot_free);
    vtp_update_free(state->update);
    g_string_free(state->span_bytes, TRUE);
    vtp_tally_clear(&state->tally);
    if (state->frame_bytes) {
        g_string_free(state->frame_bytes, TRUE);
        g_array_unref(state->frame_effects);
    }
}

void vtp_run_state_announce(const struct vtp_run_state *state)
{
    vtp_jobs_step(state->line, state->on_builtin
                                   ? state->step_seconds
                                   : state->step_seconds * DEADLINES_IN_A_STEP + SPARE_SECONDS);
}

const struct vtp_step *vtp_run_state_enter(struct vtp_run_state *state, guint index)
{
    if (index >= state->scenario->steps->len || state->broke_off ||
        vtp_update_is_too_large(state->update))
        return NULL;

    const struct vtp_step *step = &g_array_index(state->scenario->steps, struct vtp_step, index);
    state->line = step->line;
    g_clear_pointer(&state->snapshot, vtp_snapshot_free);
    if (vtp_step_is_screen(step))
        state->snapshot = vtp_screen_block_snapshot(step, state->scenario->file, NULL);
    vtp_run_state_announce(state);
    return step;
}

void vtp_run_state_extend_span(struct vtp_run_state *state)
{
    if (state->span_closed) {
        vtp_terminal_forget_effects(state->terminal);
        g_string_truncate(state->span_bytes, 0);
        state->tally_is_old = true;
        state->effects_lost = false;
        state->span_closed = false;
        state->span_first_line = state->line;
        state->span_shown = VTP_VERDICT_PASS;
    }
    state->span_last_line = state->line;
}

void vtp_run_state_take_effects(struct vtp_run_state *state)
{
    const GArray *effects = vtp_terminal_effects(state->terminal);

    if (state->tally_is_old)
        vtp_tally_restart(&state->tally, vtp_terminal_size(state->terminal));
    state->tally_is_old = false;
    state->effects_lost = state->effects_lost || vtp_terminal_effects_overflowed(state->terminal);
    vtp_tally_add(&state->tally, effects);
    if (state->frame_effects && state->frame_effects->len < MOST_FRAME_EFFECTS)
        g_array_append_vals(state->frame_effects, effects->data, effects->len);
    vtp_terminal_forget_effects(state->terminal);
}

void vtp_run_state_note_output(struct vtp_run_state *state, const char *bytes, size_t length)
{
    g_string_append_len(state->span_bytes, bytes, (gssize)length);
    state->result->bytes += length;
    if (state->frame_bytes)
        g_string_append_len(state->frame_bytes, bytes, (gssize)length);
}

void vtp_run_state_end_frame(struct vtp_run_state *state, int line)
{
    if (!state->frame_bytes || state->frame_bytes->len == 0)
        return;
    vtp_run_state_take_effects(state);
    if (state->frames_size < VTP_RUN_STATE_SCREENS_SIZE) {
        struct vtp_frame *frame = vtp_result_add_frame(state->result);

        frame->line = line;
        frame->source = vtp_scenario_source(state->scenario, line);
        frame->screen = vtp_screen_copy(vtp_terminal_screen(state->terminal));
        frame->bytes = vtp_run_state_first_bytes(state->frame_bytes);
        frame->effects = g_array_copy(state->frame_effects);
        state->frames_size += vtp_screen_bytes(frame->screen) + g_bytes_get_size(frame->bytes) +
                              frame->effects->len * sizeof(struct vtp_effect);
    }
    g_string_truncate(state->frame_bytes, 0);
    g_array_set_size(state->frame_effects, 0);
}

void vtp_run_state_damage(struct vtp_run_state *state, const GString *bytes)
{
    vtp_terminal_log_effects(state->terminal, false);
    vtp_terminal_write(state->terminal, bytes->str, bytes->len);
    vtp_terminal_log_effects(state->terminal, true);
    if (state->frame_bytes)
        g_string_append_len(state->frame_bytes, bytes->str, (gssize)bytes->len);
    vtp_run_state_end_frame(state, state->line);
}
