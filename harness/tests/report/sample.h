/* Reports made up by hand, for testing what reads them. */
#ifndef VTP_TESTS_REPORT_SAMPLE_H
#define VTP_TESTS_REPORT_SAMPLE_H

#include "support.h"

#include "report/formats.h"

/* Adds a result on xterm. A failure or a note gets a finding, a skip a reason. */
struct vtp_result *sample_add(struct vtp_report *report, const char *port, const char *rule,
                              const char *name, enum vtp_verdict verdict);
const char *sample_write(const struct vtp_report *report, vtp_format_writer *writer);

typedef struct vtp_report vtp_report;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_report, vtp_report_free)

#endif
