/*
 * The judging of one capability. A probe holds one or more trials, each of these steps:
 *
 *     vtp_probe_run_begin()    the terminal is at rest, and shows the pattern
 *     vtp_preamble_...()     standard sequences set the scene
 *     vtp_probe_run_send()     the capability; the probe then makes `expected` what terminfo(5)
 * says vtp_preamble_...()     more standard sequences, to make its effect show
 *     vtp_probe_run_judge()    the target plays it all, and the two views are compared
 *
 * The first trial that fails settles the verdict, and the steps do nothing from then on.
 */
#ifndef VTP_PROBE_PROBE_RUN_H
#define VTP_PROBE_PROBE_RUN_H

#include "lib/terminfo/format.h"
#include "probe/table.h"
#include "probe/target.h"

enum {
    VTP_PROBE_RUN_EXPANSION = 8192, /* bytes */
};

struct vtp_probe_run {
    /* For the whole entry. */
    struct vtp_target *target;
    struct vtp_capabilities *capabilities;
    bool eight_bit;
    bool screens; /* findings carry them */
    GError *error;
    bool keyboard_tried;
    bool keyboard_known;
    struct vtp_modes keyboard; /* after the entry's is2 and smkx */

    /* For one capability. */
    const struct vtp_probe *probe;
    const struct vtp_capability *capability; /* NULL if the entry lacks it */
    struct vtp_result *result;
    struct vtc_format *format;
    int held;      /* trials that held, and could be seen to */
    bool excused;  /* a trial went wrong, but the terminal did not know a sequence */
    bool familiar; /* it knows the string for other parameters, so that is no excuse */
    char *doubt;   /* why it stays unverified, whatever held */
    char *unseen;  /* why it stays unverified if nothing held */

    /* For one trial. */
    GString *bytes;
    size_t scene_length; /* up to the capability */
    size_t sent_length;
    GString *call; /* "cup(3, 17)" */
    uint64_t ignored;
    bool elaborate;  /* the scene needs more of a terminal than cursor addressing */
    bool unmodelled; /* the model has not followed the scene, which thus cannot be checked */
    bool played; /* `actual` and `play` are this trial's, and a failure is blamed on what they show
                  */
    struct vtp_view scene; /* as it should be before the capability; on a live target only */
    struct vtp_pos start;
    struct vtp_view expected;
    struct vtp_view actual;
    struct vtp_play play;
};

enum vtp_probe_run_stage {
    VTP_PROBE_RUN_SMALL,
    VTP_PROBE_RUN_FULL_SIZE,
    VTP_PROBE_RUN_PRIMARY,
};

/* Makes `format` of the capability's string, or fails it. */
bool vtp_probe_run_compile(struct vtp_probe_run *run, bool parameterised);

void vtp_probe_run_begin(struct vtp_probe_run *run, enum vtp_probe_run_stage stage);
/* Ends the scene. A probe of a flag calls it where that of a string would send it. */
void vtp_probe_run_mark(struct vtp_probe_run *run);
/* As many parameters as the probe's row says. */
void vtp_probe_run_send(struct vtp_probe_run *run, const struct vtc_param *params);
void vtp_probe_run_send_numbers(struct vtp_probe_run *run, int first, int second);

/* Fills in `actual`, for a probe that has to look before it knows what to expect. */
bool vtp_probe_run_play(struct vtp_probe_run *run);
/* Whether the views agree, with no effect on the verdict. */
bool vtp_probe_run_holds(struct vtp_probe_run *run);
/* Whether the target can read these facets. If not, that becomes a reason. */
bool vtp_probe_run_can_read(struct vtp_probe_run *run, uint64_t facets);
/* A difference in any facet fails. The trial counts as held only if all of needs can be read. */
void vtp_probe_run_judge(struct vtp_probe_run *run, uint64_t needs);

/* Fails for what the terminal did in the last play, unless it did not know a sequence. */
void vtp_probe_run_fail(struct vtp_probe_run *run, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Fails for what is wrong on any terminal. */
void vtp_probe_run_reject(struct vtp_probe_run *run, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Leaves the capability unverified, unless a trial fails. */
void vtp_probe_run_doubt(struct vtp_probe_run *run, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool vtp_probe_run_is_over(const struct vtp_probe_run *run);

/* Fails with a format's fault, and the place of it. */
void vtp_probe_run_reject_format(struct vtp_probe_run *run, struct vtc_format_error fault);

#endif
