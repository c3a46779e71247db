/* Every control and sequence that has a name here: what it means, and what carries it out. */
#ifndef VTP_TERMINAL_SEQUENCES_H
#define VTP_TERMINAL_SEQUENCES_H

#include "terminal/state.h"

enum vtp_sequence_flag {
    VTP_ENDS_WRAP = 1, /* it cancels a pending wrap, even if the cursor stays where it is */
    VTP_IS_TEXT = 2,   /* it moves the cursor as text does, which is not logged as a move */
};

struct vtp_sequence {
    uint32_t key;
    unsigned flags;
    vtp_handler *handler; /* NULL if the terminal does not carry it out */
    const char *name;
    /*
     * For the decoder. %p is the first parameter, %n the same as a count, and %+ its plural s.
     * %aone|two|three; picks by it. %1 and %2 are positions from 0, and %r is a range of them.
     * %m names modes, %c a character set, and %s the changes to the pen.
     */
    const char *meaning;
};

/* NULL if the table has no row for it. */
const struct vtp_sequence *vtp_sequence_find(const struct vtp_token *token);

#endif
