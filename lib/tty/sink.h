/* The output buffer. It is sized once to hold a whole refresh, and flushes early only if full. */
#ifndef VTC_TTY_SINK_H
#define VTC_TTY_SINK_H

#include "tty/tty.h"

struct vtc_sink {
    char *start, *next, *end;
    int fd;
    vtc_tty_writer writer; /* comes before fd */
    void *context;
    int (*divert)(int); /* comes before both */
    bool failed;        /* bytes were lost since the last vtc_sink_flush */
};

enum {
    VTC_SINK_MIN_CAPACITY = 4096,
};

/* Makes room for a refresh of that many cells, keeping what is buffered. False without memory. */
bool vtc_sink_reserve(struct vtc_sink *sink, size_t cells);
void vtc_sink_release(struct vtc_sink *sink);

/* Writes out the buffer. A failure is kept for vtc_sink_flush to report. */
void vtc_sink_drain(struct vtc_sink *sink);
bool vtc_sink_flush(struct vtc_sink *sink);

void vtc_sink_put(struct vtc_sink *sink, const char *bytes, size_t length);
void vtc_sink_fill(struct vtc_sink *sink, char byte, size_t count);

/* Where to store up to `length` bytes, at most VTC_SINK_MIN_CAPACITY. The caller advances next. */
static inline char *vtc_sink_room(struct vtc_sink *sink, size_t length)
{
    if ((size_t)(sink->end - sink->next) < length)
        vtc_sink_drain(sink);
    return sink->next;
}

#endif
