/* Values in the port's own types: how large they are, and how they are loaded and stored. */
#ifndef VTP_DRIVER_VALUE_H
#define VTP_DRIVER_VALUE_H

#include "table.h"

/* Zeroed memory. Like the rest of the harness, it aborts if there is none. */
void *vtp_value_allocate(size_t count, size_t size);

size_t vtp_value_size(enum vtp_type type);
struct vtp_value vtp_value_load(enum vtp_type type, void *address);
void vtp_value_store(enum vtp_type type, void *address, struct vtp_value value);

#endif
