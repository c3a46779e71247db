/*
 * What programs stay away from unless asked: behaviour that no manual specifies, and faults of
 * ncurses that would otherwise end a large share of them early.
 */
#ifndef VTP_COMPARE_EXCLUSION_H
#define VTP_COMPARE_EXCLUSION_H

#include "compare/setup.h"

struct vtp_call_preview;

enum vtp_exclusion_effect {
    VTP_EXCLUDE_CALL,   /* the call is not made */
    VTP_EXCLUDE_RESULT, /* what it returns is not compared */
    VTP_EXCLUDE_CURSOR, /* the cursor is not compared, until another refresh places it */
};

struct vtp_exclusion {
    const char *name;
    bool (*applies)(const struct vtp_call_preview *preview);
    const char *description; /* of the situation that is kept out */
    const char *scenario;    /* for a fault of ncurses, the suite's scenario that shows it */
    enum vtp_exclusion_effect effect;
};

/* A row whose calls are not made. */
#define VTP_EXCLUSION(id, test, text)                                                              \
    {                                                                                              \
        .name = (id), .applies = (test), .description = (text)                                     \
    }

/* Each ends with a row of zeros. */
extern const struct vtp_exclusion vtp_exclusions_unspecified[];
extern const struct vtp_exclusion vtp_exclusions_ncurses[];

/* The rows of both; NULL past the last. */
const struct vtp_exclusion *vtp_exclusion_at(size_t index);

/*
 * Sets setup->exclusions to all unspecified behaviour, and to the faults of ncurses if either port
 * is ncurses. `included` lists exclusions to lift, or "unspecified", "ncurses" or "all". It may be
 * NULL.
 */
bool vtp_exclusion_choose(struct vtp_compare_setup *setup, const char *const *included,
                          GError **error);

#endif
