/* Compiles the driver against a port. */
#ifndef VTP_PORT_DRIVER_BUILD_H
#define VTP_PORT_DRIVER_BUILD_H

#include "port/cache_folder.h"
#include "port/port.h"

/* The path of the port's driver, which is built unless the cache has one that is up to date. */
char *vtp_build_driver(const struct vtp_port_source *source, const struct vtp_cache_folder *cache,
                       GError **error);

/* Marks the rows that the port lacks. It compiles and links but runs nothing, so $CC may cross. */
bool vtp_build_probe(const struct vtp_port_source *source, bool *lacks, GError **error);

#endif
