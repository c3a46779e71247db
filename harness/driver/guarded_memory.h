/*
 * Memory in which all that a port has no right to read holds one byte, the fill: new blocks, freed
 * blocks, the gaps between blocks, and the stack below a call. Two builds that read it then read
 * the same, whatever their layout, and with another fill they give themselves away.
 *
 * No block is used twice. An odd fill has wide gaps: that is slower, but it covers reads that are
 * far out, and it puts every block at another address.
 */
#ifndef VTP_DRIVER_GUARDED_MEMORY_H
#define VTP_DRIVER_GUARDED_MEMORY_H

#include <stddef.h>

/* For the rest of the process's life. */
void vtp_memory_guard(int fill);
/* Directly before each call of the port. */
void vtp_memory_fill_stack(void);
/*
 * How many blocks have been overrun, and how often one was freed that was not in use. -1 if the
 * port's malloc does not come here.
 */
int vtp_memory_faults(void);

/* NULL if memory is not guarded, or if the block is one for the C library. */
void *vtp_memory_allocate(size_t size);
int vtp_memory_holds(const void *address);
/* These two take any address that it holds. */
size_t vtp_memory_size(const void *address);
void vtp_memory_free(void *address);

#endif
