/* Finds scenario files, parses them, and looks up their rules. */
#ifndef VTP_SCENARIO_SUITE_H
#define VTP_SCENARIO_SUITE_H

#include "scenario/scenario.h"

/* All zeros selects the whole suite that ships with vtproof. The lists end with NULL. */
struct vtp_suite_selection {
    const char *const *paths;   /* files, and folders to search for *.vt */
    const char *const *filters; /* globs, of which one has to match the name or the rule */
    enum vtp_scenario_purpose purpose;
    bool folded; /* all but the last; see vtp_scenario_fold() */
};

/*
 * An array that owns its struct vtp_scenario: in the order of the paths, and sorted within each.
 * Finding none is an error. So are malformed files, and the message has a line for each of them.
 */
GPtrArray *vtp_suite_load(const struct vtp_suite_selection *selection, GError **error);

/* Whether path ends in .vt, in any letter case. */
bool vtp_suite_is_scenario_name(const char *path);

#endif
