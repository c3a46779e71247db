/* The conformance suite as the end-to-end check of an entry. */
#ifndef VTP_PROBE_END_TO_END_H
#define VTP_PROBE_END_TO_END_H

#include "port/entry.h"
#include "result/result.h"

/* Whether the suite can run under it: a whole ANSI entry that addresses the cursor. */
bool vtp_end_to_end_applies(const struct vtp_entry *entry);

/* A scenario is unverified, not failed, if all that it judged was unknown to the terminal. */
void vtp_end_to_end_excuse_unknown(const struct vtp_entry *entry, struct vtp_result *result);

#endif
