/* Rules for running the conformance suite under an entry, as an end-to-end check of it. */
#ifndef VTP_PROBE_CONFORMANCE_H
#define VTP_PROBE_CONFORMANCE_H

#include "port/entry.h"
#include "result/result.h"

/* Whether the suite can run under the entry: it is ANSI, is no fragment, and has cup. */
bool vtp_conformance_applies(const struct vtp_entry *entry);

/* Makes a failed scenario unverified, if the entry need not be to blame. doubt is vtp_verify()'s.
 */
void vtp_conformance_excuse(const char *doubt, struct vtp_result *result);

#endif
