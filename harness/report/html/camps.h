/* The body of a card on which emulators disagree: a screen for each camp, side by side. */
#ifndef VTP_REPORT_HTML_CAMPS_H
#define VTP_REPORT_HTML_CAMPS_H

#include "report/disagreement.h"

void vtp_camps_write(GString *out, const struct vtp_disagreement *disagreement);

#endif
