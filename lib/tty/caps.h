/*
 * What this entry's capabilities cost, and the means to send them.
 *
 * An operation is something like "cursor right by n". The entry may offer it one step at a time
 * (cuf1), with a parameter (cuf), or both; the cheaper form is used. Each operation is expanded at
 * most once for each n, and its cost and bytes are kept. A cost is a number of bytes with padding.
 */
#ifndef VTC_TTY_CAPS_H
#define VTC_TTY_CAPS_H

#include <stdint.h>
#include <string.h>

#include "terminfo/padding.h"
#include "tty/sink.h"
#include "window/cell.h"

/* The cost of what the terminal cannot do. Sums of a few costs do not overflow. */
#define VTC_CANNOT (1 << 24)

enum vtc_op {
    /* n is a count above 0, or a position. */
    VTC_OP_LEFT,
    VTC_OP_RIGHT,
    VTC_OP_UP,
    VTC_OP_DOWN,
    VTC_OP_FEED, /* down from column 0, where a newline is safe whatever the driver makes of it */
    VTC_OP_TO_COLUMN,
    VTC_OP_TO_ROW,
    VTC_OP_ERASE_CHARS,
    VTC_OP_INSERT_CHARS,
    VTC_OP_DELETE_CHARS,
    VTC_OP_INSERT_LINES,
    VTC_OP_DELETE_LINES,
    VTC_OP_SCROLL_UP,
    VTC_OP_SCROLL_DOWN,
    /* Not to be sent: one parameter of a capability that takes two, with the other fixed. */
    VTC_OP_ADDRESS_ROW,
    VTC_OP_ADDRESS_COLUMN,
    VTC_OP_REGION_TOP,
    VTC_OP_REGION_BOTTOM,
    VTC_OP_REPEAT,
    /* n is a colour. */
    VTC_OP_FOREGROUND,
    VTC_OP_BACKGROUND,
    /* n is 1. */
    VTC_OP_RETURN,
    VTC_OP_HOME,
    VTC_OP_CLEAR,
    VTC_OP_ERASE_BELOW,
    VTC_OP_ERASE_RIGHT,
    VTC_OP_ERASE_LEFT,
    VTC_OP_INSERT_MODE_ON,
    VTC_OP_INSERT_MODE_OFF,
    VTC_OP_DELETE_MODE_ON,
    VTC_OP_DELETE_MODE_OFF,
    VTC_OP_WRAP_ON,
    VTC_OP_WRAP_OFF,
    VTC_OP_DEFAULT_COLORS,
    VTC_OP_PLAIN,
    VTC_OP_STANDOUT_ON,
    VTC_OP_STANDOUT_OFF,
    VTC_OP_UNDERLINE_ON,
    VTC_OP_UNDERLINE_OFF,
    VTC_OP_ITALIC_ON,
    VTC_OP_ITALIC_OFF,
    VTC_OP_ALTCHARSET_ON,
    VTC_OP_ALTCHARSET_OFF,
    VTC_OP_REVERSE_ON,
    VTC_OP_BLINK_ON,
    VTC_OP_DIM_ON,
    VTC_OP_BOLD_ON,
    VTC_OP_INVISIBLE_ON,
    VTC_OP_PROTECT_ON,
    VTC_OP_NONE, /* always VTC_CANNOT */
    VTC_OP_COUNT,
};

/* One operation for one n. All zeros until it is first asked for. */
struct vtc_sequence {
    char bytes[11];
    uint8_t length; /* 0 where the bytes are not kept: too long, padded, or dependent on state */
    int32_t cost;
};

/* terminfo(5), "Color Handling". */
enum vtc_color_method {
    VTC_COLORS_NONE,
    VTC_COLORS_ANSI,    /* setaf and setab */
    VTC_COLORS_OLD,     /* setf and setb, which have red and blue the other way round */
    VTC_COLORS_BY_PAIR, /* scp, as VTC_OP_FOREGROUND: the terminal keeps the pairs itself */
};

struct vtc_caps {
    struct vtc_entry *entry;
    struct vtc_sink *sink;
    struct vtc_padding padding;
    unsigned driver; /* of enum vtc_tty_driver */
    bool ecma48;     /* the entry's sequences are those of ECMA-48, whose semantics then apply */
    /* If cup is a part for the row, a semicolon, and a part for the column: their lengths for 0,0.
     * The second includes the semicolon. Otherwise both are 0. */
    size_t address_head, address_tail;
    enum unibi_string feed; /* the capability of VTC_OP_FEED */
    enum vtc_color_method colors;
    int rows, extent; /* extent is the larger of rows and columns */
    struct vtc_sequence *storage;
    size_t storage_count;
    struct vtc_sequence *known[VTC_OP_COUNT]; /* indexed by n */
};

enum {
    VTC_CAPS_KEPT_COLORS = 256,
    VTC_CAPS_MAX_LENGTH = 1024, /* of one expansion */
};

/* Compiles every capability that an update may use, so that none allocates later. */
bool vtc_caps_init(struct vtc_caps *caps, struct vtc_entry *entry, struct vtc_sink *sink, int baud);
/* The same again, after the entry has changed. Then call vtc_caps_forget. */
bool vtc_caps_read_entry(struct vtc_caps *caps, int baud);
void vtc_caps_release(struct vtc_caps *caps);

/* Afterwards n may be as large as the larger of rows and cols. False without memory. */
bool vtc_caps_reserve(struct vtc_caps *caps, int rows, int cols);
/* Call it after changing driver or rows. */
void vtc_caps_forget(struct vtc_caps *caps);

/* Expands a capability without sending it or altering the entry's variables. */
bool vtc_caps_expand(const struct vtc_caps *caps, enum unibi_string cap,
                     const struct vtc_param *params, size_t count, struct vtc_expansion *out);
/* Sends a capability. lines is the number that it affects, for padding. False if there is none. */
bool vtc_caps_send(struct vtc_caps *caps, enum unibi_string cap, const struct vtc_param *params,
                   size_t count, int lines);
bool vtc_caps_send_two(struct vtc_caps *caps, enum unibi_string cap, int first, int second);

/* Sends cup. */
void vtc_caps_address(struct vtc_caps *caps, int row, int col);

/* The capability behind an operation that has only one. */
enum unibi_string vtc_caps_source(const struct vtc_caps *caps, enum vtc_op op);

/* The slow halves of the two functions below. */
int vtc_caps_fill_cache(struct vtc_caps *caps, enum vtc_op op, int n);
void vtc_caps_put_uncached(struct vtc_caps *caps, enum vtc_op op, int n);

static inline int vtc_caps_cost(struct vtc_caps *caps, enum vtc_op op, int n)
{
    int cost = caps->known[op][n].cost;
    return cost ? cost : vtc_caps_fill_cache(caps, op, n);
}

/* Sends nothing if the terminal cannot do it. */
static inline void vtc_caps_put(struct vtc_caps *caps, enum vtc_op op, int n)
{
    const struct vtc_sequence *sequence = &caps->known[op][n];
    if (sequence->length == 0) {
        vtc_caps_put_uncached(caps, op, n);
        return;
    }
    /* A copy of a fixed size is one instruction; the bytes beyond length are overwritten. */
    memcpy(vtc_sink_room(caps->sink, sizeof *sequence), sequence, sizeof *sequence);
    caps->sink->next += sequence->length;
}

static inline bool vtc_caps_has(struct vtc_caps *caps, enum vtc_op op)
{
    return vtc_caps_cost(caps, op, 1) < VTC_CANNOT;
}

#endif
