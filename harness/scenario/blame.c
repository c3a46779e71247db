#include "scenario/blame.h"

#include "emulator/known_faults.h"
#include "result/digest.h"
#include "result/jobs.h"

#include <string.h>

/* A replay has the time limits of the emulator, and may take longer than one step. */
static struct vtp_departure find_departure(const struct vtp_run_state *run,
                                           struct vtp_transcript_mark mark)
{
    const struct vtp_emulator_setup setup = vtp_run_state_emulator_setup(run);

    vtp_jobs_step(0, 0);
    return vtp_departure_find(run->emulator, &setup, run->transcript, mark);
}

void vtp_blame_failure(struct vtp_run_state *run)
{
    struct vtp_result *result = run->result;

    if (vtp_emulator_sync(run->emulator))
        return;
    g_ptr_array_set_size(result->findings, (gint)run->finding_marks->len);

    struct vtp_finding *finding = vtp_result_add_finding(result, false, "the emulator %s",
                                                         vtp_emulator_failure(run->emulator));
    g_auto(vtp_departure) departure = find_departure(run, vtp_transcript_now(run->transcript));
    result->emulator_failed = finding->emulator_differs = true;
    result->crashed = false;
    vtp_include_place_finding(run->scenario, run->line, finding);
    /* An adapter's last words, and the time limit, differ from run to run. */
    finding->digest = VTP_DIGEST_EMPTY;
    vtp_digest_add_text(&finding->digest, "the emulator failed");
    if (departure.kind == VTP_DEPARTURE_FAILURE)
        vtp_result_add_detail(finding, "emulator", "%s", departure.words);
}

static struct vtp_origin origin_of(const struct vtp_finding *finding)
{
    return (struct vtp_origin){
        .path = finding->included_file,
        .line = finding->included_file ? finding->included_line : finding->line,
        .is_included = finding->included_file != NULL,
        .own_line = finding->line,
    };
}

/* The finding of result that is about the same line as model; or NULL. */
static const struct vtp_finding *finding_like(const struct vtp_result *result,
                                              const struct vtp_finding *model)
{
    for (guint i = 0; i < result->findings->len; i++) {
        const struct vtp_finding *finding = result->findings->pdata[i];

        if (finding->line == model->line && finding->included_line == model->included_line &&
            g_strcmp0(finding->included_file, model->included_file) == 0)
            return finding;
    }
    return NULL;
}

static void set_verdict(struct vtp_result *result, const char *known_fault)
{
    enum vtp_verdict verdict = VTP_VERDICT_PASS;

    for (guint i = 0; i < result->findings->len; i++) {
        const struct vtp_finding *finding = result->findings->pdata[i];

        verdict = MAX(verdict, finding->advisory  ? VTP_VERDICT_NOTE
                               : finding->excused ? VTP_VERDICT_KNOWN
                                                  : VTP_VERDICT_FAIL);
    }
    result->verdict = verdict;
    if (verdict == VTP_VERDICT_KNOWN)
        vtp_result_set_verdict(result, verdict, "%s: %s", result->emulator, known_fault);
}

/* A failed step can end a program's scenario, and then the later lines were never judged there. */
static bool may_be_unreached(const struct vtp_run_state *run, const struct vtp_result *on_builtin,
                             const struct vtp_finding *finding)
{
    const GPtrArray *findings = on_builtin->findings;
    const struct vtp_finding *last = findings->len ? findings->pdata[findings->len - 1] : NULL;

    return (run->scenario->spawns || on_builtin->crashed) && last && !last->advisory &&
           last->line < finding->line && !finding_like(run->result, last);
}

/*
 * Returns the reason if it is a known fault. That excuses calls, which judge the port. It does not
 * excuse a program, whose user wants to know that the screen is wrong on this emulator.
 */
static const char *explain(const struct vtp_run_state *run, struct vtp_finding *finding,
                           const struct vtp_departure *departure,
                           const struct vtp_known_faults *faults, bool unreached)
{
    const char *known = vtp_known_faults_find(faults, departure);

    finding->emulator_differs = true;
    finding->excused = (known && !run->scenario->spawns) || departure->kind == VTP_DEPARTURE_ENTRY;
    vtp_result_add_detail(finding, "emulator", "%s on the built-in terminal, but not on %s%s%s",
                          unreached ? "an earlier line fails" : "this holds", run->result->emulator,
                          departure->kind ? ": " : "", departure->kind ? departure->words : "");
    if (known)
        vtp_result_add_detail(finding, "cause", "a known fault of %s: %s", run->result->emulator,
                              known);
    return known;
}

bool vtp_blame_findings(struct vtp_run_state *run, const struct vtp_result *on_builtin,
                        GError **error)
{
    struct vtp_result *result = run->result;
    g_autoptr(vtp_known_faults) faults = vtp_known_faults_shipped(result->emulator, error);
    const char *known_fault = NULL;

    if (!faults)
        return false;
    for (guint i = 0; i < run->finding_marks->len; i++) {
        struct vtp_finding *finding = result->findings->pdata[i];
        const struct vtp_finding *twin = finding_like(on_builtin, finding);

        /* With the same digest, one row of a baseline serves for every emulator. */
        if (twin) {
            finding->digest = twin->digest;
            continue;
        }

        g_auto(vtp_departure) departure =
            find_departure(run, g_array_index(run->finding_marks, struct vtp_transcript_mark, i));
        const char *known =
            explain(run, finding, &departure, faults, may_be_unreached(run, on_builtin, finding));
        if (departure.kind == VTP_DEPARTURE_ENTRY) {
            g_autofree char *reason = g_strconcat(result->emulator, ": ", departure.words, NULL);

            finding->advisory = true;
            vtp_run_state_leave_unverified(run, origin_of(finding), reason);
        }
        if (!known_fault && !finding->advisory)
            known_fault = known;
    }
    result->crashed = result->crashed && on_builtin->crashed;
    set_verdict(result, known_fault);
    return true;
}
