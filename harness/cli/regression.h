/* The part of `compare` that only --regression has. */
#ifndef VTP_CLI_REGRESSION_H
#define VTP_CLI_REGRESSION_H

#include "cli/reporting.h"
#include "regression/regression.h"

/* Refuses flags that do not go with it. */
bool vtp_cli_regression_check(const struct vtp_reporting *reporting, size_t port_count,
                              GError **error);
/* Runs it, and adds the results and a summary to the report. */
bool vtp_cli_regression_run(struct vtp_reporting *reporting, struct vtp_regression *regression,
                            GError **error);

#endif
