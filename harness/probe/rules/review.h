/*
 * The rules judge an entry without a terminal, so they apply to every family of terminal. They run
 * after the probes, and pass over a capability that has failed: one fault is blamed only once.
 *
 * A rule fails what is wrong on any terminal. It warns of what only costs speed, what ncurses
 * tolerates, and what is most likely a slip but could be true of some terminal.
 */
#ifndef VTP_PROBE_RULES_REVIEW_H
#define VTP_PROBE_RULES_REVIEW_H

#include "probe/caps.h"

/* The state of the rules while they run on one entry. */
struct vtp_review {
    struct vtp_caps *caps;
    GPtrArray *results;
    bool ansi;
    bool fragment;
};

enum vtp_rule_subject {
    VTP_RULE_NAMED,   /* each of `names` that the entry has */
    VTP_RULE_ENTRY,   /* the entry, once; the capability is NULL */
    VTP_RULE_ALL,     /* every capability */
    VTP_RULE_OUTPUTS, /* every string that a program sends */
    VTP_RULE_KEYS,
};

enum vtp_rule_scope {
    VTP_RULE_ANSI = 1 << 0,  /* only for an ECMA-48 terminal */
    VTP_RULE_WHOLE = 1 << 1, /* not for a fragment, as it is about what the entry lacks */
};

struct vtp_entry_rule {
    void (*check)(struct vtp_review *review, const struct vtp_capability *capability);
    enum vtp_rule_subject subject;
    unsigned scope;
    const char *names; /* separated by blanks */
};

/* A row. The last arguments are any other fields, by name. */
#define VTP_RULE(function, ...)                                                                    \
    {                                                                                              \
        .check = (function), __VA_ARGS__                                                           \
    }

/* Each table ends with a row that has no check. */
extern const struct vtp_entry_rule vtp_rules_spelling[];
extern const struct vtp_entry_rule vtp_rules_parameters[];
extern const struct vtp_entry_rule vtp_rules_sequences[];
extern const struct vtp_entry_rule vtp_rules_pairs[];
extern const struct vtp_entry_rule vtp_rules_attributes[];
extern const struct vtp_entry_rule vtp_rules_colors[];
extern const struct vtp_entry_rule vtp_rules_modes[];
extern const struct vtp_entry_rule vtp_rules_screen[];
extern const struct vtp_entry_rule vtp_rules_keys[];
extern const struct vtp_entry_rule vtp_rules_key_series[];
extern const struct vtp_entry_rule vtp_rules_line_drawing[];
extern const struct vtp_entry_rule vtp_rules_families[];
extern const struct vtp_entry_rule vtp_rules_implied[];

/* Both do nothing if the capability has failed. The entry need not have it. */
void vtp_review_fail(struct vtp_review *review, const char *name, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* A warning is printed alone on a line, so it names its capability. */
void vtp_review_warn(struct vtp_review *review, const char *name, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* One or the other. */
void vtp_review_report(struct vtp_review *review, bool fails, const char *name, const char *format,
                       ...) G_GNUC_PRINTF(4, 5);

/* Whether something has been said of the capability already. */
bool vtp_review_has_warning(const struct vtp_review *review, const char *name);

/* What the string sends, as vtp_caps_expand(); also NULL if it is empty or has failed. */
char *vtp_review_bytes(const struct vtp_review *review, const char *name, const int *params);

#endif
