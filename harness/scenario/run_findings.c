/* Judges a running scenario's expectations, and turns those that fail into findings. */
#include "emulator/match.h"
#include "result/digest.h"
#include "scenario/run_state.h"
#include "scenario/screen_block.h"
#include "scenario/update.h"
#include "terminal/terminfo_database.h"

#include <string.h>

enum {
    MOST_FINDINGS = 20,
};

static struct vtp_evidence gather_evidence(struct vtp_run_state *run, bool with_effects)
{
    if (with_effects)
        vtp_run_state_take_effects(run);
    return (struct vtp_evidence){
        .emulator = run->emulator,
        .tally = &run->tally,
        .bytes = run->span_bytes,
        .pty = run->pty,
        .tty = run->tty,
        .job = run->job,
        .snapshot = run->snapshot,
        .echo = run->echo,
        .folder = run->folder,
    };
}

static bool judge_now(struct vtp_run_state *run, const struct vtp_expectation *expectation,
                      GString *account)
{
    const struct vtp_evidence evidence =
        gather_evidence(run, vtp_expectation_is_effect(expectation));

    if (run->effects_lost && vtp_expectation_is_effect(expectation)) {
        g_string_append(account, "the calls passed the limit on effects, and cannot be judged");
        return false;
    }
    return vtp_judge(expectation, &evidence, account);
}

bool vtp_run_state_holds(struct vtp_run_state *run, const struct vtp_expectation *expectation)
{
    g_autoptr(GString) account = g_string_new(NULL);

    return judge_now(run, expectation, account);
}

bool vtp_run_state_would_hold(struct vtp_run_state *run, const struct vtp_step *step)
{
    g_autoptr(GString) account = g_string_new(NULL);
    g_autoptr(vtp_snapshot) snapshot =
        vtp_step_is_screen(step) ? vtp_screen_block_snapshot(step, run->scenario, NULL) : NULL;
    struct vtp_evidence evidence = gather_evidence(run, false);

    evidence.snapshot = snapshot;
    return vtp_judge(&step->expectation, &evidence, account);
}

static void show_screen(struct vtp_run_state *run, struct vtp_finding *finding)
{
    if (finding->actual || run->screens_size >= VTP_RUN_STATE_SCREENS_SIZE)
        return;
    finding->actual = vtp_match_actual(run->emulator, run->snapshot);
    run->screens_size += vtp_screen_bytes(finding->actual);
    if (!run->snapshot || !run->snapshot->form.scrollback)
        finding->scrollback = vtp_printed_scrollback(vtp_emulator_reference(run->emulator),
                                                     VTP_PRINTED_REPORTED_ROWS);
}

/* "lines 3-5: ", or nothing for a single line. The caller frees it. */
static char *name_span(const struct vtp_run_state *run)
{
    const struct vtp_origin first = vtp_include_origin(run->scenario, run->span_first_line);
    const struct vtp_origin last = vtp_include_origin(run->scenario, run->span_last_line);

    if (run->span_first_line == run->span_last_line)
        return g_strdup("");
    if (!first.is_included && !last.is_included)
        return g_strdup_printf("lines %d-%d: ", first.line, last.line);

    g_autofree char *start = vtp_include_name_origin(first);
    return g_strdup_printf("from %s on: ", start);
}

static void show_span(struct vtp_run_state *run, struct vtp_finding *finding)
{
    const struct vtp_evidence evidence = gather_evidence(run, true);
    g_autoptr(GString) summary = g_string_new(NULL);

    show_screen(run, finding);
    if (run->span_last_line == 0)
        return;
    if (run->span_last_line != run->line) {
        g_autofree char *source = vtp_scenario_source(run->scenario, run->span_last_line);
        g_autofree char *line = vtp_include_name_line(run->scenario, run->span_last_line);
        vtp_result_add_detail(finding, "after", "%s: %s", line, source);
    }
    vtp_judge_summarise(&evidence, summary);

    g_autofree char *span = name_span(run);
    vtp_result_add_detail(finding, "effects", "%s%s", span, summary->str);
    finding->bytes = vtp_run_state_first_bytes(run->span_bytes);
}

/* Past the limit on findings, the last one's digest stands for all that follow it. */
static uint32_t *last_digest(const struct vtp_run_state *run)
{
    const GPtrArray *findings = run->result->findings;

    return &((struct vtp_finding *)findings->pdata[findings->len - 1])->digest;
}

