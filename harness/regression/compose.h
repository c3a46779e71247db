/* Writes the random program of a seed. */
#ifndef VTP_REGRESSION_COMPOSE_H
#define VTP_REGRESSION_COMPOSE_H

#include "regression/builds.h"
#include "regression/listing.h"

/* It has no line whose risk is in the set `avoided`. */
struct vtp_listing *vtp_compose(const struct vtp_builds *builds, GHashTable *avoided, guint32 seed);

#endif
