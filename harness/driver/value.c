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

struct vtp_value vtp_value_load(enum vtp_type type, void *address)
{
    struct vtp_value value = {0};

#define LOAD_NUMBER(name) value.number = (long long)*(port_##name *)address
#define LOAD_STRUCT(name) value.pointer = address
#define LOAD_POINTER(name) value.pointer = *(void **)address
#define TYPE(name, kind, ...)                                                                      \
    case VTP_TYPE_##name:                                                                          \
        BY_KIND(kind, LOAD_NUMBER, LOAD_STRUCT, LOAD_POINTER)(name);                               \
        break;
    switch (type) { /* NOLINT(bugprone-branch-clone) */
#include "types.def"
    case VTP_TYPES:
        break;
    }
    if (type == VTP_TYPE_CHAR) /* a byte of text is never negative */
        value.number &= 0xff;
    return value;
}

void vtp_value_store(enum vtp_type type, void *address, struct vtp_value value)
{
#define STORE_NUMBER(name) *(port_##name *)address = (port_##name)value.number
#define STORE_STRUCT(name) memmove(address, value.pointer, sizeof(port_##name))
#define STORE_POINTER(name) *(void **)address = value.pointer
#define TYPE(name, kind, ...)                                                                      \
    case VTP_TYPE_##name:                                                                          \
        BY_KIND(kind, STORE_NUMBER, STORE_STRUCT, STORE_POINTER)(name);                            \
        break;
    switch (type) { /* NOLINT(bugprone-branch-clone) */
#include "types.def"
    case VTP_TYPES:
        break;
    }
}
