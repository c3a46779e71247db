#include "language/role.h"

#include <string.h>

/* The role itself, or its type if it lists no values. */
static const struct vtp_role_info *with_values(enum vtp_role role)
{
    return *vtp_roles[role].ordinary ? &vtp_roles[role] : &vtp_roles[vtp_roles[role].type];
}

static int count_values(const char *list)
{
    int count = *list != '\0';

    for (; *list; list++)
        count += *list == ';';
    return count;
}

int vtp_role_ordinary_count(enum vtp_role role)
{
    return count_values(with_values(role)->ordinary);
}

int vtp_role_value_count(enum vtp_role role)
{
    return vtp_role_ordinary_count(role) + count_values(with_values(role)->boundaries);
}

void vtp_role_append_value(GString *out, enum vtp_role role, int value, const char *window,
                           size_t position)
{
    const int ordinary = vtp_role_ordinary_count(role);
    const char *at = value < ordinary ? with_values(role)->ordinary : with_values(role)->boundaries;

    for (int skip = value < ordinary ? value : value - ordinary; skip > 0; at++)
        skip -= *at == ';';
    for (; *at && *at != ';'; at++) {
        if (*at == '$')
            g_string_append(out, window);
        else if (*at == '#')
            g_string_append_printf(out, "%zu", position + 1);
        else
            g_string_append_c(out, *at);
    }
}

bool vtp_role_is_wide(enum vtp_role role)
{
    return strcmp(vtp_types[vtp_roles[role].type].needs, "getcchar") == 0;
}

enum vtp_type vtp_type_made_of(enum vtp_kind kind, enum vtp_type element)
{
    for (enum vtp_type type = 0; type < VTP_TYPES; type++)
        if (vtp_types[type].kind == kind && vtp_types[type].element == element)
            return type;
    return VTP_TYPE_VOID;
}

/* Whether it points at one struct or at several, which C does not tell apart. */
static bool points_at_structs(const struct vtp_type_info *type)
{
    return (type->kind == VTP_KIND_ADDRESS || type->kind == VTP_KIND_ARRAY) &&
           vtp_types[type->element].kind == VTP_KIND_STRUCT;
}

bool vtp_type_fits(enum vtp_type type, enum vtp_type wanted)
{
    if (vtp_type_is_number(wanted))
        return vtp_type_is_number(type);
    if (wanted == VTP_TYPE_USER && vtp_types[type].kind == VTP_KIND_HANDLE)
        return true;
    if (type == VTP_TYPE_NULL_POINTER)
        return vtp_types[wanted].kind > VTP_KIND_STRUCT;
    return type == wanted ||
           (points_at_structs(&vtp_types[type]) && points_at_structs(&vtp_types[wanted]) &&
            vtp_types[type].element == vtp_types[wanted].element);
}
