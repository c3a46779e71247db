/* Moves bytes between a pty and a terminal: output one way, input and replies the other. */
#ifndef VTP_PROGRAM_PTY_PUMP_H
#define VTP_PROGRAM_PTY_PUMP_H

#include "emulator/emulator.h"
#include "program/pty.h"
#include "program/text_runs.h"
#include "terminal/effect_tally.h"

struct vtp_pty_pump {
    struct vtp_pty *pty;
    struct vtp_emulator *emulator;
    void (*observe)(void *context, const char *bytes, size_t length);
    void *context;

    GString *input;         /* not yet taken by the pty */
    GString *output;        /* read, and not yet fed to the terminal */
    size_t bytes_fed;       /* since the pump was made */
    gint64 last_traffic;    /* monotonic time */
    bool frame_ended;       /* the last piece that was fed ended a synchronised frame */
    struct vtp_tally tally; /* of the output since the last input */
    size_t bytes_at_input;  /* bytes_fed at the last input */

    struct vtp_text_runs *runs; /* if not NULL, a piece ends at each of its stops */
};

/* Set the first four fields before this. The pump then owns the pty. */
void vtp_pty_pump_init(struct vtp_pty_pump *pump);
void vtp_pty_pump_clear(struct vtp_pty_pump *pump);

/* Starts the tally anew: what is on the screen now is from before the last input. */
void vtp_pty_pump_mark_input(struct vtp_pty_pump *pump);

/*
 * Sends what input it can, and feeds the terminal one piece of output. If neither can be done, it
 * waits up to that many milliseconds. Returns whether anything moved.
 */
bool vtp_pty_pump_step(struct vtp_pty_pump *pump, int milliseconds);

/* Whether the terminal is in the middle of a sequence or of a synchronised frame. */
bool vtp_pty_pump_is_mid_frame(const struct vtp_pty_pump *pump);

#endif
