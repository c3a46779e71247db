/* What a result's card shows when it is unfolded: its findings, and its steps one by one. */
#ifndef VTP_REPORT_HTML_CARD_H
#define VTP_REPORT_HTML_CARD_H

#include "result/result.h"

void vtp_card_write_body(GString *out, const struct vtp_result *result);

#endif
