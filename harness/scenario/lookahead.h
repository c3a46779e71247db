/* What the lines between the running step and the next action say about a program's frames. */
#ifndef VTP_SCENARIO_LOOKAHEAD_H
#define VTP_SCENARIO_LOOKAHEAD_H

#include "program/program.h"
#include "scenario/run_state.h"

/*
 * Whether one of them is not true of the present frame, and so asks for a later one. The running
 * step is then part of a sequence, and need not hold once the program has settled.
 */
bool vtp_lookahead_wants_later_frame(struct vtp_run_state *run, const struct vtp_program *program,
                                     const struct vtp_step *running);

bool vtp_lookahead_has_screen_or_wait(const struct vtp_run_state *run,
                                      const struct vtp_step *running);

#endif
