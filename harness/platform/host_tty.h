/* Ttys and pseudo-terminals, where systems differ or POSIX has no way. */
#ifndef VTP_PLATFORM_HOST_TTY_H
#define VTP_PLATFORM_HOST_TTY_H

#include <stdbool.h>
#include <termios.h>

/* Opens the slave side of a pty, without making it the controlling terminal. -1 on failure. */
int vtp_host_open_slave(int master);
/*
 * Opens a pty, without making it the controlling terminal. The master does not block. After a
 * failure, the caller closes whichever end is not -1.
 */
bool vtp_host_open_pty(int *master, int *slave);
/* Starts a new session, with fd as its controlling terminal. It is safe between fork and exec. */
void vtp_host_lead_session(int fd);
/* poll() for one tty, with a time limit. Returns the events that came; 0 if none, or on failure. */
int vtp_host_poll_tty(int fd, short events, int milliseconds);
/* tcgetattr(), less PENDIN where the system sets that by itself when ICANON comes back on. */
bool vtp_host_get_tty_modes(int fd, struct termios *modes);
bool vtp_host_set_tty_size(int fd, int cols, int rows);
bool vtp_host_get_tty_size(int fd, int *cols, int *rows);

/* Sets the modes of `stty sane iutf8`. Systems differ in the modes that a new pty has. */
bool vtp_host_set_sane_modes(int fd);
/* Changes modes so that each byte passes at once and unaltered, as cfmakeraw() does. */
void vtp_host_make_raw(struct termios *modes);

#endif
