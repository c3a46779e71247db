/*
 * The guide runs a sample on the built-in core, whichever ports are compared. It looks at the
 * windows before each call, and so knows whether the call is valid and what may be judged after it.
 */
#ifndef VTP_COMPARE_GUIDE_H
#define VTP_COMPARE_GUIDE_H

#include "compare/sample.h"
#include "compare/setup.h"

struct vtc_window;
struct vtp_guide;

/* Takes the size and the locale from the sample. No other built-in session may be open. */
struct vtp_guide *vtp_guide_new(const struct vtp_compare_setup *setup,
                                const struct vtp_sample *sample, GError **error);
void vtp_guide_free(struct vtp_guide *guide);

/* NULL if the sample has no such window now. */
struct vtc_window *vtp_guide_window(const struct vtp_guide *guide, int window);
/* Whether the call is valid now, both ports have all that it uses, and it meets no exclusion. */
bool vtp_guide_allows(struct vtp_guide *guide, const struct vtp_sample_call *call);
/* Makes the call that was just allowed, and notes in it what may be judged. */
bool vtp_guide_take(struct vtp_guide *guide, struct vtp_sample_call *call, GError **error);

/*
 * Takes all the calls of an edited sample on a new guide, unless one is not allowed. Nor may a call
 * begin to fail: shrinking would slide from a deep difference to a shallow one about ERR.
 */
bool vtp_guide_vet(const struct vtp_compare_setup *setup, struct vtp_sample *sample, bool *allowed,
                   GError **error);

typedef struct vtp_guide vtp_guide;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_guide, vtp_guide_free)

#endif
