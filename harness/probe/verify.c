#include "probe/verify.h"

#include "probe/departures.h"
#include "probe/escapes.h"
#include "probe/live_keys.h"
#include "probe/probe_run.h"
#include "probe/rules/rules.h"
#include "probe/unused.h"

static const char *const kind_names[] = {[VTP_CAPABILITY_STRING] = "a string",
                                         [VTP_CAPABILITY_FLAG] = "a flag",
                                         [VTP_CAPABILITY_NUMBER] = "a number"};

/* Extensions that have no probe, but whose kind programs rely on (user_caps(5)). */
static const struct vtp_probe kind_only[] = {
    {.name = "XT", .kind = VTP_CAPABILITY_FLAG},   {.name = "NQ", .kind = VTP_CAPABILITY_FLAG},
    {.name = "G0", .kind = VTP_CAPABILITY_FLAG},   {.name = "U8", .kind = VTP_CAPABILITY_NUMBER},
    {.name = "CO", .kind = VTP_CAPABILITY_NUMBER}, {.name = "PS", .kind = VTP_CAPABILITY_STRING},
    {.name = "PE", .kind = VTP_CAPABILITY_STRING},
};

static const struct vtp_probe no_probe = {.traits = VTP_PROBE_ANY_KIND};

/* The checks that come before any trial. */
static bool check_before_trials(struct vtp_probe_run *run)
{
    const struct vtp_probe *probe = run->probe;
    const struct vtp_capability *capability = run->capability;
    if (!capability || (probe->traits & VTP_PROBE_ANY_KIND))
        return true;
    if (capability->kind != probe->kind) {
        vtp_probe_reject(run, "%s is %s here, but programs look for %s", capability->name,
                         kind_names[capability->kind], kind_names[probe->kind]);
        return false;
    }
    if (!capability->string)
        return true;
    if (!*capability->string && (probe->traits & VTP_PROBE_MAY_BE_EMPTY)) {
        vtp_probe_unverified(run, "it is empty");
        return false;
    }
    if (probe->traits & VTP_PROBE_INPUT)
        return true;
    if (probe->params == 0 && vtp_escapes_has_parameters(capability->string)) {
        vtp_probe_reject(run, "%s takes no parameters, so its %%p is sent as it stands",
                         capability->name);
        return false;
    }
    return vtp_probe_compile(run, probe->params > 0);
}

static void run_probe(struct vtp_probe_run *run)
{
    const struct vtp_probe *probe = run->probe;
    run->met_unknown = run->unknown_fails = false;
    void (*const function)(struct vtp_probe_run *) = probe->run ? probe->run : vtp_probe_none;
    function(run);
    /*
     * If a string works for some values, an unknown sequence for others is its own fault. Run the
     * probe again without that excuse.
     */
    if (probe->params > 0 && run->met_unknown && run->passes && !vtp_probe_is_over(run)) {
        run->unknown_fails = true;
        g_clear_pointer(&run->why_unverified, g_free);
        function(run);
    }
}

static void finish_result(struct vtp_probe_run *run)
{
    struct vtp_result *result = run->result;
    const char *reason = run->why_unverified ? run->why_unverified
                         : run->passes       ? NULL
                                             : run->why_unobserved;
    if (result->verdict == VTP_VERDICT_FAIL && run->probe->meaning) {
        const bool clause =
            run->probe->kind == VTP_CAPABILITY_FLAG || (run->probe->traits & VTP_PROBE_ANY_KIND);
        result->rule_text = g_strdup_printf("%s%s %s", result->name, clause ? " says that" : "",
                                            run->probe->meaning);
    } else if (result->verdict != VTP_VERDICT_FAIL && (reason || !run->passes)) {
        vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED, "%s",
                               reason ? reason : "no trial could be seen to hold");
    }
}

static void judge_capability(struct vtp_probe_run *run, const struct vtp_probe *probe,
                             const char *name, GPtrArray *results)
{
    const struct vtp_capability *capability = vtp_caps_find(run->caps, name);
    const bool absence_matters =
        (probe->traits & VTP_PROBE_WHEN_ABSENT) && !vtp_caps_are_fragment(run->caps);
    if (run->error || vtp_caps_judged(run->caps, name) || (!capability && !absence_matters))
        return;
    struct vtp_result *result = vtp_result_new(name);
    result->rule = g_strdup(name);
    result->term = g_strdup(run->caps->term);
    run->probe = probe;
    run->capability = capability;
    run->result = result;
    run->passes = 0;
    run->sent_length = 0;
    run->played = false;
    g_string_assign(run->label, name);

    if (check_before_trials(run))
        run_probe(run);
    const bool relevant =
        capability || run->passes || run->why_unobserved || result->verdict == VTP_VERDICT_FAIL;
    finish_result(run);
    g_clear_pointer(&run->format, vtc_format_free);
    g_clear_pointer(&run->why_unverified, g_free);
    g_clear_pointer(&run->why_unobserved, g_free);

    vtp_caps_record(run->caps, name, result->verdict);
    if (relevant)
        g_ptr_array_add(results, result);
    else
        vtp_result_free(result);
}

