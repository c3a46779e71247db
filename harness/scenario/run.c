#include "scenario/run.h"

#include "base/error.h"
#include "base/limit.h"
#include "scenario/blame.h"
#include "scenario/need.h"
#include "scenario/run_calls.h"
#include "scenario/run_program.h"
#include "scenario/update.h"

static struct vtp_result *new_result(const struct vtp_scenario *scenario,
                                     const struct vtp_run_setup *setup)
{
    struct vtp_result *result = vtp_result_new(scenario->name);

    result->file = g_strdup(scenario->file->path);
    result->line = MAX(vtp_include_origin(scenario, scenario->rule_line).own_line, 1);
    result->rule = g_strdup(scenario->rule);
    result->rule_text = g_strdup(scenario->rule_text);
    result->port = g_strdup(setup->port ? vtp_port_name(setup->port) : "program");
    result->is_program = scenario->spawns;
    result->term = g_strdup(vtp_entry_name(setup->entry));
    if (setup->emulator && !vtp_emulator_is_builtin(setup->emulator))
        result->emulator = g_strdup(vtp_emulator_name(setup->emulator));
    return result;
}

/* Whether the scenario's rule is in a manual that the port is held to. */
static bool binds(const struct vtp_scenario *scenario, const struct vtp_run_setup *setup)
{
    return !scenario->dialects ||
           scenario->dialects & (vtp_port_dialects(setup->port) | setup->dialects);
}

/* What goes against another library's manual is only a note. */
static void lower_to_notes(struct vtp_result *result, unsigned dialects)
{
    if (result->verdict != VTP_VERDICT_FAIL || result->emulator_failed)
        return;
    for (guint i = 0; i < result->findings->len; i++)
        ((struct vtp_finding *)result->findings->pdata[i])->advisory = true;
    result->verdict = VTP_VERDICT_NOTE;
    vtp_result_add_detail(result->findings->pdata[0], "dialect",
                          "the rule is from another library's manual; --dialect %s makes it fail",
                          vtp_dialect_name(dialects));
}

/* libvtcurses is held to every manual, except where they contradict each other. */
static bool is_for_other_libraries(const struct vtp_scenario *scenario,
                                   const struct vtp_run_setup *setup)
{
    if (!scenario->dialects_only || scenario->dialects & setup->dialects)
        return false;
    return vtp_port_dialects(setup->port) == VTP_DIALECTS_ALL || !binds(scenario, setup);
}

static char *reason_to_skip(const struct vtp_run_state *run)
{
    const GPtrArray *needs = run->scenario->needs;

    if (is_for_other_libraries(run->scenario, run->setup))
        return g_strdup_printf("only for the %s dialect",
                               vtp_dialect_name(run->scenario->dialects));
    for (guint i = 0; i < needs->len; i++) {
        const struct vtp_need *need = needs->pdata[i];
        if (!vtp_need_is_met(need, run->entry))
            return g_strdup_printf("needs %s", need->text);
    }
    return run->scenario->spawns ? NULL : vtp_run_calls_obstacle(run);
}

/* Screens are not updated from a run that broke off. */
static bool carry_out(struct vtp_run_state *run, GError **error)
{
    g_autoptr(GError) cause = NULL;

    vtp_run_state_announce(run);
    if (!(run->scenario->spawns ? vtp_run_program(run, &cause) : vtp_run_calls(run, &cause))) {
        if (g_str_equal(cause->message, VTP_PORT_UNWATCHED)) {
            vtp_result_set_verdict(run->result, VTP_VERDICT_SKIP, "%s", cause->message);
            return true;
        }
        if (cause->domain == VTP_UNVERIFIED) {
            vtp_run_state_leave_unverified(run, vtp_include_origin(run->scenario, run->line),
                                           cause->message);
            return true;
        }
        if (vtp_error_status(cause) != VTP_FAILED) {
            g_propagate_prefixed_error(error, g_steal_pointer(&cause),
                                       "%s: ", run->scenario->file->path);
            return false;
        }
        vtp_run_state_break_off(run, cause->message);
        run->result->crashed = !run->scenario->spawns;
    }
    if (!run->broke_off)
        return vtp_update_save(run->update, run->scenario, run->result, error);

    const GPtrArray *findings = run->result->findings;
    if (run->setup->update)
        vtp_result_add_detail(findings->pdata[findings->len - 1], "update",
                              "the file was left as it is, because the scenario broke off here");
    return true;
}

