/* Trials that change the pen, for the probes of attributes, colours and line drawing. */
#ifndef VTP_PROBE_PEN_TRIAL_H
#define VTP_PROBE_PEN_TRIAL_H

#include "probe/trial.h"

/* Begins a trial in which the terminal has this pen. */
void vtp_pen_trial_begin(struct vtp_probe_run *run, struct vtp_pen from);
/* After the capability: expects this pen, and types a sample with it. */
void vtp_pen_trial_expect(struct vtp_probe_run *run, struct vtp_pen to);
/* The same for line drawing, with the pen as it is. */
void vtp_pen_trial_expect_lines(struct vtp_probe_run *run, bool on);

/* A whole trial: with these parameters, the capability changes one pen into another. */
void vtp_pen_trial_change(struct vtp_probe_run *run, struct vtp_pen from,
                          const struct vtc_param *params, struct vtp_pen to);
/* The same for a string that ends an attribute. It may end all of the pen, as a VT100's does. */
void vtp_pen_trial_exit(struct vtp_probe_run *run, struct vtp_pen from, struct vtp_pen to);

/* Finds the pen that the entry's string `name` changes `from` into. False if it is unreadable. */
bool vtp_pen_trial_observe(struct vtp_probe_run *run, struct vtp_pen from, const char *name,
                           const struct vtc_param *params, struct vtp_pen *to);

/* A series of parameter values to try, such as every colour of the palette. */
struct vtp_pen_series {
    int count;
    const void *context;
    /* Fills in the parameters of value number index, and changes `to` to the state after it. */
    void (*value)(const void *context, int index, struct vtc_param *params,
                  struct vtp_term_state *to);
    struct vtp_pen from;
    const char *preamble; /* standard bytes that do not change `expected`, or NULL */
};

/* Tries a screenful of values at once. If that fails, tries each alone to find the wrong one. */
void vtp_pen_trial_run_series(struct vtp_probe_run *run, const struct vtp_pen_series *series);

/* Starts line drawing with the entry's own smacs. False unless that has passed. */
bool vtp_pen_trial_start_line_drawing(struct vtp_probe_run *run);

#endif
