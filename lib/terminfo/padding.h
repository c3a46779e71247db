/* What a delay in a capability comes to on a given line (terminfo(5), "Delays and Padding"). */
#ifndef VTC_TERMINFO_PADDING_H
#define VTC_TERMINFO_PADDING_H

#include "terminfo/entry.h"

struct vtc_padding {
    int baud;      /* 0: not a serial line, so no pad bytes at all */
    bool advisory; /* delays without '/' apply too: no xon, and baud is at least pb */
    bool has_byte; /* no npc */
    char byte;     /* pad, or NUL */
};

/* Either bytes to send or, on a terminal with no pad character, time to wait after a flush. */
struct vtc_delay {
    size_t bytes;
    int milliseconds;
};

struct vtc_padding vtc_padding_for(const struct vtc_entry *entry, int baud);

/* lines is the number of lines that the operation affects. One delay is at most ten seconds. */
struct vtc_delay vtc_padding_delay(const struct vtc_padding *padding, const struct vtc_pad *pad,
                                   int lines);

#endif
