/* The steps and the output of a running scenario. run_findings.c judges them. */
#include "scenario/run_state.h"

#include "result/jobs.h"
#include "scenario/screen_block.h"
#include "scenario/update.h"

enum {
    MOST_FRAME_EFFECTS = 64 * 1024,
};

/*
 * A step of a driver, a program or an emulator has deadlines of its own, which give better messages
 * than a killed worker does. So the worker's limit leaves room for all of them.
 */
enum {
    DEADLINES_IN_A_STEP = 4,
    SPARE_SECONDS = 5,
};

struct vtp_emulator_setup vtp_run_state_emulator_setup(const struct vtp_run_state *run)
{
    return (struct vtp_emulator_setup){.size = run->scenario->size,
                                       .entry = vtp_entry_unibi(run->entry),
                                       .seconds = run->step_seconds,
                                       .features = run->scenario->features};
}

void vtp_run_state_begin(struct vtp_run_state *run)
{
    const struct vtp_emulator_setup emulator_setup = vtp_run_state_emulator_setup(run);

    run->on_builtin = !run->scenario->spawns && vtp_port_is_builtin(run->setup->port);
    run->emulator = run->setup->emulator ? run->setup->emulator : vtp_emulator_builtin();
    vtp_emulator_start(run->emulator, &emulator_setup);
    if (!vtp_emulator_is_builtin(run->emulator)) {
        run->transcript = vtp_transcript_new();
        run->finding_marks = g_array_new(FALSE, FALSE, sizeof(struct vtp_transcript_mark));
        vtp_emulator_record(run->emulator, run->transcript);
    }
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
    vtp_emulator_record(run->emulator, NULL);
    if (!run->setup->emulator)
        vtp_emulator_free(run->emulator);
    vtp_transcript_free(run->transcript);
    g_clear_pointer(&run->finding_marks, g_array_unref);
    g_free(run->unverified);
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
    vtp_jobs_step(run->line, run->on_builtin && !run->scenario->on_tty &&
                                     vtp_emulator_is_builtin(run->emulator)
                                 ? run->step_seconds
                                 : run->step_seconds * DEADLINES_IN_A_STEP + SPARE_SECONDS);
}

const struct vtp_step *vtp_run_state_enter(struct vtp_run_state *run, guint index)
{
    if (index >= run->scenario->steps->len || run->broke_off ||
        vtp_emulator_failure(run->emulator) || vtp_update_is_too_large(run->update))
        return NULL;

    const struct vtp_step *step = &g_array_index(run->scenario->steps, struct vtp_step, index);
    run->line = step->line;
    g_clear_pointer(&run->snapshot, vtp_snapshot_free);
    if (vtp_step_is_screen(step))
        run->snapshot = vtp_screen_block_snapshot(step, run->scenario, NULL);
    vtp_run_state_announce(run);
    return step;
}

void vtp_run_state_extend_span(struct vtp_run_state *run)
{
    if (run->span_closed) {
        vtp_emulator_forget_effects(run->emulator);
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
    const GArray *effects = vtp_emulator_effects(run->emulator);

    if (run->tally_is_old)
        vtp_tally_restart(&run->tally, vtp_emulator_size(run->emulator));
    run->tally_is_old = false;
    run->effects_lost = run->effects_lost || vtp_emulator_effects_overflowed(run->emulator);
    vtp_tally_add(&run->tally, effects);
    if (run->frame_effects && run->frame_effects->len < MOST_FRAME_EFFECTS)
        g_array_append_vals(run->frame_effects, effects->data, effects->len);
    vtp_emulator_forget_effects(run->emulator);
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

        frame->line = vtp_include_origin(run->scenario, line).own_line;
        frame->source = vtp_scenario_source(run->scenario, line);
        frame->screen = vtp_screen_copy(vtp_emulator_screen(run->emulator));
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
    vtp_emulator_log_effects(run->emulator, false);
    vtp_emulator_write(run->emulator, bytes->str, bytes->len);
    vtp_emulator_log_effects(run->emulator, true);
    /* These bytes are not the program's, so they must not meet a wait. */
    if (run->scenario->spawns)
        vtp_printed_mark(vtp_emulator_reference(run->emulator));
    if (run->frame_bytes)
        g_string_append_len(run->frame_bytes, bytes->str, (gssize)bytes->len);
    vtp_run_state_end_frame(run, run->line);
}
