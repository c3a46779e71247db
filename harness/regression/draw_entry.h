/* A small random terminfo entry in $TERMINFO itself, to try a port's reader of entries. */
#ifndef VTP_REGRESSION_DRAW_ENTRY_H
#define VTP_REGRESSION_DRAW_ENTRY_H

#include "regression/author.h"

/* Adds lines that set it, open it and ask about it. No other entry may be found afterwards. */
void vtp_draw_entry(struct vtp_author *author);

#endif
