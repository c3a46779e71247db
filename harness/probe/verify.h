/* Runs every probe on one entry. */
#ifndef VTP_PROBE_VERIFY_H
#define VTP_PROBE_VERIFY_H

#include "port/entry.h"
#include "probe/target.h"
#include "result/result.h"

/*
 * Adds a result for each capability, and for each one whose absence can be wrong. An entry for
 * another family of terminal gets a single result, with no rule.
 */
bool vtp_verify(const struct vtp_entry *entry, struct vtp_target *target, bool with_screens,
                GPtrArray *results, GError **error);

#endif
