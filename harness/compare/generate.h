#ifndef VTP_COMPARE_GENERATE_H
#define VTP_COMPARE_GENERATE_H

#include "compare/random_program.h"
#include "compare/setup.h"

/* The same seed and setup give the same program. It uses only what both ports have. */
struct vtp_random_program *vtp_generate(const struct vtp_compare_setup *setup, guint32 seed,
                                        GError **error);

#endif
