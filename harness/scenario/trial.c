/* A trial's steps and output. trial_findings.c judges them. */
#include "scenario/trial.h"

#include "result/jobs.h"
#include "scenario/block.h"
#include "scenario/update.h"

enum {
    MOST_FRAME_EFFECTS = 64 * 1024,
};

/* A driver or a program is given up on by its own deadline, which says more than a lost worker. */
enum {
    DEADLINES_IN_A_STEP = 3,
    SPARE_SECONDS = 5,
};

void vtp_trial_begin(struct vtp_trial *trial)
{
    const struct vtp_size size = trial->scenario->size;

    trial->on_builtin = !trial->scenario->spawns && vtp_port_is_builtin(trial->setup->port);
    trial->terminal = vtp_entry_new_terminal(trial->entry, size.cols, size.rows);
    trial->modes_at_first = *vtp_terminal_modes(trial->terminal);
    trial->update = vtp_update_new();
    trial->span_closed = true;
    trial->span_bytes = g_string_new(NULL);
    trial->tally_is_old = true;
    if (trial->setup->frames) {
        trial->frame_bytes = g_string_new(NULL);
        trial->frame_effects = g_array_new(FALSE, FALSE, sizeof(struct vtp_effect));
    }
}

void vtp_trial_clear(struct vtp_trial *trial)
{
    vtp_jobs_step(0, 0);
    vtp_terminal_free(trial->terminal);
    g_clear_pointer(&trial->snapshot, vtp_snapshot_free);
    vtp_update_free(trial->update);
    g_string_free(trial->span_bytes, TRUE);
    vtp_tally_clear(&trial->tally);
    if (trial->frame_bytes) {
        g_string_free(trial->frame_bytes, TRUE);
        g_array_unref(trial->frame_effects);
    }
}

void vtp_trial_announce(const struct vtp_trial *trial)
{
    vtp_jobs_step(trial->line, trial->on_builtin
                                   ? trial->step_seconds
                                   : trial->step_seconds * DEADLINES_IN_A_STEP + SPARE_SECONDS);
}

const struct vtp_step *vtp_trial_enter(struct vtp_trial *trial, guint index)
{
    if (index >= trial->scenario->steps->len || trial->broke_off ||
        vtp_update_is_too_large(trial->update))
        return NULL;

    const struct vtp_step *step = &g_array_index(trial->scenario->steps, struct vtp_step, index);
    trial->line = step->line;
    g_clear_pointer(&trial->snapshot, vtp_snapshot_free);
    if (vtp_step_is_screen(step))
        trial->snapshot = vtp_block_snapshot(step, trial->scenario->file, NULL);
    vtp_trial_announce(trial);
    return step;
}

void vtp_trial_extend_span(struct vtp_trial *trial)
{
    if (trial->span_closed) {
        vtp_terminal_forget_effects(trial->terminal);
        g_string_truncate(trial->span_bytes, 0);
        trial->tally_is_old = true;
        trial->effects_lost = false;
        trial->span_closed = false;
        trial->span_first_line = trial->line;
        trial->span_shown = VTP_VERDICT_PASS;
    }
    trial->span_last_line = trial->line;
}

void vtp_trial_take_effects(struct vtp_trial *trial)
{
    const GArray *effects = vtp_terminal_effects(trial->terminal);

    if (trial->tally_is_old)
        vtp_tally_restart(&trial->tally, vtp_terminal_size(trial->terminal));
    trial->tally_is_old = false;
    trial->effects_lost = trial->effects_lost || vtp_terminal_effects_overflowed(trial->terminal);
    vtp_tally_add(&trial->tally, effects);
    if (trial->frame_effects && trial->frame_effects->len < MOST_FRAME_EFFECTS)
        g_array_append_vals(trial->frame_effects, effects->data, effects->len);
    vtp_terminal_forget_effects(trial->terminal);
}

void vtp_trial_note_output(struct vtp_trial *trial, const char *bytes, size_t length)
{
    g_string_append_len(trial->span_bytes, bytes, (gssize)length);
    trial->result->bytes += length;
    if (trial->frame_bytes)
        g_string_append_len(trial->frame_bytes, bytes, (gssize)length);
}

void vtp_trial_end_frame(struct vtp_trial *trial, int line)
{
    if (!trial->frame_bytes || trial->frame_bytes->len == 0)
        return;
    vtp_trial_take_effects(trial);
    if (trial->frames_size < VTP_TRIAL_SCREENS_SIZE) {
        struct vtp_frame *frame = vtp_result_add_frame(trial->result);

        frame->line = line;
        frame->source = vtp_scenario_source(trial->scenario, line);
        frame->screen = vtp_screen_copy(vtp_terminal_screen(trial->terminal));
        frame->bytes = vtp_trial_first_bytes(trial->frame_bytes);
        frame->effects = g_array_copy(trial->frame_effects);
        trial->frames_size += vtp_screen_bytes(frame->screen) + g_bytes_get_size(frame->bytes) +
                              frame->effects->len * sizeof(struct vtp_effect);
    }
    g_string_truncate(trial->frame_bytes, 0);
    g_array_set_size(trial->frame_effects, 0);
}

void vtp_trial_damage(struct vtp_trial *trial, const GString *bytes)
{
    vtp_terminal_log_effects(trial->terminal, false);
    vtp_terminal_write(trial->terminal, bytes->str, bytes->len);
    vtp_terminal_log_effects(trial->terminal, true);
    if (trial->frame_bytes)
        g_string_append_len(trial->frame_bytes, bytes->str, (gssize)bytes->len);
    vtp_trial_end_frame(trial, trial->line);
}