/* Names the running step by its words and not by its line, which a new comment would move. */
static uint32_t digest_of_step(const struct vtp_run_state *run)
{
    const GArray *steps = run->scenario->steps;
    char *const *lines = run->scenario->file->lines;
    uint32_t digest = VTP_DIGEST_EMPTY;

    if (!run->line)
        return digest;

    g_autofree char *words = vtp_line_reader_without_comment(lines[run->line - 1]);
    for (guint i = 0; i < steps->len; i++) {
        const int line = g_array_index(steps, struct vtp_step, i).line;
        if (line > run->line)
            break;
        g_autofree char *earlier = vtp_line_reader_without_comment(lines[line - 1]);
        if (g_str_equal(earlier, words))
            vtp_digest_add_text(&digest, words);
    }
    return digest;
}

/* Notes how far the output had come for the finding that is about to be added. */
static void mark_finding(const struct vtp_run_state *run)
{
    if (!run->transcript || vtp_emulator_failure(run->emulator))
        return;

    const struct vtp_transcript_mark now = vtp_transcript_now(run->transcript);
    g_array_append_vals(run->finding_marks, &now, 1);
}

struct vtp_finding *vtp_run_state_add_finding(struct vtp_run_state *run, bool should,
                                              const char *message)
{
    struct vtp_result *result = run->result;
    const bool advisory = should && !run->on_builtin;
    const bool changes_verdict = !advisory && result->verdict != VTP_VERDICT_FAIL;

    if (result->findings->len >= MOST_FINDINGS && !changes_verdict) {
        if (result->findings->len == MOST_FINDINGS) {
            mark_finding(run);
            vtp_result_add_finding(result, advisory, "more did not hold, from line %d on",
                                   vtp_include_origin(run->scenario, run->line).own_line)
                ->digest = digest_of_step(run);
        }
        vtp_digest_add_text(last_digest(run), message);
        return NULL;
    }
    mark_finding(run);

    struct vtp_finding *finding = vtp_result_add_finding(result, advisory, "%s", message);
    finding->digest = digest_of_step(run);
    vtp_digest_add_text(&finding->digest, message);
    vtp_include_place_finding(run->scenario, run->line, finding);
    return finding;
}

struct vtp_finding *vtp_run_state_report(struct vtp_run_state *run, bool should,
                                         const char *message)
{
    struct vtp_finding *finding = vtp_run_state_add_finding(run, should, message);
    const enum vtp_verdict severity = !finding            ? VTP_VERDICT_PASS
                                      : finding->advisory ? VTP_VERDICT_NOTE
                                                          : VTP_VERDICT_FAIL;

    if (severity > run->span_shown) {
        show_span(run, finding);
        run->span_shown = severity;
    }
    return finding;
}

void vtp_run_state_break_off(struct vtp_run_state *run, const char *cause)
{
    struct vtp_finding *finding = vtp_run_state_report(run, false, cause);
    /* What the port wrote to standard error, and the time limit, differ from run to run. */
    g_autofree char *kind = g_strndup(cause, strcspn(cause, ":"));
    char *limit = strstr(kind, " within ");

    if (limit)
        *limit = '\0';
    if (finding) {
        finding->digest = digest_of_step(run);
        vtp_digest_add_text(&finding->digest, kind);
    }
    run->broke_off = true;
}

/* "must not clear, but the screen was cleared" */
static GString *explain(struct vtp_run_state *run, const struct vtp_step *step)
{
    g_autofree char *demand =
        vtp_line_reader_without_comment(run->scenario->file->lines[step->line - 1]);
    GString *message = g_string_new(NULL);
    struct vtp_line_reader reader;

    vtp_line_reader_start(&reader, demand);
    if (step->expectation.kind == VTP_EXPECT_WAIT)
        g_string_printf(message, "%s failed: ", demand);
    else if (step->expectation.kind != VTP_EXPECT_SCREEN)
        g_string_printf(
            message, "%s%s, but ",
            step->expectation.should || vtp_line_reader_take(&reader, "must") ? "" : "expected ",
            demand);
    if (run->text_wait)
        vtp_text_wait_explain(run->text_wait, run->emulator, message);
    else
        judge_now(run, &step->expectation, message);
    return message;
}

bool vtp_run_state_may_update(const struct vtp_run_state *run)
{
    return run->setup->update && run->snapshot &&
           !vtp_include_origin(run->scenario, run->line).is_included;
}

