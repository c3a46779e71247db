/* A scenario as a C program that needs nothing but a curses, to attach to a bug report. */
#ifndef VTP_SCENARIO_EXPORT_H
#define VTP_SCENARIO_EXPORT_H

#include "scenario/scenario.h"

/* Fails for a scenario that spawns programs. */
bool vtp_export_print(GString *out, const struct vtp_scenario *scenario, GError **error);

#endif
