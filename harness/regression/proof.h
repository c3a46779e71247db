/* Turns a change into a scenario that `check` passes on the old build and fails on the new. */
#ifndef VTP_REGRESSION_PROOF_H
#define VTP_REGRESSION_PROOF_H

#include "regression/change.h"

/* Start with {0}. The caller frees both. */
struct vtp_proof {
    char *scenario;  /* NULL if no expectation tells the builds apart */
    char *complaint; /* what `check` says about the new build */
};

/* The listing ends at the change's line. */
bool vtp_proof_find(const struct vtp_builds *builds, const struct vtp_listing *listing,
                    const struct vtp_change *change, struct vtp_proof *proof, GError **error);

#endif
