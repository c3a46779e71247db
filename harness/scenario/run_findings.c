/* Judges a trial's expectations, and turns those that fail into findings. */
#include "result/digest.h"
#include "scenario/run_state.h"
#include "scenario/update.h"

#include <string.h>

enum {
    MOST_FINDINGS = 20,
};

static struct vtp_evidence gather_evidence(struct vtp_run_state *state, bool with_effects)
{
    if (with_effects)
        vtp_run_state_take_effects(state);
    return (struct vtp_evidence){
        .terminal = state->terminal,
        .modes_at_first = &state->modes_at_first,
        .tally = &state->tally,
        .bytes = state->span_bytes,
        .pty = state->pty,
        .snapshot = state->snapshot,
    };
}

static bool weigh(struct vtp_run_state *state, const struct vtp_expectation *expectation,
                  GString *account)
{
    const struct vtp_evidence evidence =
        gather_evidence(state, vtp_expectation_is_effect(expectation));

    if (state->effects_lost && vtp_expectation_is_effect(expectation)) {
        g_string_append(account, "the calls passed the limit on effects, and cannot be judged");
        return false;
    }
    return vtp_judge(expectation, &evidence, account);
}

bool vtp_run_state_holds(struct vtp_run_state *state, const struct vtp_expectation *expectation)
{
    g_autoptr(GString) account = g_string_new(NULL);

    return weigh(state, expectation, account);
}

static void show_screen(struct vtp_run_state *state, struct vtp_finding *finding)
{
    if (finding->actual || state->screens_size >= VTP_RUN_STATE_SCREENS_SIZE)
        return;
    finding->actual = vtp_screen_copy(vtp_terminal_screen(state->terminal));
    state->screens_size += vtp_screen_bytes(finding->actual);
}

static void show_span(struct vtp_run_state *state, struct vtp_finding *finding)
{
    const struct vtp_evidence evidence = gather_evidence(state, true);
    g_autoptr(GString) summary = g_string_new(NULL);

    show_screen(state, finding);
    if (state->span_last_line == 0)
        return;
    if (state->span_last_line != state->line) {
        g_autofree char *source = vtp_scenario_source(state->scenario, state->span_last_line);
        vtp_result_add_detail(finding, "after", "line %d: %s", state->span_last_line, source);
    }
    vtp_judge_summarise(&evidence, summary);
    if (state->span_first_line == state->span_last_line)
        vtp_result_add_detail(finding, "effects", "%s", summary->str);
    else
        vtp_result_add_detail(finding, "effects", "lines %d-%d: %s", state->span_first_line,
                              state->span_last_line, summary->str);
    finding->bytes = vtp_run_state_first_bytes(state->span_bytes);
}

/* Past the limit on findings, the last one's digest stands for all that follow it. */
static uint32_t *last_digest(const struct vtp_run_state *state)
{
    const GPtrArray *findings = state->result->findings;

    return &((struct vtp_finding *)findings->pdata[findings->len - 1])->digest;
}

/* Names the running step by its words and not by its line, which a new comment would move. */
static uint32_t digest_of_step(const struct vtp_run_state *state)
{
    const GArray *steps = state->scenario->steps;
    char *const *lines = state->scenario->file->lines;
    uint32_t digest = VTP_DIGEST_EMPTY;

    if (!state->line)
        return digest;

    g_autofree char *words = vtp_line_reader_without_comment(lines[state->line - 1]);
    for (guint i = 0; i < steps->len; i++) {
        const int line = g_array_index(steps, struct vtp_step, i).line;
        if (line > state->line)
            break;
        g_autofree char *earlier = vtp_line_reader_without_comment(lines[line - 1]);
        if (g_str_equal(earlier, words))
            vtp_digest_add_text(&digest, words);
    }
    return digest;
}

