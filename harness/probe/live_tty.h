/* A real terminal's tty, in raw mode and with timeouts. Our own is restored however we exit. */
#ifndef VTP_PROBE_LIVE_TTY_H
#define VTP_PROBE_LIVE_TTY_H

#include "snapshot/geometry.h"

struct vtp_live_tty;

/* Fails unless the terminal reports its cursor. Leaves the cursor at the start of a line. */
struct vtp_live_tty *vtp_live_tty_open(int seconds, struct vtp_pos *cursor, GError **error);
/* The tty of a terminal that vtproof started. It is not restored. */
struct vtp_live_tty *vtp_live_tty_open_path(const char *path, int seconds, GError **error);
/* Sends the restore bytes, and puts back the tty's modes. A fatal signal does the same. */
void vtp_live_tty_close(struct vtp_live_tty *tty);
/* The bytes that put the terminal back as it was found. */
void vtp_live_tty_set_restore_bytes(struct vtp_live_tty *tty, const char *bytes);

int vtp_live_tty_erase_character(const struct vtp_live_tty *tty);
/* As the terminal has told the kernel; 0 by 0 if it has not. */
struct vtp_size vtp_live_tty_size(const struct vtp_live_tty *tty);

/* Does not wait for the terminal to process the bytes. False if it does not take them. */
bool vtp_live_tty_send(struct vtp_live_tty *tty, const char *bytes);
/* Waits that long at most for input, and appends it. */
void vtp_live_tty_listen(struct vtp_live_tty *tty, int milliseconds, GString *input);

/*
 * Sends the bytes, waits until the terminal has processed them, and collects its answers. The wait
 * moves the cursor and ends origin mode. An error of VTP_FAILED means that the bytes stopped the
 * terminal from answering, but that it answers again now.
 */
bool vtp_live_tty_exchange(struct vtp_live_tty *tty, const GString *bytes, GString *answers,
                           GError **error);
/* The same. `ending` follows the wait's own moves of the cursor, and is not waited for. */
bool vtp_live_tty_exchange_before(struct vtp_live_tty *tty, const GString *bytes,
                                  const char *ending, GString *answers, GError **error);

/* Finds the next cursor report in *text, and moves *text past it. Returns its start, or NULL. */
const char *vtp_live_tty_next_position(const char **text, struct vtp_pos *position);

#endif
