/* Collects the differences of a comparison. Those of one name count as one: the shortest. */
#ifndef VTP_COMPARE_FINDINGS_H
#define VTP_COMPARE_FINDINGS_H

#include "port/port.h"
#include "result/result.h"

struct vtp_findings;

struct vtp_findings *vtp_findings_new(void);
void vtp_findings_free(struct vtp_findings *findings);

/* Takes a result whose first finding has the scenario, if there is one, as its first detail. */
void vtp_findings_add(struct vtp_findings *findings, struct vtp_result *result, guint32 seed);
/* Writes the scenarios to the folder, and moves the results out, the most frequent first. */
bool vtp_findings_save(struct vtp_findings *findings, const char *folder, GPtrArray *results,
                       GError **error);

/* A passed result for that port and entry. */
struct vtp_result *vtp_findings_new_result(const char *name, const struct vtp_port *port,
                                           const struct vtp_entry *entry);

typedef struct vtp_findings vtp_findings;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_findings, vtp_findings_free)

#endif
