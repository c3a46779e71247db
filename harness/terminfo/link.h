/* The line to the terminal that vtproof runs in: raw, with deadlines, restored on every exit. */
#ifndef VTP_TERMINFO_LINK_H
#define VTP_TERMINFO_LINK_H

#include "screen/geometry.h"

struct vtp_link;

/* Fails unless the terminal reports its cursor, which is at the start of a line on return. */
struct vtp_link *vtp_link_open(int seconds, struct vtp_pos *cursor, GError **error);
/* Sends the farewell, and puts back the tty's modes. A fatal signal does the same. */
void vtp_link_close(struct vtp_link *link);
/* The bytes that put the terminal back as it was found. */
void vtp_link_set_farewell(struct vtp_link *link, const char *bytes);

int vtp_link_erase_character(const struct vtp_link *link);

/*
 * Sends the bytes, waits until the terminal has dealt with them all, and gives what it answered.
 * That moves the cursor and ends origin mode. An error of VTP_FAILED means that the terminal fell
 * silent, but has been brought back.
 */
bool vtp_link_exchange(struct vtp_link *link, const GString *bytes, GString *answers,
                       GError **error);

/* The next cursor position report at or after *text, which moves past it. NULL if there is none. */
const char *vtp_link_next_position(const char **text, struct vtp_pos *position);

#endif
