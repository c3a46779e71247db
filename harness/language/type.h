/* What the harness knows of the call table's types. */
#ifndef VTP_LANGUAGE_TYPE_H
#define VTP_LANGUAGE_TYPE_H

#include "driver/table.h"

#include <stdbool.h>

struct vtp_type_info {
    const char *description; /* "a window" */
    const char *c_name;      /* of a type that variables have */
    enum vtp_type element;   /* of an array, or of the variable that a parameter names */
    enum vtp_type array;     /* the array of this type; for a parameter, the array that it fills */
};

extern const struct vtp_type_info vtp_types[VTP_TYPES];

/* Whether it needs wchar_t or cchar_t. */
bool vtp_type_is_wide(enum vtp_type type);

#endif
