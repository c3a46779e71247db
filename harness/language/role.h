/* The values that driver/roles.def lists for each role, and questions about types. */
#ifndef VTP_LANGUAGE_ROLE_H
#define VTP_LANGUAGE_ROLE_H

#include "driver/table.h"

#include <glib.h>
#include <stdbool.h>

/* Statements that set the variables which the listed values use. */
#define VTP_ROLE_PREAMBLE "setcchar(&c, L\"漢\", A_BOLD, 1, NULL)\nin_wchstr(cells)\nevent.x = 1"

/* A role's values are numbered from 0: first the ordinary ones, and then the boundaries. */
int vtp_role_ordinary_count(enum vtp_role role);
int vtp_role_value_count(enum vtp_role role);
/* Appends a value as the argument at `position` of a call on the window of that name. */
void vtp_role_append_value(GString *out, enum vtp_role role, int value, const char *window,
                           size_t position);

static inline bool vtp_type_is_number(enum vtp_type type)
{
    return vtp_types[type].kind == VTP_KIND_NUMBER;
}

static inline bool vtp_type_is_output(enum vtp_type type)
{
    return vtp_types[type].kind >= VTP_KIND_OUT && vtp_types[type].kind <= VTP_KIND_RIPPED;
}

/* Whether a value of that type may stand where the other is wanted. */
bool vtp_type_fits(enum vtp_type type, enum vtp_type wanted);
/* Whether its type needs wchar_t or cchar_t. */
bool vtp_role_is_wide(enum vtp_role role);
/* The type of this kind that is made of `element`, such as its array; VOID if there is none. */
enum vtp_type vtp_type_made_of(enum vtp_kind kind, enum vtp_type element);

#endif
