#ifndef VTP_COMPARE_SHRINK_H
#define VTP_COMPARE_SHRINK_H

#include "compare/difference.h"

/*
 * Simplifies a program whose last call shows a difference, and keeps `difference` up to date. It
 * stops when every call that it tries to remove, and every argument that it tries to simplify,
 * either loses the difference or is refused by the validator.
 */
bool vtp_shrink(const struct vtp_compare_setup *setup, struct vtp_random_program *program,
                struct vtp_difference *difference, GError **error);

#endif
