/* An entry as a list of claims: each capability that it has, standard or extended. */
#ifndef VTP_TERMINFO_CLAIMS_H
#define VTP_TERMINFO_CLAIMS_H

#include "port/entry.h"
#include "result/result.h"

enum vtp_claim_kind {
    VTP_CLAIM_STRING,
    VTP_CLAIM_FLAG,
    VTP_CLAIM_NUMBER,
};

struct vtp_claim {
    const char *name;
    enum vtp_claim_kind kind;
    int number;
    const char *string;
};

/* It points into the entry, which must outlive it. */
struct vtp_claims {
    const char *term;
    GArray *list;         /* of struct vtp_claim */
    GHashTable *by_name;  /* into list */
    GHashTable *verdicts; /* by name, of those judged so far, absent ones included */
};

struct vtp_claims *vtp_claims_new(const struct vtp_entry *entry);
void vtp_claims_free(struct vtp_claims *claims);

/* These give NULL or -1 for a capability that is absent, or is of another kind. */
const struct vtp_claim *vtp_claims_find(const struct vtp_claims *claims, const char *name);
const char *vtp_claims_string(const struct vtp_claims *claims, const char *name);
int vtp_claims_number(const struct vtp_claims *claims, const char *name);

/* name must outlive the claims. */
void vtp_claims_record(struct vtp_claims *claims, const char *name, enum vtp_verdict verdict);
bool vtp_claims_judged(const struct vtp_claims *claims, const char *name);
bool vtp_claims_failed(const struct vtp_claims *claims, const char *name);
/* Whether the entry has the capability and it has passed, so that later probes may rely on it. */
bool vtp_claims_sound(const struct vtp_claims *claims, const char *name);

/* Whether the entry is for a terminal that speaks ECMA-48, whatever single strings are wrong. */
bool vtp_claims_are_ansi(const struct vtp_claims *claims);
bool vtp_claims_are_eight_bit(const struct vtp_claims *claims);
/* By convention, a name with a plus sign is a building block for use=, and so lacks much. */
bool vtp_claims_are_fragment(const struct vtp_claims *claims);

typedef struct vtp_claims vtp_claims;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_claims, vtp_claims_free)

#endif
