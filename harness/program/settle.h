/*
 * Tells when a program has nothing more to do, without guessing how long it takes.
 *
 * It is *paused* when there was an instant at which all its threads were blocked and no byte was on
 * its way in either direction. It has *settled* when, besides, no short timer is left to wait for:
 * a delay in the middle of a frame, or the wait that tells Escape from an escape sequence.
 */
#ifndef VTP_PROGRAM_SETTLE_H
#define VTP_PROGRAM_SETTLE_H

#include "platform/threads.h"
#include "program/pty_pump.h"

enum vtp_settle {
    VTP_SETTLE_BUSY,
    VTP_SETTLE_PAUSED,
    VTP_SETTLE_SETTLED,
    VTP_SETTLE_OVER, /* no process is left, and all output has been read */
};

/* Start anew at each input, with only the first three fields set. */
struct vtp_settle_watch {
    int quiet_milliseconds; /* silence that counts as settled; negative: look at the threads */
    GHashTable *strangers;  /* as in struct vtp_thread_scope */
    bool starting;          /* since it was spawned, it has had no input and has painted nothing */

    struct vtp_thread awaited; /* whose timer is being waited for; id 0 if none */
    size_t bytes_before;       /* the line's bytes_fed when that began */
    int64_t spent;             /* the milliseconds of all timers waited for so far */
    int64_t spent_starting;    /* and apart from them, of the sleeps before the first paint */
    struct vtp_thread busy;    /* the last one that was seen running, for messages */
};

/* Looks once, without waiting. It may pump the line. */
enum vtp_settle vtp_settle_check(struct vtp_settle_watch *watch, struct vtp_pty_pump *pump);

#endif
