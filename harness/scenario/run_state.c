/* The steps and the output of a running scenario. run_findings.c judges them. */
#include "scenario/run_state.h"

#include "result/jobs.h"
#include "scenario/screen_block.h"
#include "scenario/update.h"

enum {
    MOST_FRAME_EFFECTS = 64 * 1024,
};

/*
 * A step of a driver or a program has deadlines of its own, which give better messages than a
 * killed worker does. So the worker's limit leaves room for all of them.
 */
enum {
    DEADLINES_IN_A_STEP = 4,
    SPARE_SECONDS = 5,
};

void vtp_run_state_begin(struct vtp_run_state *run)
{
    const struct vtp_size size = run->scenario->size;

    run->on_builtin = !run->scenario->spawns && vtp_port_is_builtin(run->setup->port);
    run->terminal = vtp_entry_new_terminal(run->entry, size.cols, size.rows);
    run->update = vtp_update_new();
    run->span_closed = true;
    run->span_bytes = g_string_new(NULL);
    run->tally_is_old = true;
    if (run->setup->frames) {
        run->frame_bytes = g_string_new(NULL);
        run->frame_effects = g_array_new(FALSE, FALSE, sizeof(struct vtp_effect));
    }
}

void vtp_run_state_clear(struct vtp_run_state *run)
{
    vtp_jobs_step(0, 0);
    vtp_terminal_free(run->terminal);
    g_clear_pointer(&run->snapshot, vtp_snapshot_free);
    vtp_update_free(run->update);
    g_string_free(run->span_bytes, TRUE);
    vtp_tally_clear(&run->tally);
    if (run->frame_bytes) {
        g_string_free(run->frame_bytes, TRUE);
        g_array_unref(run->frame_effects);
    }
}

void vtp_run_state_announce(const struct vtp_run_state *run)
{
    vtp_jobs_step(run->line, run->on_builtin && !run->scenario->on_tty
                                 ? run->step_seconds
                                 : run->step_seconds * DEADLINES_IN_A_STEP + SPARE_SECONDS);
}

const struct vtp_step *vtp_run_state_enter(struct vtp_run_state *run, guint index)
{
    if (index >= run->scenario->steps->len || run->broke_off ||
        vtp_update_is_too_large(run->update))
        return NULL;

    const struct vtp_step *step = &g_array_index(run->scenario->steps, struct vtp_step, index);
    run->line = step->line;
    g_clear_pointer(&run->snapshot, vtp_snapshot_free);
    if (vtp_step_is_screen(step))
        run->snapshot = vtp_screen_block_snapshot(step, run->scenario->file, NULL);
    vtp_run_state_announce(run);
    return step;
}

void vtp_run_state_extend_span(struct vtp_run_state *run)
{
    if (run->span_closed) {
        vtp_terminal_forget_effects(run->terminal);
        g_string_truncate(run->span_bytes, 0);
        run->tally_is_old = true;
        run->effects_lost = false;
        run->span_closed = false;
        run->span_first_line = run->line;
        run->span_shown = VTP_VERDICT_PASS;
    }
    run->span_last_line = run->line;
}

void vtp_run_state_take_effects(struct vtp_run_state *run)
{
    const GArray *effects = vtp_terminal_effects(run->terminal);

    if (run->tally_is_old)
        vtp_tally_restart(&run->tally, vtp_terminal_size(run->terminal));
    run->tally_is_old = false;
    run->effects_lost = run->effects_lost || vtp_terminal_effects_overflowed(run->terminal);
    vtp_tally_add(&run->tally, effects);
    if (run->frame_effects && run->frame_effects->len < MOST_FRAME_EFFECTS)
        g_array_append_vals(run->frame_effects, effects->data, effects->len);
    vtp_terminal_forget_effects(run->terminal);
}

void vtp_run_state_note_output(struct vtp_run_state *run, const char *bytes, size_t length)
{
    g_string_append_len(run->span_bytes, bytes, (gssize)length);
    run->result->bytes += length;
    if (run->frame_bytes)
        g_string_append_len(run->frame_bytes, bytes, (gssize)length);
}

void vtp_run_state_end_frame(struct vtp_run_state *run, int line)
{
    if (!run->frame_bytes || run->frame_bytes->len == 0)
        return;
    vtp_run_state_take_effects(run);
    if (run->frames_size < VTP_RUN_STATE_SCREENS_SIZE) {
        struct vtp_frame *frame = vtp_result_add_frame(run->result);

        frame->line = line;
        frame->source = vtp_scenario_source(run->scenario, line);
        frame->screen = vtp_screen_copy(vtp_terminal_screen(run->terminal));
        frame->bytes = vtp_run_state_first_bytes(run->frame_bytes);
        frame->effects = g_array_copy(run->frame_effects);
        run->frames_size += vtp_screen_bytes(frame->screen) + g_bytes_get_size(frame->bytes) +
                            frame->effects->len * sizeof(struct vtp_effect);
    }
    g_string_truncate(run->frame_bytes, 0);
    g_array_set_size(run->frame_effects, 0);
}

void vtp_run_state_write(struct vtp_run_state *run, const GString *bytes)
{
    vtp_terminal_log_effects(run->terminal, false);
    vtp_terminal_write(run->terminal, bytes->str, bytes->len);
    vtp_terminal_log_effects(run->terminal, true);
    if (run->frame_bytes)
        g_string_append_len(run->frame_bytes, bytes->str, (gssize)bytes->len);
    vtp_run_state_end_frame(run, run->line);
}