struct vtp_finding *vtp_run_state_add_finding(struct vtp_run_state *state, bool should,
                                              const char *message)
{
    struct vtp_result *result = state->result;
    const bool advisory = should && !state->on_builtin;
    const bool changes_verdict = !advisory && result->verdict != VTP_VERDICT_FAIL;

    if (result->findings->len >= MOST_FINDINGS && !changes_verdict) {
        if (result->findings->len == MOST_FINDINGS)
            vtp_result_add_finding(result, advisory, "more did not hold, from line %d on",
                                   state->line)
                ->digest = digest_of_step(state);
        vtp_digest_add_text(last_digest(state), message);
        return NULL;
    }

    struct vtp_finding *finding = vtp_result_add_finding(result, advisory, "%s", message);
    finding->digest = digest_of_step(state);
    vtp_digest_add_text(&finding->digest, message);
    finding->line = state->line;
    if (state->line)
        finding->source = vtp_scenario_source(state->scenario, state->line);
    return finding;
}

struct vtp_finding *vtp_run_state_report(struct vtp_run_state *state, bool should,
                                         const char *message)
{
    struct vtp_finding *finding = vtp_run_state_add_finding(state, should, message);
    const enum vtp_verdict gravity = !finding            ? VTP_VERDICT_PASS
                                     : finding->advisory ? VTP_VERDICT_NOTE
                                                         : VTP_VERDICT_FAIL;

    if (gravity > state->span_shown) {
        show_span(state, finding);
        state->span_shown = gravity;
    }
    return finding;
}

void vtp_run_state_break_off(struct vtp_run_state *state, const char *cause)
{
    struct vtp_finding *finding = vtp_run_state_report(state, false, cause);
    /* What the port wrote to standard error, and the time limit, differ from run to run. */
    g_autofree char *kind = g_strndup(cause, strcspn(cause, ":"));
    char *limit = strstr(kind, " within ");

    if (limit)
        *limit = '\0';
    if (finding) {
        finding->digest = digest_of_step(state);
        vtp_digest_add_text(&finding->digest, kind);
    }
    state->broke_off = true;
}

/* "must not clear, but the screen was cleared" */
static GString *explain(struct vtp_run_state *state, const struct vtp_step *step)
{
    g_autofree char *demand =
        vtp_line_reader_without_comment(state->scenario->file->lines[step->line - 1]);
    GString *message = g_string_new(NULL);
    struct vtp_line_reader reader;

    vtp_line_reader_start(&reader, demand);
    if (step->expectation.claim == VTP_EXPECT_WAIT)
        g_string_printf(message, "%s failed: ", demand);
    else if (step->expectation.claim != VTP_EXPECT_SCREEN)
        g_string_printf(
            message, "%s%s, but ",
            step->expectation.should || vtp_line_reader_take(&reader, "must") ? "" : "expected ",
            demand);
    weigh(state, &step->expectation, message);
    return message;
}

struct vtp_finding *vtp_run_state_fail(struct vtp_run_state *state, const struct vtp_step *step)
{
    const struct vtp_expectation *expectation = &step->expectation;
    g_autoptr(GString) message = explain(state, step);
    struct vtp_finding *finding = vtp_run_state_report(state, expectation->should, message->str);

    if (state->snapshot) {
        const struct vtp_screen *actual = vtp_terminal_screen(state->terminal);
        g_autoptr(vtp_screen) expected = vtp_snapshot_expected(state->snapshot, actual);
        if (expected)
            vtp_digest_add_difference(last_digest(state), expected, actual);
    }
    if (finding && state->snapshot) {
        show_screen(state, finding);
        if (finding->actual)
            finding->expected = vtp_snapshot_expected(state->snapshot, finding->actual);
        if (!state->scenario->spawns && state->result->bytes == 0)
            vtp_result_add_detail(finding, "hint",
                                  "no call has written anything; is a refresh() missing?");
    }
    return finding;
}

void vtp_run_state_judge(struct vtp_run_state *state, const struct vtp_step *step)
{
    state->span_closed = true;
    if (vtp_run_state_holds(state, &step->expectation))
        return;
    if (state->setup->update && state->snapshot)
        vtp_update_add(state->update, state->scenario, step, state->snapshot,
                       vtp_terminal_screen(state->terminal));
    else
        vtp_run_state_fail(state, step);
}
