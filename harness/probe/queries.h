/* Reads a live terminal's modes by DECRQM, and its pen, margins and cursor style by DECRQSS. */
#ifndef VTP_PROBE_QUERIES_H
#define VTP_PROBE_QUERIES_H

#include "probe/view.h"

void vtp_queries_ask(GString *out, uint64_t facets);
/* Overwrites those facets of the view that the answers hold, and returns them. */
uint64_t vtp_queries_read(const char *answers, struct vtp_view *view);

#endif
