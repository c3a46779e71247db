/*
 * A shelf is the folder of the cache for one way of building a driver. It holds `inputs`, a list of
 * paths, and a program in a folder named after the state of those files. A run never sees another's
 * half-made or outdated program.
 */
#ifndef VTP_PORT_DRIVER_CACHE_H
#define VTP_PORT_DRIVER_CACHE_H

#include "port/driver_inputs.h"

enum {
    VTP_DRIVER_CACHE_NAME_LENGTH =
        24 /* digits of the digest that names a shelf, or a folder on one */
};

/* The shelf's program if it is up to date, or NULL. */
char *vtp_driver_cache_find(const char *shelf);
/* Moves a program onto the shelf, and returns its new path. Sweeps out what has long been unused.
 */
char *vtp_driver_cache_keep(const char *shelf, const struct vtp_driver_inputs *inputs,
                            const char *program, GError **error);

#endif
