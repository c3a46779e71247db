/*
 * Starts the user's terminal on the private X server. It runs a script that says which tty it has,
 * and then waits. vtproof opens that tty, and so takes the place of a program in the terminal.
 */
#ifndef VTP_PROBE_WINDOW_LAUNCH_H
#define VTP_PROBE_WINDOW_LAUNCH_H

#include "probe/window/xvfb.h"
#include "program/pty.h"

struct vtp_launch {
    struct vtp_pty *process;
    char *folder; /* its home, and our files */
    int hold;     /* the script ends when this is closed */
    /* What the script found. The last two may be empty. */
    char *tty;
    char *term;
    char *terminfo;
};

struct vtp_launch_options {
    const GPtrArray *command; /* the script's path is appended to it */
    const struct vtp_xvfb *server;
    const char *cache; /* a folder that outlasts it, so that the next start is quicker */
    int seconds;       /* how long it may take to run the script */
};

struct vtp_launch *vtp_launch_start(const struct vtp_launch_options *options, GError **error);
/* Ends the terminal and all that it started, and removes its home. */
void vtp_launch_end(struct vtp_launch *launch);

#endif
