/* An entry as a list of claims: each capability that it has, standard or extended. */
#ifndef VTP_PROBE_CAPABILITIES_H
#define VTP_PROBE_CAPABILITIES_H

#include "port/entry.h"
#include "result/result.h"

enum vtp_capability_kind {
    VTP_CAPABILITY_STRING,
    VTP_CAPABILITY_FLAG,
    VTP_CAPABILITY_NUMBER,
};

struct vtp_capability {
    const char *name;
    enum vtp_capability_kind kind;
    int number;
    const char *string;
};

/* It points into the entry, which must outlive it. */
struct vtp_capabilities {
    const char *term;
    GArray *list;         /* of struct vtp_capability */
    GHashTable *by_name;  /* into list */
    GHashTable *verdicts; /* by name, of those judged so far, absent ones included */
};

struct vtp_capabilities *vtp_capabilities_new(const struct vtp_entry *entry);
void vtp_capabilities_free(struct vtp_capabilities *capabilities);

/* These give NULL or -1 for a capability that is absent, or is of another kind. */
const struct vtp_capability *vtp_capabilities_find(const struct vtp_capabilities *capabilities,
                                                   const char *name);
const char *vtp_capabilities_string(const struct vtp_capabilities *capabilities, const char *name);
int vtp_capabilities_number(const struct vtp_capabilities *capabilities, const char *name);

/* name must outlive the claims. */
void vtp_capabilities_record(struct vtp_capabilities *capabilities, const char *name,
                             enum vtp_verdict verdict);
bool vtp_capabilities_judged(const struct vtp_capabilities *capabilities, const char *name);
bool vtp_capabilities_failed(const struct vtp_capabilities *capabilities, const char *name);
/* Whether the entry has the capability and it has passed, so that later probes may rely on it. */
bool vtp_capabilities_sound(const struct vtp_capabilities *capabilities, const char *name);

/* Whether the entry is for a terminal that speaks ECMA-48, whatever single strings are wrong. */
bool vtp_capabilities_are_ansi(const struct vtp_capabilities *capabilities);
bool vtp_capabilities_are_eight_bit(const struct vtp_capabilities *capabilities);
/* By convention, a name with a plus sign is a building block for use=, and so lacks much. */
bool vtp_capabilities_are_fragment(const struct vtp_capabilities *capabilities);

typedef struct vtp_capabilities vtp_capabilities;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_capabilities, vtp_capabilities_free)

#endif
