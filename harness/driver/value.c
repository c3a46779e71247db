#include "value.h"
#include "port_curses.h"

#include <stdlib.h>
#include <string.h>

void *vtp_value_allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);

    if (!memory) {
        perror("vtproof driver");
        abort();
    }
    return memory;
}

size_t vtp_value_size(enum vtp_type type)
{
    static const size_t sizes[] = {
#define TYPE(name, ...) sizeof(port_##name),
#include "types.def"
    };

    return sizes[type];
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names of types */
#define NOT_A_NUMBER(name)

struct vtp_value vtp_value_load(enum vtp_type type, void *address)
{
    if (type == VTP_TYPE_CHAR) /* a byte of text is never negative */
        return (struct vtp_value){.number = *(unsigned char *)address};
#define LOAD(name)                                                                                 \
    if (type == VTP_TYPE_##name)                                                                   \
        return (struct vtp_value){.number = (long long)*(port_##name *)address};
#define TYPE(name, kind, ...) BY_KIND(kind, LOAD, NOT_A_NUMBER, NOT_A_NUMBER)(name)
#include "types.def"
    if (vtp_types[type].kind == VTP_KIND_STRUCT)
        return (struct vtp_value){.pointer = address};
    return (struct vtp_value){.pointer = *(void **)address};
}

void vtp_value_store(enum vtp_type type, void *address, struct vtp_value value)
{
#define STORE(name)                                                                                \
    if (type == VTP_TYPE_##name)                                                                   \
        *(port_##name *)address = (port_##name)value.number;
#define TYPE(name, kind, ...) BY_KIND(kind, STORE, NOT_A_NUMBER, NOT_A_NUMBER)(name)
#include "types.def"
    if (vtp_types[type].kind == VTP_KIND_STRUCT)
        memmove(address, value.pointer, vtp_value_size(type));
    else if (vtp_type_is_pointer(type))
        *(void **)address = value.pointer;
}
/* NOLINTEND(bugprone-macro-parentheses) */
