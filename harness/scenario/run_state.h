/*
 * One scenario while it runs: the terminal, the effects that count, and the result so far. The
 * output comes from a port (run_calls.c) or from a program (run_program.c).
 */
#ifndef VTP_SCENARIO_RUN_STATE_H
#define VTP_SCENARIO_RUN_STATE_H

#include "program/text_wait.h"
#include "scenario/include.h"
#include "scenario/judge.h"
#include "scenario/run.h"
#include "scenario/step.h"

/* What one result may hold. */
enum {
    VTP_RUN_STATE_SHOWN_BYTES = 64 * 1024,         /* of output, in a finding or a frame */
    VTP_RUN_STATE_SCREENS_SIZE = 16 * 1024 * 1024, /* of the findings; and again of the frames */
};

struct vtp_run_state {
    const struct vtp_scenario *scenario;
    const struct vtp_run_setup *setup;
    const struct vtp_entry *entry; /* without what the scenario hides */
    int step_seconds;
    bool on_builtin; /* its calls go to our own core */
    struct vtp_emulator *emulator;
    const struct vtp_pty *pty;       /* NULL without a program */
    const struct vtp_tty_state *tty; /* these four as in struct vtp_evidence */
    const struct vtp_job *job;
    const struct vtp_echo *echo;
    const struct vtp_work_folder *folder;
    const struct vtp_text_wait *text_wait; /* if the running step is a wait for text; else NULL */
    struct vtp_result *result;
    size_t screens_size; /* the memory of the screens in its findings */
    struct vtp_update *update;
    bool broke_off;                /* a step failed, and the later ones would mean nothing */
    int line;                      /* of the step that is running; 0 before the first */
    struct vtp_snapshot *snapshot; /* its block, if it is a screen */

    char *unverified; /* why the first line that could not be judged was not; else NULL */

    /* On another emulator than the built-in one; else NULL. */
    struct vtp_transcript *transcript;
    GArray *finding_marks; /* of struct vtp_transcript_mark: each finding's, until it failed */

    /* The span: the output whose effects count. */
    bool span_closed; /* the next call or input starts another */
    int span_first_line;
    int span_last_line;
    GString *span_bytes;
    struct vtp_tally tally;
    bool effects_lost;           /* there were more than the terminal's log holds */
    bool tally_is_old;           /* the tally still holds an earlier span */
    enum vtp_verdict span_shown; /* the worst finding that has shown these bytes */

    /* The frame: the output since the last one was recorded. */
    GString *frame_bytes;
    GArray *frame_effects;
    size_t frames_size;
};

/* Starts the emulator. scenario, setup, entry, step_seconds and result must be set. */
void vtp_run_state_begin(struct vtp_run_state *run);
void vtp_run_state_clear(struct vtp_run_state *run);
struct vtp_emulator_setup vtp_run_state_emulator_setup(const struct vtp_run_state *run);

/* Starts the worker's time limit anew, for the running step. */
void vtp_run_state_announce(const struct vtp_run_state *run);
/* The step at this index, announced as running; NULL if there is no more to run. */
const struct vtp_step *vtp_run_state_enter(struct vtp_run_state *run, guint index);

/* The running step may cause output. It starts a new span if the last was closed. */
void vtp_run_state_extend_span(struct vtp_run_state *run);
/* The terminal has just been fed these bytes by the port or the program. */
void vtp_run_state_note_output(struct vtp_run_state *run, const char *bytes, size_t length);
/* Empties the terminal's log into the tally. */
void vtp_run_state_take_effects(struct vtp_run_state *run);
/* For the HTML report: records a frame for that line, if there was output since the last one. */
void vtp_run_state_end_frame(struct vtp_run_state *run, int line);
/* The `write` step. */
void vtp_run_state_write(struct vtp_run_state *run, const GString *bytes);

bool vtp_run_state_holds(struct vtp_run_state *run, const struct vtp_expectation *expectation);
/* The same for a later step, which has a screen block of its own. It must not be an effect. */
bool vtp_run_state_would_hold(struct vtp_run_state *run, const struct vtp_step *step);
/* Whether the running step is a `screen` whose block --update may rewrite. */
bool vtp_run_state_may_update(const struct vtp_run_state *run);
/* The step is known to hold. It is unverified if the emulator could not show that. */
void vtp_run_state_pass(struct vtp_run_state *run, const struct vtp_step *step);
/* Judges a step as things stand, or updates its screen. */
void vtp_run_state_judge(struct vtp_run_state *run, const struct vtp_step *step);
/* Has the block of the running `screen` step rewritten to show screen. */
void vtp_run_state_update(struct vtp_run_state *run, const struct vtp_step *step,
                          const struct vtp_screen *screen);
/* The finding for a step that did not hold. NULL once a scenario has very many. */
struct vtp_finding *vtp_run_state_fail(struct vtp_run_state *run, const struct vtp_step *step);
/* A finding at the running step. NULL likewise. */
struct vtp_finding *vtp_run_state_add_finding(struct vtp_run_state *run, bool should,
                                              const char *message);
/* The same with the screen and the span's bytes, unless an earlier finding has shown them. */
struct vtp_finding *vtp_run_state_report(struct vtp_run_state *run, bool should,
                                         const char *message);

/* The scenario cannot pass, since that line could not be judged or carried out. */
void vtp_run_state_leave_unverified(struct vtp_run_state *run, struct vtp_origin line,
                                    const char *reason);
/* The same for the running step, if unshown is not NULL: the emulator cannot show that. */
void vtp_run_state_check_shown(struct vtp_run_state *run, const char *unshown);
/* Reports why the scenario cannot go on, such as a crash. */
void vtp_run_state_break_off(struct vtp_run_state *run, const char *cause);

static inline GBytes *vtp_run_state_first_bytes(const GString *bytes)
{
    return g_bytes_new(bytes->str, MIN(bytes->len, VTP_RUN_STATE_SHOWN_BYTES));
}

#endif
