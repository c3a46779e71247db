/* The line to the terminal that vtproof runs in: raw, with deadlines, restored on every exit. */
#ifndef VTP_PROBE_LIVE_TTY_H
#define VTP_PROBE_LIVE_TTY_H

#include "snapshot/geometry.h"

struct vtp_live_tty;

/* Fails unless the terminal reports its cursor, which is at the start of a line on return. */
struct vtp_live_tty *vtp_live_tty_open(int seconds, struct vtp_pos *cursor, GError **error);
/* Sends the farewell, and puts back the tty's modes. A fatal signal does the same. */
void vtp_live_tty_close(struct vtp_live_tty *link);
/* The bytes that put the terminal back as it was found. */
void vtp_live_tty_set_farewell(struct vtp_live_tty *link, const char *bytes);

int vtp_live_tty_erase_character(const struct vtp_live_tty *link);

/*
 * Sends the bytes, waits until the terminal has dealt with them all, and gives what it answered.
 * That moves the cursor and ends origin mode. An error of VTP_FAILED means that the terminal fell
 * silent, but has been brought back.
 */
bool vtp_live_tty_exchange(struct vtp_live_tty *link, const GString *bytes, GString *answers,
                           GError **error);

/* The next cursor position report at or after *text, which moves past it. NULL if there is none. */
const char *vtp_live_tty_next_position(const char **text, struct vtp_pos *position);

#endif