static void judge_all(struct vtp_probe_run *run, GPtrArray *results)
{
    for (size_t i = 0; vtp_probe_tables[i]; i++) {
        for (const struct vtp_probe *probe = vtp_probe_tables[i]; probe->name; probe++)
            judge_capability(run, probe, probe->name, results);
    }
    const GArray *list = run->caps->list;
    for (guint i = 0; i < list->len; i++) {
        const struct vtp_capability *capability = &g_array_index(list, struct vtp_capability, i);
        if (vtp_probe_is_key(capability))
            judge_capability(run, &vtp_probe_key, capability->name, results);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(kind_only); i++)
        judge_capability(run, &kind_only[i], kind_only[i].name, results);
    for (guint i = 0; i < list->len; i++)
        judge_capability(run, &no_probe, g_array_index(list, struct vtp_capability, i).name,
                         results);
}

/* Tries the usual strings of what the entry lacks. Only those that pass are reported. */
static void try_unused(struct vtp_probe_run *run, GPtrArray *results)
{
    struct vtp_caps *own = run->caps;
    g_auto(GStrv) strings = vtp_unused_strings(own);
    g_autoptr(vtp_caps) extended = vtp_caps_extend(own, (const char *const *)strings);
    g_autoptr(GPtrArray) tried = vtp_result_array_new();
    run->caps = extended;
    run->with_screens = false;
    for (char **name = strings; *name; name += 2) {
        const struct vtp_probe *probe = vtp_probe_find(*name);
        judge_capability(run, probe, probe->name, tried);
        if (vtp_caps_passed(extended, *name))
            vtp_caps_report_unused(own, results, *name, probe->usual);
    }
    run->caps = own;
    if (run->target->gesture)
        vtp_live_keys_report_unused(run, results);
}

static struct vtp_result *other_family(const struct vtp_caps *caps)
{
    struct vtp_result *result = vtp_result_new(caps->term);
    result->term = g_strdup(caps->term);
    vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED,
                           "it is for another family of terminal: it does not use the ANSI "
                           "(ECMA-48) sequences that the probes need");
    return result;
}

/* An absent flag only makes curses careful. */
static const char *find_doubt(const struct vtp_probe_run *run)
{
    for (guint i = 0; i < run->differing->len; i++) {
        const struct vtp_result *result = run->differing->pdata[i];
        if (result->verdict != VTP_VERDICT_FAIL && vtp_caps_find(run->caps, result->name))
            return result->name;
    }
    return vtp_target_is_named(run->target) ? NULL : run->unknown;
}

static bool run_probes(struct vtp_caps *caps, const struct vtp_verify_setup *setup,
                       GPtrArray *results, const char **doubt, GError **error)
{
    g_autofree char *operand = g_shell_quote(setup->operand);
    g_autofree char *remedy = g_strdup_printf(
        "run vtproof terminfo %s with --live in its terminal, or with --window",
        vtp_escapes_match("^[\\w./+-]+$", setup->operand) ? setup->operand : operand);
    g_autoptr(GPtrArray) differing = g_ptr_array_new();
    struct vtp_probe_run run = {
        .target = setup->target,
        .caps = caps,
        .eight_bit = vtp_caps_are_eight_bit(caps),
        .with_screens = setup->with_screens,
        .differing = differing,
        .bytes = g_string_new(NULL),
        .label = g_string_new(NULL),
    };
    judge_all(&run, results);
    vtp_departures_excuse(caps, differing, run.unknown, remedy);
    *doubt = g_intern_string(find_doubt(&run));
    /* The user's own terminal is sent nothing but what the entry says that it knows. */
    const bool is_users_own = run.target->live && !run.target->gesture;
    if (vtp_target_is_named(run.target) && !is_users_own && !vtp_caps_are_fragment(caps))
        try_unused(&run, results);
    g_string_free(run.bytes, TRUE);
    g_string_free(run.label, TRUE);
    vtp_term_state_clear(&run.after_preamble);
    vtp_term_state_clear(&run.expected);
    vtp_term_state_clear(&run.actual);
    if (run.error)
        g_propagate_error(error, run.error);
    return !run.error;
}

bool vtp_verify(const struct vtp_entry *entry, const struct vtp_verify_setup *setup,
                GPtrArray *results, struct vtp_verify_summary *summary, GError **error)
{
    g_autoptr(vtp_caps) caps = vtp_caps_new(entry);
    *summary = (struct vtp_verify_summary){0};
    if (!vtp_caps_are_ansi(caps))
        g_ptr_array_add(results, other_family(caps));
    else if (!run_probes(caps, setup, results, &summary->doubt, error))
        return false;
    vtp_rules_apply(caps, results);
    for (guint i = 0, count = 0; i < caps->list->len && count < VTP_VERIFY_FAULTS; i++) {
        const char *name = g_array_index(caps->list, struct vtp_capability, i).name;
        if (vtp_caps_failed(caps, name))
            summary->faults[count++] = g_intern_string(name);
    }
    return true;
}
