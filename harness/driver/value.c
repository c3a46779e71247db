#include "value.h"
#include "port_curses.h"

#include <stdlib.h>
#include <string.h>

/* The C type that holds each kind of number, where that is not int. */
#define NUMBER_TYPES(X)                                                                            \
    X(SHORT, short)                                                                                \
    X(CHAR, unsigned char) X(WCHAR, wchar_t) X(WINT, wint_t) X(CH, chtype) X(ATTR, attr_t)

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
#define SIZE(name, c_type)                                                                         \
    if (type == VTP_TYPE_##name)                                                                   \
        return sizeof(c_type);
    NUMBER_TYPES(SIZE)
#ifdef VTP_WIDE
    SIZE(CCHAR, cchar_t)
#endif
    return vtp_type_is_pointer(type) ? sizeof(void *) : sizeof(int);
}

struct vtp_value vtp_value_load(enum vtp_type type, void *address)
{
#define LOAD(name, c_type)                                                                         \
    if (type == VTP_TYPE_##name)                                                                   \
        return (struct vtp_value){.number = (long long)*(c_type *)address};
    NUMBER_TYPES(LOAD)
    if (!vtp_type_is_pointer(type))
        return (struct vtp_value){.number = *(int *)address};
    return (struct vtp_value){.pointer = type == VTP_TYPE_CCHAR ? address : *(void **)address};
}

void vtp_value_store(enum vtp_type type, void *address, struct vtp_value value)
{
#define STORE(name, c_type)                                                                        \
    case VTP_TYPE_##name:                                                                          \
        *(c_type *)address = (c_type)value.number;                                                 \
        break;
    switch (type) {
        NUMBER_TYPES(STORE)
    case VTP_TYPE_CCHAR:
        memmove(address, value.pointer, vtp_value_size(type));
        break;
    case VTP_TYPE_WIN:
        *(void **)address = value.pointer;
        break;
    default:
        *(int *)address = (int)value.number;
    }
}
