#include "probe/verify.h"

#include "probe/probe_run.h"
#include "probe/scan.h"
#include "probe/unprobed.h"

#include <string.h>

static const char *const kind_names[] = {[VTP_CAPABILITY_STRING] = "a string",
                                         [VTP_CAPABILITY_FLAG] = "a flag",
                                         [VTP_CAPABILITY_NUMBER] = "a number"};

/* Extensions that have no probe, but whose kind programs rely on (user_caps(5)). */
static const struct vtp_probe typed[] = {
    {"XT", .kind = VTP_CAPABILITY_FLAG},   {"NQ", .kind = VTP_CAPABILITY_FLAG},
    {"G0", .kind = VTP_CAPABILITY_FLAG},   {"U8", .kind = VTP_CAPABILITY_NUMBER},
    {"CO", .kind = VTP_CAPABILITY_NUMBER}, {"PS", .kind = VTP_CAPABILITY_STRING},
    {"PE", .kind = VTP_CAPABILITY_STRING},
};

/* Capabilities that another is of no use without, or cannot be undone without. */
static const struct {
    const char *name;
    const char *wanted_by;
} companions[] = {
    {"rmir", "smir"},    {"rmcup", "smcup"}, {"rmacs", "smacs"}, {"rmkx", "smkx"},
    {"cnorm", "civis"},  {"cnorm", "cvvis"}, {"rc", "sc"},       {"sc", "rc"},
    {"smam", "rmam"},    {"fsl", "tsl"},     {"BD", "BE"},       {"fd", "fe"},
    {"colors", "setaf"}, {"pairs", "setaf"},
};

/* The entry's string that wants this capability, or NULL. */
static const char *wanted_by(const struct vtp_capabilities *capabilities, const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(companions); i++) {
        if (strcmp(name, companions[i].name) != 0)
            continue;
        const char *string = vtp_capabilities_string(capabilities, companions[i].wanted_by);
        if (string && *string)
            return companions[i].wanted_by;
    }
    return NULL;
}

static const struct vtp_probe no_probe = {.traits = VTP_PROBE_ANY_KIND};

/* The checks that come before any trial. */
static bool is_fit_to_run(struct vtp_probe_run *run)
{
    const struct vtp_probe *probe = run->probe;
    const struct vtp_capability *capability = run->capability;
    if (!capability || (probe->traits & VTP_PROBE_ANY_KIND))
        return true;
    if (capability->kind != probe->kind) {
        vtp_probe_run_reject(run, "%s is %s here, but programs look for %s", capability->name,
                             kind_names[capability->kind], kind_names[probe->kind]);
        return false;
    }
    if (!capability->string)
        return true;
    if (!*capability->string && (probe->traits & VTP_PROBE_MAY_BE_EMPTY)) {
        vtp_probe_run_doubt(run, "it is empty");
        return false;
    }
    if (probe->traits & VTP_PROBE_INPUT)
        return true;
    if (probe->params == 0 && vtp_scan_has_parameters(capability->string)) {
        vtp_probe_run_reject(run, "%s takes no parameters, so its %%p is sent as it stands",
                             capability->name);
        return false;
    }
    return vtp_probe_run_compile(run, probe->params > 0);
}

static void run_probe(struct vtp_probe_run *run)
{
    const struct vtp_probe *probe = run->probe;
    run->excused = run->familiar = false;
    void (*const judge)(struct vtp_probe_run *) = probe->run ? probe->run : vtp_unprobed_judge;
    judge(run);
    /* A string that works for some values and makes nonsense of others is wrong, not foreign. */
    if (probe->params > 0 && run->excused && run->held && !vtp_probe_run_is_over(run)) {
        run->familiar = true;
        g_clear_pointer(&run->doubt, g_free);
        judge(run);
    }
}

