/* A shrunk difference, in words and as a scenario. The caller frees the strings. */
#ifndef VTP_COMPARE_DESCRIBE_H
#define VTP_COMPARE_DESCRIBE_H

#include "compare/difference.h"

/*
 * The kind of difference, the functions that cause it, and any special text: "text-delch-wide".
 * Differences with the same name are reported as one.
 */
char *vtp_describe_name(const struct vtp_random_program *program,
                        const struct vtp_difference *difference);

/* The side whose behaviour the scenario expects: the first, unless that crashed. */
int vtp_describe_reference(const struct vtp_difference *difference);

/* The difference in one line. */
char *vtp_describe_summary(const struct vtp_compare_setup *setup,
                           const struct vtp_difference *difference);

/* The settings, the calls and one expectation, which holds on one port and fails on the other. */
char *vtp_describe_scenario(const struct vtp_random_program *program,
                            const struct vtp_difference *difference);

#endif
