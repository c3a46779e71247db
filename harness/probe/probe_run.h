/* The state of a probe while it runs on one capability, and the ways to give it a verdict. */
#ifndef VTP_PROBE_PROBE_RUN_H
#define VTP_PROBE_PROBE_RUN_H

#include "lib/terminfo/format.h"
#include "probe/table.h"
#include "probe/target.h"

struct vtp_probe_run {
    /* For the whole entry. */
    struct vtp_target *target;
    struct vtp_caps *caps;
    bool eight_bit;
    bool with_screens;    /* failures include the expected and actual screens */
    GPtrArray *differing; /* the results that failed for what an unnamed terminal did */
    const char *unknown;  /* the first capability whose effect needs an unknown sequence */
    GError *error;
    bool keyboard_tried;
    bool keyboard_known;
    struct vtp_modes keyboard; /* the modes after the entry's is2 and smkx */

    /* For one capability. */
    const struct vtp_probe *probe;
    const struct vtp_capability *capability; /* NULL if the entry lacks it */
    struct vtp_result *result;
    struct vtc_format *format;
    int passes;           /* trials that passed */
    bool met_unknown;     /* a trial was excused, as the terminal did not know a sequence */
    bool unknown_fails;   /* the string works for other parameters, so excuse no trial */
    char *why_unverified; /* if set, the capability cannot pass */
    char *why_unobserved; /* reported only if no trial passed */

    /* For one trial. */
    GString *bytes;
    size_t preamble_length;   /* the bytes before the capability */
    size_t sent_length;       /* the capability's own bytes */
    GString *label;           /* names the trial in messages: "cup(3, 17)" */
    uint64_t ignored;         /* facets that may differ */
    bool check_preamble;      /* it sets a pen or a mode, which a live terminal may lack */
    bool preamble_unmodelled; /* `expected` does not follow it, so it cannot be checked */
    bool played;              /* `actual` and `play` belong to this trial */
    struct vtp_term_state after_preamble; /* what is expected there; for a live target only */
    struct vtp_pos start;                 /* the cursor after the preamble */
    struct vtp_term_state expected;
    struct vtp_term_state actual;
    struct vtp_play play;
};

/* Compiles the capability's string into `format`. A malformed one fails. */
bool vtp_probe_compile(struct vtp_probe_run *run, bool parameterised);
/* The facets that differ, of those that the target can read and the trial does not ignore. */
uint64_t vtp_probe_differences(const struct vtp_probe_run *run,
                               const struct vtp_term_state *expected,
                               const struct vtp_term_state *actual);

/* Fails for what this terminal did. If it did not know a sequence, the verdict is unverified. */
void vtp_probe_fail(struct vtp_probe_run *run, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Fails for what is wrong on any terminal. */
void vtp_probe_reject(struct vtp_probe_run *run, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Rejects a string that cannot be expanded, and quotes the place. */
void vtp_probe_reject_format(struct vtp_probe_run *run, struct vtc_format_error fault);
/* For what only costs speed. The message names the capability. */
void vtp_probe_warn(struct vtp_probe_run *run, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Leaves the capability unverified, unless a trial fails. The first reason is kept. */
void vtp_probe_unverified(struct vtp_probe_run *run, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Does that, and returns true, if the terminal did not know a sequence of the last trial. */
bool vtp_probe_excuse_unknown(struct vtp_probe_run *run);
/* The probe of a capability that has no trials. */
void vtp_probe_none(struct vtp_probe_run *run);
/* Leaves it unverified for good: no later trial is played, and nothing fails it. */
void vtp_probe_abandon(struct vtp_probe_run *run, const char *reason);
/* Whether the capability has failed or been abandoned, or an error has ended the run. */
bool vtp_probe_is_over(const struct vtp_probe_run *run);

#endif
