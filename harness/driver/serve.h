/* The driver's work on its pty: a forked copy of itself for each session. See protocol.h. */
#ifndef VTP_DRIVER_SERVE_H
#define VTP_DRIVER_SERVE_H

/* Returns how the last copy ended, as waitpid() gives it, with every signal blocked. */
int vtp_serve_sessions(void);
/* The same, but it returns the copy's exit status, or dies of its signal. */
int vtp_serve(void);

#endif
