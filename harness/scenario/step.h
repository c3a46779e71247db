/* One line of a scenario's body, or one screen block. */
#ifndef VTP_SCENARIO_STEP_H
#define VTP_SCENARIO_STEP_H

#include "language/script.h"
#include "scenario/action.h"
#include "scenario/expectation.h"
#include "snapshot/snapshot.h"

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
            bool is_started; /* by `start`: it runs until a later `finish` */
        };
        struct vtp_action action;
        struct vtp_expectation expectation;
    };
};

static inline bool vtp_step_is_screen(const struct vtp_step *step)
{
    return step->kind == VTP_STEP_EXPECTATION && step->expectation.kind == VTP_EXPECT_SCREEN;
}

#endif
