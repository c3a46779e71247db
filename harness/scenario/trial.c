#include "scenario/trial.h"

#include "result/jobs.h"
#include "scenario/update.h"

/* What one result may hold. Past these, it only says that there was more. */
enum {
    MOST_FINDINGS = 20,
    MOST_FINDING_BYTES = 64 * 1024,
    MOST_FRAME_EFFECTS = 64 * 1024,
    MOST_SCREENS_SIZE = 16 * 1024 * 1024, /* of the findings; and again of the frames */
};

/* A driver or a program is given up on by its own deadline, which says more than a lost worker. */
enum {
    DEADLINES_IN_A_STEP = 3,
    SPARE_SECONDS = 5,
};

void vtp_trial_begin(struct vtp_trial *trial)
{
    const struct vtp_size size = trial->scenario->size;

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
    const bool in_process = !trial->scenario->spawns && vtp_port_is_builtin(trial->setup->port);

    vtp_jobs_step(trial->line, in_process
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
        trial->snapshot = vtp_step_snapshot(step, trial->scenario->file, NULL);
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
    vtp_tally_add(&trial->tally, effects, 0);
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

static GBytes *first_bytes(const GString *bytes)
{
    return g_bytes_new(bytes->str, MIN(bytes->len, MOST_FINDING_BYTES));
}

void vtp_trial_end_frame(struct vtp_trial *trial, int line)
{
    if (!trial->frame_bytes || trial->frame_bytes->len == 0)
        return;
    vtp_trial_take_effects(trial);
    if (trial->frames_size < MOST_SCREENS_SIZE) {
        struct vtp_frame *frame = vtp_result_add_frame(trial->result);

        frame->line = line;
        frame->source = vtp_scenario_source(trial->scenario, line);
        frame->screen = vtp_screen_copy(vtp_terminal_screen(trial->terminal));
        frame->bytes = first_bytes(trial->frame_bytes);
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

static struct vtp_evidence gather_evidence(struct vtp_trial *trial, bool with_effects)
{
    if (with_effects)
        vtp_trial_take_effects(trial);
    return (struct vtp_evidence){
        .terminal = trial->terminal,
        .modes_at_first = &trial->modes_at_first,
        .tally = &trial->tally,
        .bytes = trial->span_bytes,
        .pty = trial->pty,
        .snapshot = trial->snapshot,
    };
}

static bool weigh(struct vtp_trial *trial, const struct vtp_expectation *expectation,
                  GString *account)
{
    const struct vtp_evidence evidence =
        gather_evidence(trial, vtp_expectation_is_effect(expectation));

    if (trial->effects_lost && vtp_expectation_is_effect(expectation)) {
        g_string_append(account, "the calls passed the limit on effects, and cannot be judged");
        return false;
    }
    return vtp_judge(expectation, &evidence, account);
}

bool vtp_trial_holds(struct vtp_trial *trial, const struct vtp_expectation *expectation)
{
    g_autoptr(GString) account = g_string_new(NULL);

    return weigh(trial, expectation, account);
}

static void show_screen(struct vtp_trial *trial, struct vtp_finding *finding)
{
    if (finding->actual || trial->screens_size >= MOST_SCREENS_SIZE)
        return;
    finding->actual = vtp_screen_copy(vtp_terminal_screen(trial->terminal));
    trial->screens_size += vtp_screen_bytes(finding->actual);
}

static void show_span(struct vtp_trial *trial, struct vtp_finding *finding)
{
    const struct vtp_evidence evidence = gather_evidence(trial, true);
    g_autoptr(GString) summary = g_string_new(NULL);

    show_screen(trial, finding);
    if (trial->span_last_line == 0)
        return;
    if (trial->span_last_line != trial->line) {
        g_autofree char *source = vtp_scenario_source(trial->scenario, trial->span_last_line);
        vtp_result_add_detail(finding, "after", "line %d: %s", trial->span_last_line, source);
    }
    vtp_judge_summarise(&evidence, summary);
    if (trial->span_first_line == trial->span_last_line)
        vtp_result_add_detail(finding, "effects", "%s", summary->str);
    else
        vtp_result_add_detail(finding, "effects", "lines %d-%d: %s", trial->span_first_line,
                              trial->span_last_line, summary->str);
    finding->bytes = first_bytes(trial->span_bytes);
}

struct vtp_finding *vtp_trial_add_finding(struct vtp_trial *trial, bool should, const char *message)
{
    struct vtp_result *result = trial->result;
    const bool binding = !trial->scenario->spawns && vtp_port_is_builtin(trial->setup->port);
    const bool advisory = should && !binding;
    const bool changes_verdict = !advisory && result->verdict != VTP_VERDICT_FAIL;

    if (result->findings->len >= MOST_FINDINGS && !changes_verdict) {
        if (result->findings->len == MOST_FINDINGS)
            vtp_result_add_finding(result, advisory, "more did not hold, from line %d on",
                                   trial->line);
        return NULL;
    }

    struct vtp_finding *finding = vtp_result_add_finding(result, advisory, "%s", message);
    finding->line = trial->line;
    if (trial->line)
        finding->source = vtp_scenario_source(trial->scenario, trial->line);
    return finding;
}

struct vtp_finding *vtp_trial_report(struct vtp_trial *trial, bool should, const char *message)
{
    struct vtp_finding *finding = vtp_trial_add_finding(trial, should, message);
    const enum vtp_verdict gravity = !finding            ? VTP_VERDICT_PASS
                                     : finding->advisory ? VTP_VERDICT_NOTE
                                                         : VTP_VERDICT_FAIL;

    if (gravity > trial->span_shown) {
        show_span(trial, finding);
        trial->span_shown = gravity;
    }
    return finding;
}

/* "must not clear, but the screen was cleared" */
static GString *explain(struct vtp_trial *trial, const struct vtp_step *step)
{
    g_autofree char *demand =
        vtp_words_without_comment(trial->scenario->file->lines[step->line - 1]);
    GString *message = g_string_new(NULL);
    struct vtp_words words;

    vtp_words_start(&words, demand);
    if (step->expectation.claim == VTP_CLAIM_WAIT)
        g_string_printf(message, "%s failed: ", demand);
    else if (step->expectation.claim != VTP_CLAIM_SCREEN)
        g_string_printf(
            message, "%s%s, but ",
            step->expectation.should || vtp_words_take(&words, "must") ? "" : "expected ", demand);
    weigh(trial, &step->expectation, message);
    return message;
}

struct vtp_finding *vtp_trial_fail(struct vtp_trial *trial, const struct vtp_step *step)
{
    const struct vtp_expectation *expectation = &step->expectation;
    g_autoptr(GString) message = explain(trial, step);
    struct vtp_finding *finding = vtp_trial_report(trial, expectation->should, message->str);

    if (finding && trial->snapshot) {
        show_screen(trial, finding);
        if (finding->actual)
            finding->expected = vtp_snapshot_expected(trial->snapshot, finding->actual);
    }
    return finding;
}

struct vtp_finding *vtp_trial_judge(struct vtp_trial *trial, const struct vtp_step *step)
{
    trial->span_closed = true;
    if (vtp_trial_holds(trial, &step->expectation))
        return NULL;
    if (!trial->setup->update || !trial->snapshot)
        return vtp_trial_fail(trial, step);
    vtp_update_add(trial->update, trial->scenario, step, trial->snapshot,
                   vtp_terminal_screen(trial->terminal));
    return NULL;
}
