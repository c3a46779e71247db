#include "terminfo/verify.h"

#include "terminfo/exam.h"
#include "terminfo/scan.h"
#include "terminfo/unprobed.h"

#include <string.h>

static const char *const kind_names[] = {
    [VTP_CLAIM_STRING] = "a string", [VTP_CLAIM_FLAG] = "a flag", [VTP_CLAIM_NUMBER] = "a number"};

/* Extensions that have no probe, but whose kind programs rely on (user_caps(5)). */
static const struct vtp_probe typed[] = {
    {"XT", .kind = VTP_CLAIM_FLAG},   {"NQ", .kind = VTP_CLAIM_FLAG},
    {"G0", .kind = VTP_CLAIM_FLAG},   {"U8", .kind = VTP_CLAIM_NUMBER},
    {"CO", .kind = VTP_CLAIM_NUMBER}, {"PS", .kind = VTP_CLAIM_STRING},
    {"PE", .kind = VTP_CLAIM_STRING},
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
static const char *wanted_by(const struct vtp_claims *claims, const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(companions); i++) {
        if (strcmp(name, companions[i].name) != 0)
            continue;
        const char *string = vtp_claims_string(claims, companions[i].wanted_by);
        if (string && *string)
            return companions[i].wanted_by;
    }
    return NULL;
}

static const struct vtp_probe no_probe = {.traits = VTP_PROBE_ANY_KIND};

/* The checks that come before any trial. */
static bool is_fit_to_run(struct vtp_exam *exam)
{
    const struct vtp_probe *probe = exam->probe;
    const struct vtp_claim *claim = exam->claim;
    if (!claim || (probe->traits & VTP_PROBE_ANY_KIND))
        return true;
    if (claim->kind != probe->kind) {
        vtp_exam_reject(exam, "%s is %s here, but programs look for %s", claim->name,
                        kind_names[claim->kind], kind_names[probe->kind]);
        return false;
    }
    if (!claim->string)
        return true;
    if (!*claim->string && (probe->traits & VTP_PROBE_MAY_BE_EMPTY)) {
        vtp_exam_doubt(exam, "it is empty");
        return false;
    }
    if (probe->traits & VTP_PROBE_INPUT)
        return true;
    if (probe->params == 0 && vtp_scan_has_parameters(claim->string)) {
        vtp_exam_reject(exam, "%s takes no parameters, so its %%p is sent as it stands",
                        claim->name);
        return false;
    }
    return vtp_exam_compile(exam, probe->params > 0);
}

static void run_probe(struct vtp_exam *exam)
{
    const struct vtp_probe *probe = exam->probe;
    exam->excused = exam->familiar = false;
    void (*const run)(struct vtp_exam *) = probe->run ? probe->run : vtp_unprobed_judge;
    run(exam);
    /* A string that works for some values and makes nonsense of others is wrong, not foreign. */
    if (probe->params > 0 && exam->excused && exam->held && !vtp_exam_is_over(exam)) {
        exam->familiar = true;
        g_clear_pointer(&exam->doubt, g_free);
        run(exam);
    }
}

static void settle(struct vtp_exam *exam)
{
    struct vtp_result *result = exam->result;
    const char *reason = exam->doubt ? exam->doubt : exam->held ? NULL : exam->unseen;
    if (result->verdict == VTP_VERDICT_FAIL && exam->probe->meaning) {
        const bool clause =
            exam->probe->kind == VTP_CLAIM_FLAG || (exam->probe->traits & VTP_PROBE_ANY_KIND);
        result->rule_text = g_strdup_printf("%s%s %s", result->name, clause ? " says that" : "",
                                            exam->probe->meaning);
    } else if (result->verdict != VTP_VERDICT_FAIL && (reason || !exam->held)) {
        vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED, "%s",
                               reason ? reason : "no trial could be seen to hold");
    }
}

static void judge(struct vtp_exam *exam, const struct vtp_probe *probe, const char *name,
                  GPtrArray *results)
{
    const struct vtp_claim *claim = vtp_claims_find(exam->claims, name);
    const char *companion = claim ? NULL : wanted_by(exam->claims, name);
    const bool may_be_missed = (companion || (probe->traits & VTP_PROBE_WHEN_ABSENT)) &&
                               !vtp_claims_are_fragment(exam->claims);
    if (exam->error || vtp_claims_judged(exam->claims, name) || (!claim && !may_be_missed))
        return;
    struct vtp_result *result = vtp_result_new(name);
    result->rule = g_strdup(name);
    result->term = g_strdup(exam->claims->term);
    exam->probe = probe;
    exam->claim = claim;
    exam->result = result;
    exam->held = 0;
    exam->sent_length = 0;
    exam->played = false;
    g_string_assign(exam->call, name);

    if (companion)
        vtp_exam_reject(exam, "the entry has %s, but lacks %s to go with it", companion, name);
    else if (is_fit_to_run(exam))
        run_probe(exam);
    const bool relevant =
        claim || exam->held || exam->unseen || result->verdict == VTP_VERDICT_FAIL;
    settle(exam);
    g_clear_pointer(&exam->format, vtc_format_free);
    g_clear_pointer(&exam->doubt, g_free);
    g_clear_pointer(&exam->unseen, g_free);

    vtp_claims_record(exam->claims, name, result->verdict);
    if (relevant)
        g_ptr_array_add(results, result);
    else
        vtp_result_free(result);
}

static void judge_all(struct vtp_exam *exam, GPtrArray *results)
{
    for (size_t i = 0; vtp_probe_topics[i]; i++) {
        for (const struct vtp_probe *probe = vtp_probe_topics[i]; probe->name; probe++)
            judge(exam, probe, probe->name, results);
    }
    const GArray *list = exam->claims->list;
    for (guint i = 0; i < list->len; i++) {
        const struct vtp_claim *claim = &g_array_index(list, struct vtp_claim, i);
        if (vtp_probe_is_key(claim))
            judge(exam, &vtp_probe_key, claim->name, results);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(typed); i++)
        judge(exam, &typed[i], typed[i].name, results);
    for (guint i = 0; i < list->len; i++)
        judge(exam, &no_probe, g_array_index(list, struct vtp_claim, i).name, results);
}

static struct vtp_result *other_family(const struct vtp_claims *claims)
{
    struct vtp_result *result = vtp_result_new(claims->term);
    result->term = g_strdup(claims->term);
    vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED,
                           "it is for another family of terminal: it does not use the ANSI "
                           "(ECMA-48) sequences that the probes need");
    return result;
}

bool vtp_verify(const struct vtp_entry *entry, struct vtp_target *target, bool screens,
                GPtrArray *results, GError **error)
{
    g_autoptr(vtp_claims) claims = vtp_claims_new(entry);
    if (!vtp_claims_are_ansi(claims)) {
        g_ptr_array_add(results, other_family(claims));
        return true;
    }
    struct vtp_exam exam = {
        .target = target,
        .claims = claims,
        .eight_bit = vtp_claims_are_eight_bit(claims),
        .screens = screens,
        .bytes = g_string_new(NULL),
        .call = g_string_new(NULL),
    };
    judge_all(&exam, results);
    g_string_free(exam.bytes, TRUE);
    g_string_free(exam.call, TRUE);
    vtp_view_clear(&exam.scene);
    vtp_view_clear(&exam.expected);
    vtp_view_clear(&exam.actual);
    if (!exam.error)
        return true;
    g_propagate_error(error, exam.error);
    return false;
}
