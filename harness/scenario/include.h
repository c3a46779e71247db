/*
 * `include FILE`. A scenario's file is kept with the lines of the files that it includes in their
 * places, and a line number in a step counts all of them. These functions say where such a line was
 * written.
 */
#ifndef VTP_SCENARIO_INCLUDE_H
#define VTP_SCENARIO_INCLUDE_H

#include "result/result.h"
#include "scenario/scenario.h"

/* Replaces scenario->file if it includes others, and sets scenario->includes. */
bool vtp_include_expand(struct vtp_scenario *scenario, GError **error);
void vtp_include_free(struct vtp_includes *includes);
/* Such a line stays both above and below the lines that it brought, so no block runs on past it. */
bool vtp_include_is_line(const char *line);

/* The scenario's file as it was read. */
const struct vtp_text_file *vtp_include_own_file(const struct vtp_scenario *scenario);
/* Appends a copy of the path of each included file. */
void vtp_include_list(const struct vtp_scenario *scenario, GPtrArray *paths);

struct vtp_origin {
    const char *path;
    int line;
    bool is_included;
    int own_line; /* in the scenario's own file: that line, or the `include` that leads to it */
};

/* Line 0 stays line 0. */
struct vtp_origin vtp_include_origin(const struct vtp_scenario *scenario, int line);
/* "line 3", or "line 3 of login.inc". The caller frees it. */
char *vtp_include_name_origin(struct vtp_origin origin);
char *vtp_include_name_line(const struct vtp_scenario *scenario, int line);
/* A path as written in that line, which is relative to the line's own file. Free it. */
char *vtp_include_resolve(const struct vtp_scenario *scenario, int line, const char *path);

/* vtp_error_at() for that line. */
bool vtp_include_error_at(GError **error, const struct vtp_scenario *scenario, int line,
                          const char *format, ...) G_GNUC_PRINTF(4, 5);
/* Says in a finding which line it is about, and quotes that. */
void vtp_include_place_finding(const struct vtp_scenario *scenario, int line,
                               struct vtp_finding *finding);

#endif
