/* What the probes of attributes, colours and line drawing share. */
#ifndef VTP_PROBE_STYLE_H
#define VTP_PROBE_STYLE_H

#include "probe/preamble.h"

/* Begins a trial in which the terminal has this pen. */
void vtp_style_begin(struct vtp_probe_run *run, struct vtp_pen from);
/* After the capability: expects this pen, and types a sample with it. */
void vtp_style_expect(struct vtp_probe_run *run, struct vtp_pen to);
/* The same for line drawing, with the pen as it is. */
void vtp_style_expect_lines(struct vtp_probe_run *run, bool on);

/* A whole trial: with these parameters, the capability changes one pen into another. */
void vtp_style_change(struct vtp_probe_run *run, struct vtp_pen from,
                      const struct vtc_param *params, struct vtp_pen to);
/* The same for an exit, which may also end all attributes and colours, as a VT100's does. */
void vtp_style_leave(struct vtp_probe_run *run, struct vtp_pen from, struct vtp_pen to);

/* The pen that one of the entry's strings makes of another. False if that cannot be seen. */
bool vtp_style_after(struct vtp_probe_run *run, struct vtp_pen from, const char *name,
                     const struct vtc_param *params, struct vtp_pen *to);

/* Many values of the parameters, of which each decides the whole pen. */
struct vtp_style_series {
    int count;
    const void *context;
    /* Sets the parameters and the view that value number index leads to from the one before. */
    void (*value)(const void *context, int index, struct vtc_param *params, struct vtp_view *to);
    struct vtp_pen from;
    const char *prelude; /* standard bytes that the model need not follow, or NULL */
};

/* Tries a screenful of values at a time. A wrong one gets a trial to itself, for the report. */
void vtp_style_run_series(struct vtp_probe_run *run, const struct vtp_style_series *series);

/* Enters line drawing with the entry's own smacs, if that is sound. */
bool vtp_style_start_line_drawing(struct vtp_probe_run *run);

#endif
