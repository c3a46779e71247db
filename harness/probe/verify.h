/* Runs every probe, and then every rule, on one entry. */
#ifndef VTP_PROBE_VERIFY_H
#define VTP_PROBE_VERIFY_H

#include "port/entry.h"
#include "probe/target.h"
#include "result/result.h"

struct vtp_verify_setup {
    struct vtp_target *target;
    const char *operand; /* what a command line calls the entry */
    bool with_screens;   /* failures include the expected and actual screens */
};

enum {
    VTP_VERIFY_FAULTS = 64,
};

/* What the suite needs to know of the verdicts. The names are interned. */
struct vtp_verify_summary {
    const char *faults[VTP_VERIFY_FAULTS + 1]; /* the first capabilities that failed, then NULL */
    const char *doubt; /* one that means something else, or nothing, to an unnamed terminal */
};

/*
 * Adds a result for each capability, and for each one whose absence can be wrong. An entry for
 * another family of terminal gets one with no rule, and one for whatever the rules object to.
 */
bool vtp_verify(const struct vtp_entry *entry, const struct vtp_verify_setup *setup,
                GPtrArray *results, struct vtp_verify_summary *summary, GError **error);

#endif
