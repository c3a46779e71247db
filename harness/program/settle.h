/*
 * Tells when a program has nothing more to do, without guessing how long it takes.
 *
 * It is *paused* when there was an instant at which all its threads were blocked and no byte was on
 * its way in either direction. It has *settled* when it is paused and has no short timer running,
 * such as a delay in the middle of a frame. Timers are waited for only up to a budget, so that a
 * program that animates for ever settles too.
 */
#ifndef VTP_PROGRAM_SETTLE_H
#define VTP_PROGRAM_SETTLE_H

#include "platform/threads.h"
#include "program/animation.h"
#include "program/pty_pump.h"

enum vtp_settle {
    VTP_SETTLE_BUSY,
    VTP_SETTLE_PAUSED,
    VTP_SETTLE_SETTLED,
    VTP_SETTLE_OVER, /* no process is left, and all output has been read */
};

/* How far a paused program has got, if all its short timers belong to its animation. */
enum vtp_readiness {
    VTP_READY_NOT,
    VTP_READY_FOR_INPUT, /* it has read the last input, but the animation may hide other timers */
    VTP_READY_DONE,      /* and the process that read it has no timer at all */
};

/* Start anew at each input, with only the first five fields set. */
struct vtp_settle_watch {
    int quiet_milliseconds; /* silence that counts as settled; negative: look at the threads */
    GHashTable *strangers;  /* as in struct vtp_thread_scope */
    struct vtp_animation *animation;
    bool asks_ps;  /* silence counts only while ps(1) shows no process running */
    bool starting; /* since it was spawned, it has had no input and has painted nothing */

    struct vtp_thread awaited;    /* the thread whose timer is being waited for; id 0 if none */
    size_t bytes_before;          /* the pump's bytes_fed when that wait began */
    int64_t spent;                /* the milliseconds of all timers waited for so far */
    int64_t spent_at_output;      /* what `spent` was when the last output came */
    int64_t spent_starting;       /* the sleeps before the first paint, which `spent` leaves out */
    struct vtp_thread busy;       /* the last one that was seen running, for messages */
    enum vtp_readiness readiness; /* at the last look */

    gint64 asked_at;  /* the monotonic time of the last answer of ps */
    int idle_answers; /* how many in a row, since the last traffic, showed nothing running */
};

/* Looks once, without waiting. It may move the pump. */
enum vtp_settle vtp_settle_check(struct vtp_settle_watch *watch, struct vtp_pty_pump *pump);

/*
 * Gives back the part of the timers' budget that was spent before the present screen was drawn.
 * Returns whether there was any.
 */
bool vtp_settle_refund_timers(struct vtp_settle_watch *watch, const struct vtp_pty_pump *pump);

/* Whether it is certain that the program will do nothing more until it gets input. */
bool vtp_settle_needs_input(const struct vtp_settle_watch *watch, struct vtp_pty_pump *pump);

#endif
