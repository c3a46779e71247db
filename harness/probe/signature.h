/* What programs do with a capability of each name: terminfo(5) and user_caps(5). */
#ifndef VTP_PROBE_SIGNATURE_H
#define VTP_PROBE_SIGNATURE_H

#include <stdbool.h>

enum vtp_use {
    VTP_USE_UNKNOWN, /* no manual has the name */
    VTP_USE_OUTPUT,  /* a program sends it */
    VTP_USE_KEY,     /* the terminal sends it */
    VTP_USE_DATA,    /* a flag, a number, a label, a table or the form of an answer */
};

struct vtp_signature {
    enum vtp_use use;
    /* A letter for each parameter: n for a number, s for a string; a capital if it may go unused.
     */
    const char *params;
};

struct vtp_signature vtp_signature_of(const char *name);
/* A known name that this unknown one is a likely misspelling of, or NULL. */
const char *vtp_signature_nearest(const char *name);

#endif
