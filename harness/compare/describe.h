/* A shrunk difference, in words and as a scenario. The caller frees the strings. */
#ifndef VTP_COMPARE_DESCRIBE_H
#define VTP_COMPARE_DESCRIBE_H

#include "compare/difference.h"

/*
 * Differences with the same name are taken for one. It is the kind, the functions that had a hand
 * in it, and the special text: "text-delch-wide".
 */
char *vtp_describe_name(const struct vtp_random_program *program,
                        const struct vtp_difference *difference);

/* The side whose behaviour the scenario expects: the first, unless that crashed. */
int vtp_describe_reference(const struct vtp_difference *difference);

/* One line. */
char *vtp_describe_summary(const struct vtp_compare_setup *setup,
                           const struct vtp_difference *difference);

/* The settings, the calls and one expectation, which holds on one port and fails on the other. */
char *vtp_describe_scenario(const struct vtp_random_program *program,
                            const struct vtp_difference *difference);

#endif
