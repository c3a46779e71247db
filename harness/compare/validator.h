/*
 * The validator runs a program on the built-in core, whichever ports are compared. It looks at the
 * windows before each call, and so knows whether the call is valid and what may be judged after it.
 */
#ifndef VTP_COMPARE_VALIDATOR_H
#define VTP_COMPARE_VALIDATOR_H

#include "compare/random_program.h"
#include "compare/setup.h"

struct vtc_window;
struct vtp_validator;

/* Takes the size and the locale from the program. No other built-in session may be open. */
struct vtp_validator *vtp_validator_new(const struct vtp_compare_setup *setup,
                                        const struct vtp_random_program *program, GError **error);
void vtp_validator_free(struct vtp_validator *validator);

/* NULL if the program has no such window now. */
struct vtc_window *vtp_validator_window(const struct vtp_validator *validator, int window);
/* Whether the call is valid now, both ports have all that it uses, and it meets no exclusion. */
bool vtp_validator_allows(struct vtp_validator *validator, const struct vtp_random_call *call);
/* Makes the call that was just allowed, and notes in it what may be judged. */
bool vtp_validator_run(struct vtp_validator *validator, struct vtp_random_call *call,
                       GError **error);

/*
 * Runs a whole edited program, and says whether every call in it is allowed. A call that now fails
 * and did not before is not: shrinking would otherwise end at a mere difference in ERR.
 */
bool vtp_validator_check_program(const struct vtp_compare_setup *setup,
                                 struct vtp_random_program *program, bool *allowed, GError **error);

typedef struct vtp_validator vtp_validator;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_validator, vtp_validator_free)

#endif
