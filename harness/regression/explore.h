/* Runs one seed's program on both builds, and steers round the calls that crash the old one. */
#ifndef VTP_REGRESSION_EXPLORE_H
#define VTP_REGRESSION_EXPLORE_H

#include "regression/change.h"

/* Start with {0}. */
struct vtp_exploration {
    struct vtp_listing *listing;
    struct vtp_change change;
    GPtrArray *shared_crashes; /* of const char *: the risk of each line that crashed both builds */
    const char *mended;        /* the risk of a line that crashed the old build alone, or NULL */
};

enum {
    /* For one call. What seems to hang is given longer before it is reported. */
    VTP_EXPLORE_SECONDS = 1,
};

bool vtp_explore(const struct vtp_builds *builds, GHashTable *avoided, guint32 seed,
                 struct vtp_exploration *exploration, GError **error);
void vtp_exploration_clear(struct vtp_exploration *exploration);

typedef struct vtp_exploration vtp_exploration;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_exploration, vtp_exploration_clear)

#endif
