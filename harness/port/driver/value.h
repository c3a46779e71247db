/* Values in the port's own types: how they are stored, and how they are shown on every port. */
#ifndef VTP_DRIVER_VALUE_H
#define VTP_DRIVER_VALUE_H

#include "table.h"

/* A growing string. Start with {0}, and free bytes. */
struct vtp_words {
    char *bytes;
    size_t length;
    size_t capacity;
};

/* Zeroed memory. Like the rest of the harness, it aborts if there is none. */
void *vtp_value_allocate(size_t count, size_t size);

size_t vtp_value_size(enum vtp_type type);
struct vtp_value vtp_value_load(enum vtp_type type, void *address);
void vtp_value_store(enum vtp_type type, void *address, struct vtp_value value);

void vtp_show_clear(struct vtp_words *out);
void vtp_show_append(struct vtp_words *out, const char *text);
/* Appends the value as a scenario would spell it: ERR, KEY_UP, 'x' | A_BOLD, "text". */
void vtp_show_value(struct vtp_words *out, enum vtp_type type, struct vtp_value value);

#endif
