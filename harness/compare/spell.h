/* Turns a sample's call into statements of the call language. */
#ifndef VTP_COMPARE_SPELL_H
#define VTP_COMPARE_SPELL_H

#include "compare/sample.h"

enum vtp_role {
    VTP_ROLE_PREPARE, /* makes a cchar_t for the call, or takes apart one that it stored */
    VTP_ROLE_CALL,
    VTP_ROLE_READ, /* an expression: something that the call stored */
};

struct vtp_spelled {
    enum vtp_role role;
    char *text;
};

/* An array of struct vtp_spelled that owns their text. */
GArray *vtp_spell_call(const struct vtp_sample_call *call);

/* The functions and constants that those statements use. The array does not own the names. */
GPtrArray *vtp_spell_names(const struct vtp_sample_call *call);

#endif
