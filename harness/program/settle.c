#include "program/settle.h"

#include "platform/host_tty.h"
#include "platform/process_state.h"
#include "platform/wakeups.h"

#include <poll.h>
#include <stdlib.h>

enum {
    /* Timers are waited for until they add up to this, which is also ncurses' ESCDELAY. */
    TIMER_BUDGET_MS = 1000,
    /* Sleeps before the first paint have this budget of their own: the program is starting. */
    START_BUDGET_MS = 5000,
    /* Every timer counts as at least this long, so that a fast animation uses the budget up. */
    LEAST_TIMER_MS = 10,
    /* ps is asked after this much silence, and then again each time that the gap has passed. */
    PS_SILENCE_MS = 40,
    PS_GAP_MS = 150,
    /* A program that runs silently for so long is taken to spin, and ps is not asked again. */
    SPIN_MS = 5000,
};

static const struct vtp_thread *find_busy(const GArray *threads)
{
    for (guint i = 0; i < threads->len; i++)
        if (vtp_thread_at(threads, i)->state == VTP_THREAD_BUSY)
            return vtp_thread_at(threads, i);
    return NULL;
}

static const struct vtp_thread *find_by_id(const GArray *threads, pid_t id)
{
    for (guint i = 0; i < threads->len; i++)
        if (vtp_thread_at(threads, i)->id == id)
            return vtp_thread_at(threads, i);
    return NULL;
}

static bool all_dead(const GArray *threads)
{
    for (guint i = 0; i < threads->len; i++)
        if (vtp_thread_at(threads, i)->state != VTP_THREAD_DEAD)
            return false;
    return true;
}

static bool is_sleep_at_start(const struct vtp_settle_watch *watch, const struct vtp_thread *thread)
{
    return watch->starting && thread->state == VTP_THREAD_SLEEPING &&
           watch->spent_starting + thread->timer <= START_BUDGET_MS;
}

static bool is_short_timer(const struct vtp_settle_watch *watch, const struct vtp_thread *thread)
{
    return thread->timer >= 0 &&
           (watch->spent + thread->timer <= TIMER_BUDGET_MS || is_sleep_at_start(watch, thread));
}

