/* The part of the pretty report that shows where emulators disagree. */
#ifndef VTP_REPORT_PRETTY_DISAGREEMENTS_H
#define VTP_REPORT_PRETTY_DISAGREEMENTS_H

#include "report/formats.h"

/* It appends nothing if they agree. */
vtp_format_writer vtp_pretty_write_disagreements;

#endif