static int step_seconds(const struct vtp_scenario *scenario, const struct vtp_run_setup *setup)
{
    if (scenario->step_seconds)
        return scenario->step_seconds;
    return setup->step_seconds ? setup->step_seconds : VTP_LIMIT_STEP_SECONDS_DEFAULT;
}

/* Whether the scenario is skipped. If not, the run has begun. */
static bool skip_or_begin(struct vtp_run_state *run, const struct vtp_scenario *scenario,
                          const struct vtp_run_setup *setup, struct vtp_result *result)
{
    *run = (struct vtp_run_state){
        .scenario = scenario,
        .setup = setup,
        .entry = vtp_entry_hide(setup->entry, (const char *const *)scenario->hidden->pdata),
        .step_seconds = step_seconds(scenario, setup),
        .result = result,
    };

    g_autofree char *reason = reason_to_skip(run);
    if (!reason) {
        vtp_run_state_begin(run);
        return false;
    }
    vtp_result_set_verdict(result, VTP_VERDICT_SKIP, "%s", reason);
    result->port_lacks = g_str_has_prefix(reason, VTP_PORT_LACKS);
    return true;
}

/* A second run, on the built-in terminal, shows which of the findings are the port's. */
static bool assign_blame(struct vtp_run_state *run, GError **error)
{
    vtp_blame_failure(run);
    if (run->finding_marks->len == 0)
        return true;

    struct vtp_run_setup setup = *run->setup;
    setup.emulator = NULL;
    setup.frames = false;

    g_autoptr(vtp_result) on_builtin = new_result(run->scenario, &setup);
    struct vtp_run_state second;
    if (skip_or_begin(&second, run->scenario, &setup, on_builtin))
        return true;

    const bool carried_out = carry_out(&second, error);
    vtp_run_state_clear(&second);
    return carried_out && vtp_blame_findings(run, on_builtin, error);
}

static struct vtp_result *run_unfolded(const struct vtp_scenario *scenario,
                                       const struct vtp_run_setup *setup, GError **error)
{
    g_autoptr(vtp_result) result = new_result(scenario, setup);
    struct vtp_run_state run;

    if (skip_or_begin(&run, scenario, setup, result))
        return g_steal_pointer(&result);

    const bool carried_out =
        carry_out(&run, error) && (!result->emulator || assign_blame(&run, error));
    if (!binds(scenario, setup))
        lower_to_notes(result, scenario->dialects);
    if (run.unverified && result->verdict <= VTP_VERDICT_NOTE)
        vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED, "%s", run.unverified);
    vtp_run_state_clear(&run);
    return carried_out ? g_steal_pointer(&result) : NULL;
}

struct vtp_result *vtp_run_scenario(const struct vtp_scenario *scenario,
                                    const struct vtp_run_setup *setup, GError **error)
{
    if (scenario->steps)
        return run_unfolded(scenario, setup, error);

    struct vtp_scenario unfolded = vtp_scenario_unfold(scenario);
    struct vtp_result *result = run_unfolded(&unfolded, setup, error);
    vtp_scenario_fold(&unfolded);
    return result;
}

struct vtp_result *vtp_run_lost(const struct vtp_scenario *scenario,
                                const struct vtp_run_setup *setup, int line, const char *cause)
{
    struct vtp_result *result = new_result(scenario, setup);
    struct vtp_finding *finding = vtp_result_add_finding(result, false, "%s", cause);

    result->crashed = !scenario->spawns;
    vtp_include_place_finding(scenario, line, finding);
    return result;
}
