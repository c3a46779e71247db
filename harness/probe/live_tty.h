/* The controlling tty: in raw mode, with timeouts, and restored however vtproof exits. */
#ifndef VTP_PROBE_LIVE_TTY_H
#define VTP_PROBE_LIVE_TTY_H

#include "snapshot/geometry.h"

struct vtp_live_tty;

/* Fails unless the terminal reports its cursor. Leaves the cursor at the start of a line. */
struct vtp_live_tty *vtp_live_tty_open(int seconds, struct vtp_pos *cursor, GError **error);
/* Sends the restore bytes, and puts back the tty's modes. A fatal signal does the same. */
void vtp_live_tty_close(struct vtp_live_tty *tty);
/* The bytes that put the terminal back as it was found. */
void vtp_live_tty_set_restore_bytes(struct vtp_live_tty *tty, const char *bytes);

int vtp_live_tty_erase_character(const struct vtp_live_tty *tty);

/*
 * Sends the bytes, waits until the terminal has processed them, and collects its answers. The wait
 * moves the cursor and ends origin mode. An error of VTP_FAILED means that the bytes stopped the
 * terminal from answering, but that it answers again now.
 */
bool vtp_live_tty_exchange(struct vtp_live_tty *tty, const GString *bytes, GString *answers,
                           GError **error);

/* Finds the next cursor report in *text, and moves *text past it. Returns its start, or NULL. */
const char *vtp_live_tty_next_position(const char **text, struct vtp_pos *position);

#endif
