/* Judges a run's results by its lists of known deviations. */
#ifndef VTP_REPORT_BASELINE_APPLY_H
#define VTP_REPORT_BASELINE_APPLY_H

#include "report/report.h"

/* Changes the verdicts, and fills in the report's stale rows. */
void vtp_baselines_apply(struct vtp_report *report);

#endif
