/*
 * Finds where an emulator began to differ from the built-in terminal, by playing a transcript on
 * both, a sequence at a time. A difference that went away again does not count.
 */
#ifndef VTP_EMULATOR_DEPARTURE_H
#define VTP_EMULATOR_DEPARTURE_H

#include "emulator/emulator.h"

/* What differs first. */
enum vtp_departure_kind {
    VTP_DEPARTURE_NONE,
    VTP_DEPARTURE_HALF, /* text, in that it has only one half of a wide character */
    VTP_DEPARTURE_TEXT,
    VTP_DEPARTURE_STYLE,
    VTP_DEPARTURE_CURSOR,
    VTP_DEPARTURE_MODE,
    VTP_DEPARTURE_TITLE,
    VTP_DEPARTURE_ALERT,   /* the number of bells or flashes */
    VTP_DEPARTURE_RESIZE,  /* any of those, and a resize caused it */
    VTP_DEPARTURE_INPUT,   /* it sent other bytes for an event than xterm does */
    VTP_DEPARTURE_ENTRY,   /* it acts as xterm does, and the terminfo entry says otherwise */
    VTP_DEPARTURE_FAILURE, /* it crashed or hung */
};

struct vtp_departure {
    enum vtp_departure_kind kind;
    bool at_edge; /* the cursor was in the last column just before it */
    /* The last bytes, up to the end of those that caused it. For input, what xterm sends. */
    GString *bytes;
    /* Safe to show: "its cursor differs after \e[L (IL: insert 1 line)". NULL for none. */
    char *words;
};

/* About the difference that there was at mark. It starts the emulator anew, with setup. */
struct vtp_departure vtp_departure_find(struct vtp_emulator *emulator,
                                        const struct vtp_emulator_setup *setup,
                                        const struct vtp_transcript *transcript,
                                        struct vtp_transcript_mark mark);
void vtp_departure_clear(struct vtp_departure *departure);

/* "half", "text" ... "input"; NULL for the other kinds. */
const char *vtp_departure_name(enum vtp_departure_kind kind);

typedef struct vtp_departure vtp_departure;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_departure, vtp_departure_clear)

#endif
