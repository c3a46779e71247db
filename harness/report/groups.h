/* Results that share a verdict and a reason, so that the reason is given once. */
#ifndef VTP_REPORT_GROUPS_H
#define VTP_REPORT_GROUPS_H

#include "result/result.h"

struct vtp_group {
    const struct vtp_result *first;
    GPtrArray *results;
};

/* An array that owns its struct vtp_group, in order of first appearance. */
GPtrArray *vtp_groups_by_reason(const GPtrArray *results, enum vtp_verdict verdict);

#endif
