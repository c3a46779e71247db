/* One line of a scenario's body, or one screen block. */
#ifndef VTP_SCENARIO_STEP_H
#define VTP_SCENARIO_STEP_H

#include "base/text_file.h"
#include "port/script.h"
#include "scenario/action.h"
#include "scenario/expectation.h"
#include "screen/snapshot.h"

enum vtp_step_kind {
    VTP_STEP_STATEMENT,
    VTP_STEP_ACTION,
    VTP_STEP_EXPECTATION,
};

struct vtp_step {
    enum vtp_step_kind kind;
    int line;
    union {
        struct {
            const struct vtp_statement *statement; /* the scenario's script owns it */
            bool should;
        };
        struct vtp_action action;
        struct vtp_expectation expectation;
    };
};

static inline bool vtp_step_is_screen(const struct vtp_step *step)
{
    return step->kind == VTP_STEP_EXPECTATION && step->expectation.claim == VTP_CLAIM_SCREEN;
}

/*
 * Parses the block of a `screen` step. A snapshot is many times the size of its text, so a scenario
 * keeps none: each is parsed once to check it, and again when its turn comes.
 */
static inline struct vtp_snapshot *
vtp_step_snapshot(const struct vtp_step *step, const struct vtp_text_file *file, GError **error)
{
    return vtp_snapshot_parse(file->lines + step->line, step->expectation.block_lines, file->path,
                              step->line + 1, step->expectation.block_cols, error);
}

#endif
