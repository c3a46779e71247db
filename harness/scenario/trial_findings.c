/* Judges a trial's expectations, and turns those that fail into findings. */
#include "scenario/trial.h"
#include "scenario/update.h"

enum {
    MOST_FINDINGS = 20,
};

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
    if (finding->actual || trial->screens_size >= VTP_TRIAL_SCREENS_SIZE)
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
    finding->bytes = vtp_trial_first_bytes(trial->span_bytes);
}

struct vtp_finding *vtp_trial_add_finding(struct vtp_trial *trial, bool should, const char *message)
{
    struct vtp_result *result = trial->result;
    const bool advisory = should && !trial->on_builtin;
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
        if (!trial->scenario->spawns && trial->result->bytes == 0)
            vtp_result_add_detail(finding, "hint",
                                  "no call has written anything; is a refresh() missing?");
    }
    return finding;
}

void vtp_trial_judge(struct vtp_trial *trial, const struct vtp_step *step)
{
    trial->span_closed = true;
    if (vtp_trial_holds(trial, &step->expectation))
        return;
    if (trial->setup->update && trial->snapshot)
        vtp_update_add(trial->update, trial->scenario, step, trial->snapshot,
                       vtp_terminal_screen(trial->terminal));
    else
        vtp_trial_fail(trial, step);
}
