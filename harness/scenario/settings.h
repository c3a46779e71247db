/* The lines at the head of a scenario: rule, size, needs and the like. */
#ifndef VTP_SCENARIO_SETTINGS_H
#define VTP_SCENARIO_SETTINGS_H

#include "scenario/line_reader.h"
#include "scenario/scenario.h"

/* Start with {.scenario = ...}. */
struct vtp_settings {
    struct vtp_scenario *scenario;
    bool closed;              /* by the first step, other than `file` and `copy` */
    unsigned seen;            /* a bit for each setting */
    const char *program_only; /* a setting that was seen and needs a program, */
    int program_only_line;
    const char *calls_only; /* and one that needs calls */
    int calls_only_line;
};

/* Reads a line. If it is no setting, returns false and sets no error. */
bool vtp_settings_parse(struct vtp_settings *settings, struct vtp_line_reader *reader, int line,
                        GError **error);

/* Once the steps are known: refuses a setting that would have no effect on them. */
bool vtp_settings_check(const struct vtp_settings *settings, GError **error);

#endif