/* Not for a screen that follows from a manual's rule, or one that another curses drew. */
static void say_how_to_accept(const struct vtp_run_state *run, struct vtp_finding *finding)
{
    const struct vtp_scenario *scenario = run->scenario;
    const char *term = vtp_entry_name(run->setup->entry);
    const bool names_term = !g_str_equal(term, VTP_DEFAULT_TERM);

    if (!vtp_emulator_is_builtin(run->emulator) ||
        (!scenario->spawns && (!run->on_builtin || scenario->rule_text)))
        return;
    if (finding->included_file) {
        vtp_result_add_detail(finding, "accept",
                              "other scenarios may share this block, so --update leaves it; edit "
                              "it by hand, or move it into the scenario");
        return;
    }

    const char *path = scenario->file->path;
    const bool is_plain = !path[strspn(path, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "/._-")];
    g_autofree char *word = is_plain ? g_strdup(path) : g_shell_quote(path);
    vtp_result_add_detail(finding, "accept",
                          "if the actual screen is right, run vtproof check --update %s%s%s", word,
                          names_term ? " --term " : "", names_term ? term : "");
}

/* `must show` looks at single rows, which a reader of the screen may not expect. */
static void hint_at_printed(const struct vtp_run_state *run, const struct vtp_expectation *show,
                            struct vtp_finding *finding)
{
    struct vtp_printed_text text = {.sought = &show->sought,
                                    .terminal = vtp_emulator_reference(run->emulator)};

    if (run->scenario->spawns && vtp_emulator_is_builtin(run->emulator) && !show->negated &&
        !show->sought.row_count && vtp_printed_text_find(&text))
        vtp_result_add_detail(finding, "hint",
                              "the text is wrapped, or has left the screen; 'must have printed' "
                              "accepts such text");
}

struct vtp_finding *vtp_run_state_fail(struct vtp_run_state *run, const struct vtp_step *step)
{
    const struct vtp_expectation *expectation = &step->expectation;
    g_autoptr(GString) message = explain(run, step);
    struct vtp_finding *finding = vtp_run_state_report(run, expectation->should, message->str);

    if (run->snapshot) {
        g_autoptr(vtp_screen) actual = vtp_match_actual(run->emulator, run->snapshot);
        g_autoptr(vtp_screen) expected = vtp_match_expected(run->emulator, run->snapshot);
        if (expected)
            vtp_digest_add_difference(last_digest(run), expected, actual);
    }
    if (finding && vtp_expectation_is_about_screen(expectation)) {
        g_autofree char *unknown = vtp_emulator_unknown_note(run->emulator);
        if (unknown)
            vtp_result_add_detail(finding, "unknown", "%s", unknown);
    }
    if (finding && run->snapshot) {
        show_screen(run, finding);
        if (finding->actual)
            finding->expected = vtp_match_expected(run->emulator, run->snapshot);
        if (!run->scenario->spawns && run->result->bytes == 0)
            vtp_result_add_detail(finding, "hint",
                                  "no call has written anything; is a refresh() missing?");
        else if (!run->setup->update || finding->included_file)
            say_how_to_accept(run, finding);
    }
    if (finding && expectation->kind == VTP_EXPECT_SHOW)
        hint_at_printed(run, expectation, finding);
    return finding;
}

void vtp_run_state_update(struct vtp_run_state *run, const struct vtp_step *step,
                          const struct vtp_screen *screen)
{
    vtp_update_add(run->update, run->scenario, step, run->snapshot, screen);
    vtp_update_set_remark(run->update, vtp_emulator_unknown_note(run->emulator));
}

void vtp_run_state_leave_unverified(struct vtp_run_state *run, struct vtp_origin line,
                                    const char *reason)
{
    g_autofree char *name = vtp_include_name_origin(line);

    if (!run->unverified)
        run->unverified = line.line ? g_strdup_printf("%s: %s", name, reason) : g_strdup(reason);
}

void vtp_run_state_check_shown(struct vtp_run_state *run, const char *unshown)
{
    if (!unshown)
        return;

    g_autofree char *reason =
        g_strdup_printf("%s cannot show %s", vtp_emulator_name(run->emulator), unshown);
    vtp_run_state_leave_unverified(run, vtp_include_origin(run->scenario, run->line), reason);
}

void vtp_run_state_pass(struct vtp_run_state *run, const struct vtp_step *step)
{
    const struct vtp_evidence evidence = gather_evidence(run, false);
    g_autofree char *unshown = vtp_judge_unshown(&step->expectation, &evidence);

    run->span_closed = true;
    vtp_run_state_check_shown(run, unshown);
}

void vtp_run_state_judge(struct vtp_run_state *run, const struct vtp_step *step)
{
    run->span_closed = true;
    if (vtp_run_state_holds(run, &step->expectation)) {
        vtp_run_state_pass(run, step);
    } else if (vtp_run_state_may_update(run)) {
        g_autoptr(vtp_screen) actual = vtp_match_actual(run->emulator, run->snapshot);
        vtp_run_state_update(run, step, actual);
    } else {
        vtp_run_state_fail(run, step);
    }
}
