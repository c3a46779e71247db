/*
 * Any program on a pty, with a terminal at the other end. The terminal is fed, and its answers to
 * queries are sent back, only while one of these functions runs.
 *
 * A program has *settled* when it has done all that it is going to do about the input so far.
 * docs/waiting.md says how that is known.
 *
 * An error of status VTP_FAILED is the program's fault: it ran out of time, wrote too much, or
 * ended too early. The terminal then still shows what it drew. A wait also ends with such an
 * error if the emulator itself fails.
 */
#ifndef VTP_PROGRAM_PROGRAM_H
#define VTP_PROGRAM_PROGRAM_H

#include "emulator/emulator.h"
#include "program/pty.h"
#include "program/settle.h"
#include "program/setup.h"
#include "program/text_wait.h"

struct vtp_program;

/* A pty of the terminal's size, and an empty home folder. emulator must outlive it. */
struct vtp_program *vtp_program_open(struct vtp_emulator *emulator,
                                     const struct vtp_program_setup *setup, GError **error);
/* Kills all that was started, daemons included, and removes the home folder. */
void vtp_program_free(struct vtp_program *program);
/* Frees old, which may be NULL, but lets the daemons that it started live as long as program. */
void vtp_program_take_over(struct vtp_program *program, struct vtp_program *old);

/* Kills the previous session, if any. The terminal and the tty stay as that left them. */
bool vtp_program_spawn(struct vtp_program *program, const char *const *argv, GError **error);

/* Returns at once if the program has settled since the last input. */
bool vtp_program_settle(struct vtp_program *program, GError **error);
/* The same, but it does not wait for an animation that is known to go on: see animation.h. */
bool vtp_program_settle_for_input(struct vtp_program *program, GError **error);
/* Likewise, but only if that animation cannot hide a timer of the process that read the input. */
bool vtp_program_settle_for_end(struct vtp_program *program, GError **error);

/* For a person who drives it: one turn without waiting. *moved says whether any bytes went. */
enum vtp_settle vtp_program_look(struct vtp_program *program, bool *moved);
/* The next input is then sent at once. */
void vtp_program_take_as_settled(struct vtp_program *program);

/*
 * Input. Each first lets the program settle, and fails if it has ended. To encode a key for the
 * modes that the program has set by then, call vtp_program_settle_for_input() first.
 */
bool vtp_program_send(struct vtp_program *program, const char *bytes, size_t length,
                      GError **error);
bool vtp_program_resize(struct vtp_program *program, struct vtp_size size, GError **error);
/* Call it before changing a file. That counts as an input, but the program may have ended. */
bool vtp_program_expect_change(struct vtp_program *program, GError **error);
/* To the foreground process group, as the tty itself sends signals. */
bool vtp_program_signal(struct vtp_program *program, int signal_number, GError **error);

/*
 * Waits until holds() is true of a frame: not a half-drawn one, and not the screen from before the
 * last input. On failure the message says only why waiting ended: "waited 10 seconds", "the
 * program exited with status 1". It gives up at once if only input could make the program draw.
 */
bool vtp_program_wait(struct vtp_program *program, bool (*holds)(void *context), void *context,
                      GError **error);
/*
 * Whether the program may still replace the frame that a wait has just accepted. From now on, the
 * program settles only after its timers have had their whole budget since that frame was drawn.
 */
bool vtp_program_frame_may_pass(struct vtp_program *program);
/*
 * Waits until holds() is true and the program has settled. If it is still drawing or running at the
 * time limit, it has no last frame, and any later frame will do. Fails as vtp_program_wait() does.
 */
bool vtp_program_wait_settled(struct vtp_program *program, bool (*holds)(void *context),
                              void *context, GError **error);

/* Whether the text is in a row, and some of it was drawn since the last input. */
bool vtp_program_shows_new_text(const struct vtp_program *program, const struct vtp_sought *sought);
/* Waits until that is so, or until it has been printed in another way. Fails likewise. */
bool vtp_program_wait_for(struct vtp_program *program, struct vtp_text_wait *wait, GError **error);
/* The same for plain text, which must be UTF-8. */
bool vtp_program_wait_text(struct vtp_program *program, const char *text, GError **error);
/*
 * After that wait: whether nothing but the echo of a line just entered has met it. If that may be
 * so, this first gives the program until it settles to print the text itself.
 */
bool vtp_program_only_echoed(struct vtp_program *program, struct vtp_text_wait *wait);

/* Waits until the spawned process has ended and its output has been read. Fails likewise. */
bool vtp_program_wait_exit(struct vtp_program *program, struct vtp_pty_exit *ending,
                           GError **error);

/* Fails if the spawned process has ended by a signal that stands for a fault of its own. */
bool vtp_program_check_for_crash(const struct vtp_program *program, GError **error);

/* In place of the setup's step_seconds. */
void vtp_program_set_step_seconds(struct vtp_program *program, int seconds);

/* For program/printed_text.h. */
const struct vtp_echo *vtp_program_echo(const struct vtp_program *program);
/* For vtp_pty_has_ended() and program/unrestored.h. */
const struct vtp_pty *vtp_program_pty(const struct vtp_program *program);

typedef struct vtp_program vtp_program;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_program, vtp_program_free)

#endif
