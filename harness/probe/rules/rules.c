#include "probe/rules/rules.h"

#include "probe/rules/review.h"
#include "probe/signature.h"

/* A string's own faults come first, so that it is not blamed for contradicting another. */
static const struct vtp_entry_rule *const tables[] = {
    vtp_rules_spelling,   vtp_rules_parameters,   vtp_rules_sequences,  vtp_rules_pairs,
    vtp_rules_attributes, vtp_rules_line_drawing, vtp_rules_colors,     vtp_rules_modes,
    vtp_rules_screen,     vtp_rules_keys,         vtp_rules_key_series, vtp_rules_families,
    vtp_rules_implied,
};

static void check_one(struct vtp_review *review, const struct vtp_entry_rule *rule,
                      const struct vtp_capability *capability)
{
    if (capability && !vtp_caps_failed(review->caps, capability->name))
        rule->check(review, capability);
}

static bool is_subject(const struct vtp_entry_rule *rule, const struct vtp_capability *capability)
{
    if (rule->subject == VTP_RULE_ALL)
        return true;
    if (!capability->string || !*capability->string)
        return false;
    return vtp_signature_of(capability->name).use ==
           (rule->subject == VTP_RULE_KEYS ? VTP_USE_KEY : VTP_USE_OUTPUT);
}

static void apply_rule(struct vtp_review *review, const struct vtp_entry_rule *rule)
{
    if (rule->subject == VTP_RULE_ENTRY) {
        rule->check(review, NULL);
    } else if (rule->subject == VTP_RULE_NAMED) {
        g_auto(GStrv) names = g_strsplit(rule->names, " ", -1);
        for (char **name = names; *name; name++)
            check_one(review, rule, vtp_caps_find(review->caps, *name));
    } else {
        const GArray *list = review->caps->list;
        for (guint i = 0; i < list->len; i++) {
            const struct vtp_capability *capability =
                &g_array_index(list, struct vtp_capability, i);
            if (is_subject(rule, capability))
                check_one(review, rule, capability);
        }
    }
}

void vtp_rules_apply(struct vtp_caps *caps, GPtrArray *results)
{
    struct vtp_review review = {
        .caps = caps,
        .results = results,
        .ansi = vtp_caps_are_ansi(caps),
        .fragment = vtp_caps_are_fragment(caps),
    };
    const unsigned in_scope =
        (review.ansi ? VTP_RULE_ANSI : 0) | (review.fragment ? 0 : VTP_RULE_WHOLE);
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        for (const struct vtp_entry_rule *rule = tables[i]; rule->check; rule++) {
            if (!(rule->scope & ~in_scope))
                apply_rule(&review, rule);
        }
    }
}
