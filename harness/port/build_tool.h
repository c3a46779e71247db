/* Runs the compiler, pkg-config and the like, never through a shell. */
#ifndef VTP_PORT_BUILD_TOOL_H
#define VTP_PORT_BUILD_TOOL_H

#include <glib.h>
#include <stdbool.h>

struct vtp_build_tool_result {
    bool succeeded;
    char *out;
    size_t out_length; /* out may hold NULs */
    char *err;
};

/* An empty command, which owns its words. */
GPtrArray *vtp_build_tool_command(void);
/* Adds the words of text, split as a shell would. `what` names text in an error. */
bool vtp_build_tool_add_words(GPtrArray *command, const char *text, const char *what,
                              GError **error);
/* Adds each of these, up to a NULL, as one word. */
void vtp_build_tool_add(GPtrArray *command, ...) G_GNUC_NULL_TERMINATED;
void vtp_build_tool_add_all(GPtrArray *command, const GPtrArray *words);
/* If word i is this option, such as "-L": its value, attached or as the next word. Or NULL. */
const char *vtp_build_tool_option_value(const GPtrArray *command, guint i, const char *option);

/*
 * Runs it in the C locale, with scratch as its TMPDIR. False only if it could not be started or
 * took too long; either way, all that it started has ended.
 */
bool vtp_build_tool_run(const GPtrArray *command, const char *scratch,
                        struct vtp_build_tool_result *run, GError **error);
bool vtp_build_tool_run_within(const GPtrArray *command, const char *scratch, int seconds,
                               struct vtp_build_tool_result *run, GError **error);
/*
 * Starts a command with `connection` as its standard input and output, and *errors as a pipe from
 * its standard error. Returns 0, or its id, whose group is registered with base/cleanup.h.
 */
GPid vtp_build_tool_connect(const GPtrArray *command, int connection, int *errors, GError **error);
void vtp_build_tool_clear(struct vtp_build_tool_result *run);
/* The command, as it would be typed. */
char *vtp_build_tool_describe(const GPtrArray *command);

typedef struct vtp_build_tool_result vtp_build_tool_result;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_build_tool_result, vtp_build_tool_clear)

#endif
