/*
 * A short digest of what a finding saw, by which a baseline tells one failure from another. Users
 * store digests, so the same finding has to give the same one in every release and on every host.
 */
#ifndef VTP_RESULT_DIGEST_H
#define VTP_RESULT_DIGEST_H

#include <stdint.h>

struct vtp_screen;

#define VTP_DIGEST_EMPTY UINT32_C(0x811c9dc5)

void vtp_digest_add_text(uint32_t *digest, const char *text);
/* Only what differs counts, so that a masked part may vary. */
void vtp_digest_add_difference(uint32_t *digest, const struct vtp_screen *expected,
                               const struct vtp_screen *actual);

#endif
