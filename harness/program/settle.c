#include "program/settle.h"

#include <stdlib.h>

enum {
    /* Timers are waited for until they add up to this, which is also ncurses' ESCDELAY. */
    TIMER_BUDGET_MS = 1000,
    /* Sleeps before the first paint have this budget of their own: the program is starting. */
    START_BUDGET_MS = 5000,
    /* Every timer counts as at least this long, so that a fast animation uses the budget up. */
    LEAST_TIMER_MS = 10,
};

static const struct vtp_thread *thread_at(const GArray *threads, guint index)
{
    return &g_array_index(threads, struct vtp_thread, index);
}

static const struct vtp_thread *find_busy(const GArray *threads)
{
    for (guint i = 0; i < threads->len; i++)
        if (thread_at(threads, i)->state == VTP_THREAD_BUSY)
            return thread_at(threads, i);
    return NULL;
}

static const struct vtp_thread *find_by_id(const GArray *threads, pid_t id)
{
    for (guint i = 0; i < threads->len; i++)
        if (thread_at(threads, i)->id == id)
            return thread_at(threads, i);
    return NULL;
}

static bool all_dead(const GArray *threads)
{
    for (guint i = 0; i < threads->len; i++)
        if (thread_at(threads, i)->state != VTP_THREAD_DEAD)
            return false;
    return true;
}

static bool none_ran(const GArray *before, const GArray *after)
{
    for (guint i = 0; i < before->len && i < after->len; i++) {
        const struct vtp_thread *a = thread_at(before, i);
        const struct vtp_thread *b = thread_at(after, i);
        if (a->id != b->id || a->switches != b->switches || a->state != b->state)
            return false;
    }
    return before->len == after->len;
}

static bool is_sleep_at_start(const struct vtp_settle_watch *watch, const struct vtp_thread *thread)
{
    return watch->starting && thread->state == VTP_THREAD_SLEEPING &&
           watch->spent_starting + thread->timer <= START_BUDGET_MS;
}

/* The longest timer that the budget still allows; NULL if there is none. */
static const struct vtp_thread *find_timer(const struct vtp_settle_watch *watch,
                                           const GArray *threads)
{
    const struct vtp_thread *longest = NULL;

    for (guint i = 0; i < threads->len; i++) {
        const struct vtp_thread *thread = thread_at(threads, i);
        if (thread->timer >= 0 &&
            (watch->spent + thread->timer <= TIMER_BUDGET_MS || is_sleep_at_start(watch, thread)) &&
            (!longest || thread->timer > longest->timer))
            longest = thread;
    }
    return longest;
}

/* All the threads are blocked. */
static enum vtp_settle await_timers(struct vtp_settle_watch *watch, const GArray *threads,
                                    size_t bytes_fed)
{
    const struct vtp_thread *awaited = find_by_id(threads, watch->awaited.id);
    if (awaited && awaited->switches == watch->awaited.switches && awaited->timer >= 0)
        return VTP_SETTLE_PAUSED;

    /* A wait for input that ran out, drew nothing and began again is an idle loop. */
    const struct vtp_thread *next = find_timer(watch, threads);
    const bool idle = next && next == awaited && next->state == VTP_THREAD_BLOCKED &&
                      watch->awaited.state == VTP_THREAD_BLOCKED &&
                      bytes_fed == watch->bytes_before;
    if (!next || idle) {
        watch->awaited.id = 0;
        return VTP_SETTLE_SETTLED;
    }
    watch->awaited = *next;
    if (watch->bytes_before != bytes_fed)
        watch->spent_at_output = watch->spent;
    watch->bytes_before = bytes_fed;
    int64_t *spent = is_sleep_at_start(watch, next) ? &watch->spent_starting : &watch->spent;
    *spent += MAX(next->timer, LEAST_TIMER_MS);
    return VTP_SETTLE_PAUSED;
}

/*
 * Threads are read one after another, and one may wake another meanwhile. So they are read twice,
 * with the pty found empty in between: if none has run, all were blocked at that instant.
 */
static enum vtp_settle look_at_threads(struct vtp_settle_watch *watch, struct vtp_pty_pump *pump)
{
    const struct vtp_thread_scope scope = {
        .session = pump->pty->pid,
        .tty = ptsname(pump->pty->master),
        .keepers = pump->pty->keepers,
        .strangers = watch->strangers,
    };
    g_autoptr(GArray) before = vtp_threads_list(&scope);
    const struct vtp_thread *busy = find_busy(before);

    if (busy)
        watch->busy = *busy;
    if (busy || vtp_pty_pump_step(pump, 0))
        return VTP_SETTLE_BUSY;

    const bool ended = vtp_pty_has_ended(pump->pty, false, NULL);
    g_autoptr(GArray) after = vtp_threads_list(&scope);
    if (!none_ran(before, after))
        return VTP_SETTLE_BUSY;
    if (all_dead(after))
        return ended ? VTP_SETTLE_OVER : VTP_SETTLE_BUSY;
    if (vtp_pty_pump_is_mid_frame(pump))
        return VTP_SETTLE_BUSY;
    watch->starting = watch->starting && pump->tally.counts[VTP_EFFECT_PAINT] == 0;
    return await_timers(watch, after, pump->bytes_fed);
}

static enum vtp_settle listen_for_silence(const struct vtp_settle_watch *watch,
                                          struct vtp_pty_pump *pump)
{
    const gint64 silence = g_get_monotonic_time() - pump->last_traffic;

    if (vtp_pty_has_ended(pump->pty, false, NULL))
        return vtp_pty_pump_step(pump, 0) ? VTP_SETTLE_BUSY : VTP_SETTLE_OVER;
    if (vtp_pty_pump_is_mid_frame(pump) ||
        silence < watch->quiet_milliseconds * G_TIME_SPAN_MILLISECOND)
        return VTP_SETTLE_BUSY;
    /* We may have been the ones who were not running. */
    if (watch->quiet_milliseconds > 0 && vtp_pty_pump_step(pump, 0))
        return VTP_SETTLE_BUSY;
    return VTP_SETTLE_SETTLED;
}

bool vtp_settle_refund_timers(struct vtp_settle_watch *watch, const struct vtp_pty_pump *pump)
{
    const int64_t refund =
        watch->bytes_before == pump->bytes_fed ? watch->spent_at_output : watch->spent;

    watch->spent -= refund;
    watch->spent_at_output = 0;
    return refund > 0;
}

enum vtp_settle vtp_settle_check(struct vtp_settle_watch *watch, struct vtp_pty_pump *pump)
{
    if (!pump->pty->pid)
        return VTP_SETTLE_OVER;
    return watch->quiet_milliseconds < 0 ? look_at_threads(watch, pump)
                                         : listen_for_silence(watch, pump);
}
