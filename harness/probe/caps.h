/* An entry's capabilities, standard and extended, and the verdicts on them so far. */
#ifndef VTP_PROBE_CAPS_H
#define VTP_PROBE_CAPS_H

#include "lib/terminfo/format.h"
#include "port/entry.h"
#include "result/result.h"

enum {
    VTP_CAPS_PARAMS = VTC_FORMAT_PARAMS,
    VTP_CAPS_EXPANSION_BYTES = 8192,
};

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
struct vtp_caps {
    const char *term;        /* what the report calls it */
    const char *name;        /* its own first name */
    const char *description; /* its last name */
    bool modern;             /* it has extensions that came with xterm and its successors */
    GArray *list;            /* of struct vtp_capability */
    GHashTable *by_name;     /* into list */
    GHashTable *verdicts;    /* by name; absent capabilities can have one too */
};

struct vtp_caps *vtp_caps_new(const struct vtp_entry *entry);
/* A copy, with its verdicts, and more strings: a name and its value by turns, and then NULL. */
struct vtp_caps *vtp_caps_extend(const struct vtp_caps *caps, const char *const *strings);
void vtp_caps_free(struct vtp_caps *caps);

/* These give NULL or -1 for a capability that is absent, or is of another kind. */
const struct vtp_capability *vtp_caps_find(const struct vtp_caps *caps, const char *name);
const char *vtp_caps_string(const struct vtp_caps *caps, const char *name);
int vtp_caps_number(const struct vtp_caps *caps, const char *name);
/* Whether any key has that string. */
bool vtp_caps_have_key(const struct vtp_caps *caps, const char *string);

/*
 * What the string sends, without its delays, as ncurses would expand it. params has nine numbers,
 * or is NULL for a string that takes none. NULL if it is absent or malformed. The caller frees it.
 */
char *vtp_caps_expand(const struct vtp_caps *caps, const char *name, const int *params);
/* The same for a string that is not one of the entry's. */
char *vtp_caps_expand_string(const char *string, const int *params);
/* The same, with ordinary values for whatever parameters it takes. */
char *vtp_caps_sample(const struct vtp_caps *caps, const char *name);
/* Says what is wrong with a string, and quotes the place. The caller frees it. */
char *vtp_caps_describe_fault(const char *string, struct vtc_format_error fault);

/* A capability's result. If there is none yet, one is added, which is unverified. */
struct vtp_result *vtp_caps_result(GPtrArray *results, const char *term, const char *name);
/* Warns that the entry lacks a capability, for which this string has worked. */
void vtp_caps_report_unused(const struct vtp_caps *caps, GPtrArray *results, const char *name,
                            const char *notation);

/* name is not copied, and must outlive caps. */
void vtp_caps_record(struct vtp_caps *caps, const char *name, enum vtp_verdict verdict);
bool vtp_caps_judged(const struct vtp_caps *caps, const char *name);
bool vtp_caps_failed(const struct vtp_caps *caps, const char *name);
/* Whether the entry has the capability and it has passed, so that later probes may rely on it. */
bool vtp_caps_passed(const struct vtp_caps *caps, const char *name);

/* Whether the entry is for an ECMA-48 terminal, even if a few of its strings are wrong. */
bool vtp_caps_are_ansi(const struct vtp_caps *caps);
bool vtp_caps_are_eight_bit(const struct vtp_caps *caps);
/* By convention, a name with a plus sign is a building block for use=, and so lacks much. */
bool vtp_caps_are_fragment(const struct vtp_caps *caps);

typedef struct vtp_caps vtp_caps;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_caps, vtp_caps_free)

#endif