static void settle(struct vtp_probe_run *run)
{
    struct vtp_result *result = run->result;
    const char *reason = run->doubt ? run->doubt : run->held ? NULL : run->unseen;
    if (result->verdict == VTP_VERDICT_FAIL && run->probe->meaning) {
        const bool clause =
            run->probe->kind == VTP_CAPABILITY_FLAG || (run->probe->traits & VTP_PROBE_ANY_KIND);
        result->rule_text = g_strdup_printf("%s%s %s", result->name, clause ? " says that" : "",
                                            run->probe->meaning);
    } else if (result->verdict != VTP_VERDICT_FAIL && (reason || !run->held)) {
        vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED, "%s",
                               reason ? reason : "no trial could be seen to hold");
    }
}

static void judge(struct vtp_probe_run *run, const struct vtp_probe *probe, const char *name,
                  GPtrArray *results)
{
    const struct vtp_capability *capability = vtp_capabilities_find(run->capabilities, name);
    const char *companion = capability ? NULL : wanted_by(run->capabilities, name);
    const bool may_be_missed = (companion || (probe->traits & VTP_PROBE_WHEN_ABSENT)) &&
                               !vtp_capabilities_are_fragment(run->capabilities);
    if (run->error || vtp_capabilities_judged(run->capabilities, name) ||
        (!capability && !may_be_missed))
        return;
    struct vtp_result *result = vtp_result_new(name);
    result->rule = g_strdup(name);
    result->term = g_strdup(run->capabilities->term);
    run->probe = probe;
    run->capability = capability;
    run->result = result;
    run->held = 0;
    run->sent_length = 0;
    run->played = false;
    g_string_assign(run->call, name);

    if (companion)
        vtp_probe_run_reject(run, "the entry has %s, but lacks %s to go with it", companion, name);
    else if (is_fit_to_run(run))
        run_probe(run);
    const bool relevant =
        capability || run->held || run->unseen || result->verdict == VTP_VERDICT_FAIL;
    settle(run);
    g_clear_pointer(&run->format, vtc_format_free);
    g_clear_pointer(&run->doubt, g_free);
    g_clear_pointer(&run->unseen, g_free);

    vtp_capabilities_record(run->capabilities, name, result->verdict);
    if (relevant)
        g_ptr_array_add(results, result);
    else
        vtp_result_free(result);
}

static void judge_all(struct vtp_probe_run *run, GPtrArray *results)
{
    for (size_t i = 0; vtp_probe_topics[i]; i++) {
        for (const struct vtp_probe *probe = vtp_probe_topics[i]; probe->name; probe++)
            judge(run, probe, probe->name, results);
    }
    const GArray *list = run->capabilities->list;
    for (guint i = 0; i < list->len; i++) {
        const struct vtp_capability *capability = &g_array_index(list, struct vtp_capability, i);
        if (vtp_probe_is_key(capability))
            judge(run, &vtp_probe_key, capability->name, results);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(typed); i++)
        judge(run, &typed[i], typed[i].name, results);
    for (guint i = 0; i < list->len; i++)
        judge(run, &no_probe, g_array_index(list, struct vtp_capability, i).name, results);
}

static struct vtp_result *other_family(const struct vtp_capabilities *capabilities)
{
    struct vtp_result *result = vtp_result_new(capabilities->term);
    result->term = g_strdup(capabilities->term);
    vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED,
                           "it is for another family of terminal: it does not use the ANSI "
                           "(ECMA-48) sequences that the probes need");
    return result;
}

bool vtp_verify(const struct vtp_entry *entry, struct vtp_target *target, bool screens,
                GPtrArray *results, GError **error)
{
    g_autoptr(vtp_capabilities) capabilities = vtp_capabilities_new(entry);
    if (!vtp_capabilities_are_ansi(capabilities)) {
        g_ptr_array_add(results, other_family(capabilities));
        return true;
    }
    struct vtp_probe_run run = {
        .target = target,
        .capabilities = capabilities,
        .eight_bit = vtp_capabilities_are_eight_bit(capabilities),
        .screens = screens,
        .bytes = g_string_new(NULL),
        .call = g_string_new(NULL),
    };
    judge_all(&run, results);
    g_string_free(run.bytes, TRUE);
    g_string_free(run.call, TRUE);
    vtp_view_clear(&run.scene);
    vtp_view_clear(&run.expected);
    vtp_view_clear(&run.actual);
    if (!run.error)
        return true;
    g_propagate_error(error, run.error);
    return false;
}