/* The longest timer that the budget still allows; NULL if there is none. */
static const struct vtp_thread *find_timer(const struct vtp_settle_watch *watch,
                                           const GArray *threads)
{
    const struct vtp_thread *longest = NULL;

    for (guint i = 0; i < threads->len; i++) {
        const struct vtp_thread *thread = vtp_thread_at(threads, i);
        if (is_short_timer(watch, thread) && (!longest || thread->timer > longest->timer))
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
    if (!next)
        vtp_animation_outlast_budget(watch->animation, threads);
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

static bool has_timer(const GArray *threads, pid_t process)
{
    for (guint i = 0; i < threads->len; i++)
        if (vtp_thread_at(threads, i)->process == process && vtp_thread_at(threads, i)->timer >= 0)
            return true;
    return false;
}

/* Whether the terminal is being read by a process that leaves all timers to helpers. */
static bool reader_has_no_timer(const GArray *threads, const struct vtp_thread_scope *scope)
{
    for (guint i = 0; i < threads->len; i++) {
        const struct vtp_thread *thread = vtp_thread_at(threads, i);
        if (vtp_thread_reads_tty(thread, scope->tty))
            return !has_timer(threads, thread->process) && !has_timer(threads, scope->session);
    }
    return false;
}

/* The program is paused. */
static enum vtp_readiness find_readiness(const struct vtp_settle_watch *watch,
                                         const struct vtp_pty_pump *pump, const GArray *threads,
                                         const struct vtp_thread_scope *scope)
{
    const bool apart = reader_has_no_timer(threads, scope);

    if (apart)
        vtp_animation_accept_cycle(watch->animation, threads);
    for (guint i = 0; i < threads->len; i++) {
        const struct vtp_thread *thread = vtp_thread_at(threads, i);
        /* Near the end of the budget, a timer that is being awaited is no longer short. */
        if ((is_short_timer(watch, thread) || thread->id == watch->awaited.id) &&
            !vtp_animation_owns(watch->animation, thread))
            return VTP_READY_NOT;
    }
    if (pump->input->len > 0 || vtp_host_poll_tty(pump->pty->slave, POLLIN, 0) & POLLIN)
        return VTP_READY_NOT;
    if (apart)
        return VTP_READY_DONE;
    return vtp_animation_hides_no_work(watch->animation, pump) ? VTP_READY_FOR_INPUT
                                                               : VTP_READY_NOT;
}

static struct vtp_thread_scope scope_of(const struct vtp_settle_watch *watch,
                                        const struct vtp_pty_pump *pump)
{
    return (struct vtp_thread_scope){
        .session = pump->pty->pid,
        .tty = ptsname(pump->pty->master),
        .keepers = pump->pty->keepers,
        .strangers = watch->strangers,
    };
}

/*
 * Threads are read one after another, and one may wake another meanwhile. So they are read twice,
 * with the pty found empty in between: if none has run, all were blocked at that instant.
 */
static enum vtp_settle look_at_threads(struct vtp_settle_watch *watch, struct vtp_pty_pump *pump)
{
    const struct vtp_thread_scope scope = scope_of(watch, pump);
    g_autoptr(GArray) before = vtp_threads_list(&scope);
    const struct vtp_thread *busy = find_busy(before);

    if (busy)
        watch->busy = *busy;
    if (busy || vtp_pty_pump_step(pump, 0))
        return VTP_SETTLE_BUSY;

    const bool ended = vtp_pty_has_ended(pump->pty, false, NULL);
    g_autoptr(GArray) after = vtp_threads_list(&scope);
    if (!vtp_threads_none_ran(before, after))
        return VTP_SETTLE_BUSY;
    if (all_dead(after))
        return ended ? VTP_SETTLE_OVER : VTP_SETTLE_BUSY;
    if (vtp_pty_pump_is_mid_frame(pump))
        return VTP_SETTLE_BUSY;
    watch->starting = watch->starting && pump->tally.counts[VTP_EFFECT_PAINT] == 0;
    vtp_animation_note_pause(watch->animation, after, pump);

    const enum vtp_settle state = await_timers(watch, after, pump->bytes_fed);
    if (state == VTP_SETTLE_PAUSED)
        watch->readiness = find_readiness(watch, pump, after, &scope);
    return state;
}

/*
 * A program that gets no turn on a busy machine is silent too, but ps shows it as running. It has
 * to be idle twice, since the first time it may be waiting for a short timer.
 */
static bool ps_shows_idle(struct vtp_settle_watch *watch, const struct vtp_pty_pump *pump)
{
    const gint64 now = g_get_monotonic_time();
    const gint64 silent_ms = (now - pump->last_traffic) / G_TIME_SPAN_MILLISECOND;
    const bool is_first = watch->asked_at <= pump->last_traffic;

    if (is_first)
        watch->idle_answers = 0;
    if (watch->idle_answers >= 2)
        return true;
    if (is_first ? silent_ms < PS_SILENCE_MS
                 : now - watch->asked_at < PS_GAP_MS * G_TIME_SPAN_MILLISECOND)
        return false;

    const bool busy = vtp_process_state_any_is_busy(ptsname(pump->pty->master));
    watch->asked_at = g_get_monotonic_time();
    watch->idle_answers = busy ? 0 : watch->idle_answers + 1;
    watch->asks_ps = !busy || silent_ms < SPIN_MS;
    return watch->idle_answers >= 2;
}

static enum vtp_settle listen_for_silence(struct vtp_settle_watch *watch, struct vtp_pty_pump *pump)
{
    /* A wait for text may have stopped in the middle of a write. */
    if (pump->output->len > 0 && !pump->frame_ended)
        return VTP_SETTLE_BUSY;
    if (vtp_pty_has_ended(pump->pty, false, NULL))
        return vtp_pty_pump_step(pump, 0) ? VTP_SETTLE_BUSY : VTP_SETTLE_OVER;
    if (vtp_pty_pump_is_mid_frame(pump))
        return VTP_SETTLE_BUSY;

    const bool idle = !watch->asks_ps || ps_shows_idle(watch, pump);
    if (g_get_monotonic_time() - pump->last_traffic <
        watch->quiet_milliseconds * G_TIME_SPAN_MILLISECOND)
        return VTP_SETTLE_BUSY;
    /* We may have been the ones who were not running. */
    if (watch->quiet_milliseconds > 0 && vtp_pty_pump_step(pump, 0))
        return VTP_SETTLE_BUSY;
    return idle ? VTP_SETTLE_SETTLED : VTP_SETTLE_PAUSED;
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
    watch->readiness = VTP_READY_NOT;
    if (!pump->pty->pid)
        return VTP_SETTLE_OVER;
    return watch->quiet_milliseconds < 0 ? look_at_threads(watch, pump)
                                         : listen_for_silence(watch, pump);
}

/* Without ICANON, VTIME puts a time limit on a plain read(). */
static bool reads_can_time_out(const struct vtp_pty *pty)
{
    struct termios modes;

    return !vtp_host_get_tty_modes(pty->slave, &modes) ||
           (!(modes.c_lflag & ICANON) && modes.c_cc[VTIME] > 0);
}

bool vtp_settle_needs_input(const struct vtp_settle_watch *watch, struct vtp_pty_pump *pump)
{
    if (watch->quiet_milliseconds >= 0 || pump->input->len > 0)
        return false;

    struct vtp_thread_scope scope = scope_of(watch, pump);
    scope.with_daemons = true;
    g_autoptr(GArray) before = vtp_threads_list(&scope);
    if (!vtp_wakeups_only_from_tty(before, scope.tty) || reads_can_time_out(pump->pty) ||
        vtp_host_poll_tty(pump->pty->master, POLLIN, 0) & POLLIN)
        return false;

    g_autoptr(GArray) after = vtp_threads_list(&scope);
    return vtp_threads_none_ran(before, after);
}
