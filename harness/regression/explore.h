/* Runs one seed's program on both builds, and steers round calls that the old one gets wrong. */
#ifndef VTP_REGRESSION_EXPLORE_H
#define VTP_REGRESSION_EXPLORE_H

#include "regression/change.h"

/* Calls that could not be compared. */
struct vtp_mishap_counts {
    size_t shared_crashes;
    size_t old_crashes; /* which the new build survived */
    size_t unsteady;    /* the old build differs from itself */
};

/* Start with {0}. */
struct vtp_exploration {
    struct vtp_listing *listing;
    struct vtp_change change;
    struct vtp_mishap_counts counts;
    /* Of const char *: the risks of calls. */
    GPtrArray *mishaps; /* that crashed */
    GPtrArray *stalls;  /* that cost time or the rest of the program: hangs, exits, unsteady ones */
    GPtrArray *survivors;
};

bool vtp_explore(const struct vtp_builds *builds, GHashTable *avoided, guint32 seed,
                 struct vtp_exploration *exploration, GError **error);
void vtp_exploration_clear(struct vtp_exploration *exploration);

typedef struct vtp_exploration vtp_exploration;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_exploration, vtp_exploration_clear)

#endif
