/* Decides whether an expectation holds, and says what happened in its place. */
#ifndef VTP_SCENARIO_JUDGE_H
#define VTP_SCENARIO_JUDGE_H

#include "emulator/emulator.h"
#include "port/job.h"
#include "program/echo.h"
#include "program/work_folder.h"
#include "scenario/expectation.h"
#include "snapshot/snapshot.h"
#include "terminal/effect_tally.h"

struct vtp_tty_state;

struct vtp_evidence {
    struct vtp_emulator *emulator;
    const struct vtp_tally *tally;        /* the effects that count, */
    const GString *bytes;                 /* and the bytes that caused them */
    const struct vtp_pty *pty;            /* NULL without a program */
    const struct vtp_tty_state *tty;      /* of calls on a real tty; else NULL */
    const struct vtp_job *job;            /* of calls; else NULL */
    const struct vtp_snapshot *snapshot;  /* the block, if a screen is being judged */
    const struct vtp_echo *echo;          /* NULL without a program */
    const struct vtp_work_folder *folder; /* NULL unless the scenario has one */
};

/*
 * Whether it holds, as far as the emulator can show. Appends the facts to account, in words that
 * can follow "but": "3 cells were painted".
 */
bool vtp_judge(const struct vtp_expectation *expectation, const struct vtp_evidence *evidence,
               GString *account);

/*
 * What the emulator would have to show, and cannot, for an expectation that holds to be a pass:
 * "the title". NULL if there is nothing. The caller frees it.
 */
char *vtp_judge_unshown(const struct vtp_expectation *expectation,
                        const struct vtp_evidence *evidence);

/* The part of vtp_judge() for effects. It leaves `not` to the caller. */
bool vtp_judge_effect(const struct vtp_expectation *expectation,
                      const struct vtp_evidence *evidence, GString *account);

/* The same for text on the terminal, the title, the clipboard and files. */
bool vtp_judge_text(const struct vtp_expectation *expectation, const struct vtp_evidence *evidence,
                    GString *account);

/* What those return if they cannot tell. The line then fails, with `not` or without. */
static inline bool vtp_judge_undecided(const struct vtp_expectation *expectation)
{
    return expectation->negated;
}

/* Appends all that happened, in short: "a clear, 1 scroll, 12 cells painted, 40 bytes". */
void vtp_judge_summarise(const struct vtp_evidence *evidence, GString *out);

#endif
