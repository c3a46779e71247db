/* The conformance suite under an entry, as an end-to-end check of it. */
#ifndef VTP_PROBE_CONFORMANCE_H
#define VTP_PROBE_CONFORMANCE_H

#include "probe/verify.h"
#include "scenario/run.h"

/* Whether the suite can run under the entry: it is ANSI, is no fragment, and has cup. */
bool vtp_conformance_applies(const struct vtp_entry *entry);

/*
 * A scenario that has failed stays so only if the entry is to blame: it does not fail without the
 * faulty capabilities. Otherwise it becomes unverified, or a note.
 */
bool vtp_conformance_assign_blame(const struct vtp_scenario *scenario,
                                  const struct vtp_run_setup *setup,
                                  const struct vtp_verify_summary *probes,
                                  struct vtp_result *result, GError **error);

#endif
