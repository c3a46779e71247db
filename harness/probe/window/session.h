/* A terminal on a private desktop, which can be started again whenever its state is in doubt. */
#ifndef VTP_PROBE_WINDOW_SESSION_H
#define VTP_PROBE_WINDOW_SESSION_H

#include "probe/window/camera.h"
#include "probe/window/launch.h"

struct vtp_window_session {
    GPtrArray *command;
    char *folder;
    struct vtp_camera camera; /* it has the desktop, and the tty */

    /* NULL while no terminal runs. */
    struct vtp_launch *launch;
    struct vtp_target *live;
};

/* Start with {0}. It starts no terminal yet. Close it after a failure too. */
bool vtp_window_session_open(struct vtp_window_session *session, GPtrArray *command, int seconds,
                             GError **error);
void vtp_window_session_close(struct vtp_window_session *session);

/* Ends the terminal, if one runs, and starts a new one of the same size. */
bool vtp_window_session_start(struct vtp_window_session *session, GError **error);
void vtp_window_session_end(struct vtp_window_session *session);

/* The name or the file of the entry that the terminal sets, or NULL. The caller frees it. */
char *vtp_window_session_entry(const struct vtp_window_session *session);

#endif
