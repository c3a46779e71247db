/* The report formats. Each appends the whole of a closed report. */
#ifndef VTP_REPORT_FORMATS_H
#define VTP_REPORT_FORMATS_H

#include "report/report.h"

/* Only the pretty format has a choice. */
struct vtp_report_style {
    bool color;
    bool verbose;
};

typedef void vtp_format_writer(GString *out, const struct vtp_report *report,
                               struct vtp_report_style style);

vtp_format_writer vtp_pretty_write;
vtp_format_writer vtp_tap_write;
vtp_format_writer vtp_junit_write;
vtp_format_writer vtp_xunit_write;
vtp_format_writer vtp_json_write;
vtp_format_writer vtp_html_write;

#endif
