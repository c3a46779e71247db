/*
 * The user's own terminal, on standard input and output, taken over for a recording: raw, and on
 * its alternate screen. There is one, and it is put back whatever signal ends or stops us.
 */
#ifndef VTP_RECORD_CONSOLE_H
#define VTP_RECORD_CONSOLE_H

#include "snapshot/geometry.h"

/* Fails unless there is a terminal. One that does not know its size has the default one. */
bool vtp_console_size(struct vtp_size *size, GError **error);

bool vtp_console_open(GError **error);
void vtp_console_close(void);
/* Bytes to send first when it is put back. They must outlive the console. */
void vtp_console_set_undo(const char *bytes);

/* Waits that long at most for input, or for other_fd to have some. Returns whether it appended. */
bool vtp_console_read(GString *input, int other_fd, int milliseconds);
void vtp_console_write(const GString *bytes);

/* Whether it has been resized, or taken over anew after a stop, since the last call. */
bool vtp_console_was_disturbed(void);
/* The signal that has asked us to end, or 0. A terminal that has gone counts as SIGHUP. */
int vtp_console_end_signal(void);

#endif
