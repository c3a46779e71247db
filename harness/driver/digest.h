/*
 * Sums up a port's state in a few digits, so that two builds can be compared after every call. A
 * digest only says where to look: what is reported is found again with a scenario's own calls.
 */
#ifndef VTP_DRIVER_DIGEST_H
#define VTP_DRIVER_DIGEST_H

#include "show.h"

#include <stdint.h>

enum {
    VTP_DIGEST_DIGITS = 8,
    /* Only so much of a larger window is read. */
    VTP_DIGEST_ROWS = 64,
    VTP_DIGEST_COLUMNS = 160
};

/*
 * Adds what a row that only asks a question answers about the window, which may be NULL. A row that
 * takes a line, or a cell, is asked about each. Reading cells moves the cursor there and back.
 */
uint32_t vtp_digest_add_answers(uint32_t digest, const struct vtp_row *row, void *window);
/* Below the last line. The port will then go on to use a line that the window does not have. */
int vtp_digest_cursor_has_left(void *window);
/* Of the modes of standard input. */
uint32_t vtp_digest_tty(void);
void vtp_digest_show(struct vtp_show_text *out, uint32_t digest);

#endif
