/* A terminal that acts as a terminfo entry says, where that is not as xterm does. */
#ifndef VTP_TERMINAL_FROM_ENTRY_H
#define VTP_TERMINAL_FROM_ENTRY_H

#include "terminal/terminal.h"

struct unibi_term;

/* It follows the entry's am, xenl and bce, and its use of the PC character set. */
struct vtp_terminal *vtp_terminal_from_entry(struct vtp_size size, const struct unibi_term *entry);

#endif
