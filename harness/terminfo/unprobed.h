/* What can be said of a capability that no trial covers. */
#ifndef VTP_TERMINFO_UNPROBED_H
#define VTP_TERMINFO_UNPROBED_H

#include "terminfo/exam.h"

/* Leaves it unverified, unless its string cannot be expanded. */
void vtp_unprobed_judge(struct vtp_exam *exam);

#endif
