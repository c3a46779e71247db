/* How a program under test is started and watched. */
#ifndef VTP_PROGRAM_SETUP_H
#define VTP_PROGRAM_SETUP_H

#include <glib.h>
#include <stdbool.h>

/* All zeros is a good default. vtp_program_open() copies what it needs. */
struct vtp_program_setup {
    const char *folder;             /* NULL: the current one */
    const char *const *environment; /* "NAME=VALUE" adds to the clean one; "NAME" takes away */
    const char *term;               /* NULL: xterm-256color */
    GBytes *terminfo;               /* term's compiled entry; NULL: the system's */
    bool c_locale;                  /* in place of C.UTF-8 */
    int step_seconds; /* the time limit of each function of program.h; 0 is the default */
    /* Take silence of this length for having settled, and do not look at the processes. */
    bool settle_by_silence;
    int quiet_milliseconds;
    /* Added to the message when a thread never blocks. May be NULL, and is not copied. */
    const char *advice_if_busy;
    /* Called with each piece of output, after the terminal has been fed it. May be NULL. */
    void (*observe)(void *context, const char *bytes, size_t length);
    void *context;
};

#endif
