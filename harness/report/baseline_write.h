/* --write-baseline: accepts a run's failures as known deviations. */
#ifndef VTP_REPORT_BASELINE_WRITE_H
#define VTP_REPORT_BASELINE_WRITE_H

#include "report/report.h"

/*
 * Before vtp_report_close(). Makes path list every failure, and has the report judged by it. An
 * existing list keeps its comments and reasons, and loses only the rows that are shown to pass.
 */
bool vtp_baseline_write(struct vtp_report *report, const char *path, GError **error);

#endif
