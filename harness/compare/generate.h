#ifndef VTP_COMPARE_GENERATE_H
#define VTP_COMPARE_GENERATE_H

#include "compare/sample.h"
#include "compare/setup.h"

/* The same seed and setup give the same sample. It uses only what both ports have. */
struct vtp_sample *vtp_generate(const struct vtp_compare_setup *setup, guint32 seed,
                                GError **error);

#endif
