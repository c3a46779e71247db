/*
 * Learns which of a program's timers only drive an animation, such as a spinner, so that input need
 * not wait for them again. Those timers come back time after time. But so do those of a progress
 * bar that is about to end, so they count only once they have outlasted the timers' budget, or have
 * brought back a screen that was there before.
 */
#ifndef VTP_PROGRAM_ANIMATION_H
#define VTP_PROGRAM_ANIMATION_H

#include "platform/threads.h"
#include "program/pty_pump.h"

enum {
    VTP_ANIMATION_GAP_MS = 500, /* the longest time between two frames of an animation */
};

struct vtp_animation;

struct vtp_animation *vtp_animation_new(void);
void vtp_animation_free(struct vtp_animation *animation);

/* Call this before each input. One that is not typed, such as a resize, has a length of 0. */
void vtp_animation_note_input(struct vtp_animation *animation, const struct vtp_pty_pump *pump,
                              const char *bytes, size_t length);
/* All of threads are blocked. If none has a timer of the animation, that has ended. */
void vtp_animation_note_pause(struct vtp_animation *animation, const GArray *threads,
                              const struct vtp_pty_pump *pump);

/* After that: their timers that have come back since the last input are the animation's. */
void vtp_animation_outlast_budget(struct vtp_animation *animation, const GArray *threads);
/* This one does so only if a screen has come back too. */
void vtp_animation_accept_cycle(struct vtp_animation *animation, const GArray *threads);

/* Whether the thread's timer is one of the animation's. */
bool vtp_animation_owns(const struct vtp_animation *animation, const struct vtp_thread *thread);
/*
 * An event loop shows only its nearest timer, so its animation hides those of any work. This is
 * true if it has outlasted the budget, and all input since then was plain editing: see
 * plain_edit.h.
 */
bool vtp_animation_hides_no_work(const struct vtp_animation *animation,
                                 const struct vtp_pty_pump *pump);

#endif
