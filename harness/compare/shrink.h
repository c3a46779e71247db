#ifndef VTP_COMPARE_SHRINK_H
#define VTP_COMPARE_SHRINK_H

#include "compare/difference.h"

/*
 * Simplifies a program that shows a difference, and keeps `difference` up to date. In the end, no
 * call can go and no argument can take one step toward the simplest, without losing the difference
 * or being refused by the validator.
 */
bool vtp_shrink(const struct vtp_compare_setup *setup, struct vtp_random_program *program,
                struct vtp_difference *difference, GError **error);

#endif
