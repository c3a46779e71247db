#include "tty/sink.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "platform/platform.h"

enum {
    BYTES_PER_CELL = 32, /* two 256-colour changes, attributes and a character */
    MAX_CAPACITY = 16 << 20,
    MAX_IDLE_WRITES = 1000, /* a callback cannot be polled, so its retries are counted */
};

bool vtc_sink_reserve(struct vtc_sink *sink, size_t cells)
{
    size_t capacity = cells < MAX_CAPACITY / BYTES_PER_CELL ? cells * BYTES_PER_CELL : MAX_CAPACITY;
    capacity += VTC_SINK_MIN_CAPACITY;
    if (sink->start && capacity <= (size_t)(sink->end - sink->start))
        return true;

    size_t used = sink->start ? (size_t)(sink->next - sink->start) : 0;
    char *start = realloc(sink->start, capacity);
    if (!start)
        return false;
    sink->start = start;
    sink->next = start + used;
    sink->end = start + capacity;
    return true;
}

void vtc_sink_release(struct vtc_sink *sink)
{
    free(sink->start);
}

static bool wait_until_writable(int fd)
{
    return vtc_platform_wait(fd, VTC_FOR_WRITING, -1, NULL) >= 0 || errno == EINTR;
}

static bool write_all(const struct vtc_sink *sink, const char *bytes, size_t length)
{
    int idle = 0;
    while (length > 0) {
        ssize_t taken = sink->writer ? sink->writer(sink->context, bytes, length)
                                     : write(sink->fd, bytes, length);
        if (taken > 0) {
            size_t count = (size_t)taken < length ? (size_t)taken : length;
            bytes += count;
            length -= count;
            idle = 0;
            continue;
        }
        bool would_block = taken < 0 && (errno == EAGAIN || errno == EWOULDBLOCK);
        if (taken < 0 && !would_block && errno != EINTR)
            return false;
        if (sink->writer || taken == 0) {
            if (++idle > MAX_IDLE_WRITES)
                return false;
        } else if (would_block && !wait_until_writable(sink->fd)) {
            return false;
        }
    }
    return true;
}

void vtc_sink_drain(struct vtc_sink *sink)
{
    size_t length = (size_t)(sink->next - sink->start);
    if (sink->divert) {
        for (size_t i = 0; i < length; i++)
            sink->divert((unsigned char)sink->start[i]);
    } else if (!write_all(sink, sink->start, length)) {
        sink->failed = true;
    }
    sink->next = sink->start;
}

bool vtc_sink_flush(struct vtc_sink *sink)
{
    vtc_sink_drain(sink);
    bool complete = !sink->failed;
    sink->failed = false;
    return complete;
}

static size_t next_piece(size_t length)
{
    return length < VTC_SINK_MIN_CAPACITY ? length : VTC_SINK_MIN_CAPACITY;
}

void vtc_sink_put(struct vtc_sink *sink, const char *bytes, size_t length)
{
    while (length > 0) {
        size_t piece = next_piece(length);
        memcpy(vtc_sink_room(sink, piece), bytes, piece);
        sink->next += piece;
        bytes += piece;
        length -= piece;
    }
}

void vtc_sink_fill(struct vtc_sink *sink, char byte, size_t count)
{
    while (count > 0) {
        size_t piece = next_piece(count);
        memset(vtc_sink_room(sink, piece), byte, piece);
        sink->next += piece;
        count -= piece;
    }
}
