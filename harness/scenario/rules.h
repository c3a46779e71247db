/* The rules.txt files that scenarios cite, with rows `id | manuals | what it says`. */
#ifndef VTP_SCENARIO_RULES_H
#define VTP_SCENARIO_RULES_H

#include "scenario/scenario.h"

/* Remembers each file that it has looked for or read. */
struct vtp_rules;

struct vtp_rules *vtp_rules_new(void);
void vtp_rules_free(struct vtp_rules *rules);

/* The nearest folder at or above an absolute one that has a rules.txt, or NULL. rules owns it. */
const char *vtp_rules_find_root(struct vtp_rules *rules, const char *folder);

/*
 * Fills in scenario->rule_text from root's rules.txt, or else from the shipped one. If there is a
 * root, a rule that neither has is an error.
 */
bool vtp_rules_explain(struct vtp_rules *rules, const char *root, struct vtp_scenario *scenario,
                       GError **error);

typedef struct vtp_rules vtp_rules;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_rules, vtp_rules_free)

#endif
