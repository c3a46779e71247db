/*
 * A child process that is sent lines and answers in lines: an adapter, or tmux's control client.
 * It and all that it starts end with us, even if we are killed outright. An error's message is
 * worded to follow the child's name, and quotes the end of its standard error.
 */
#ifndef VTP_EMULATOR_LINE_CHILD_H
#define VTP_EMULATOR_LINE_CHILD_H

#include <glib.h>
#include <stdbool.h>

struct vtp_line_child;

/* environment may be NULL for our own. */
struct vtp_line_child *vtp_line_child_start(const char *const *argv, const char *const *environment,
                                            GError **error);
/* Closes its input. Unless it has failed, it gets a moment to exit before it is killed. */
void vtp_line_child_free(struct vtp_line_child *child);

/* Starts the time limit for the sends and reads that follow. request must outlive them. */
void vtp_line_child_begin(struct vtp_line_child *child, const char *request, int seconds);
bool vtp_line_child_send(struct vtp_line_child *child, const char *bytes, size_t length,
                         GError **error);
/* The next line, without its newline. It is valid until the next read. */
const GString *vtp_line_child_read(struct vtp_line_child *child, size_t most_bytes, GError **error);

/* Waits, within the same limit, for poll() events on a descriptor that the child serves. */
bool vtp_line_child_await(struct vtp_line_child *child, int fd, short events, GError **error);

/* Sets error to "CAUSE (request: REQUEST)", and returns false. */
bool vtp_line_child_fail(struct vtp_line_child *child, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

#endif
