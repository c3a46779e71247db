/*
 * Keeps built drivers. Each set of flags has a build folder in the cache. That holds `inputs`, the
 * list of files that went into the driver, and the driver itself in a subfolder named after the
 * state of those files. So a run never finds another's half-made or outdated driver. What a
 * driver is linked from is kept in the same way, in a folder of its own.
 */
#ifndef VTP_PORT_DRIVER_CACHE_H
#define VTP_PORT_DRIVER_CACHE_H

#include "port/driver_inputs.h"

enum {
    VTP_DRIVER_CACHE_NAME_LENGTH = 24 /* digits of the digest that names either folder */
};

/* The folder's driver if it is up to date, or NULL. */
char *vtp_driver_cache_find(const char *build_folder);
/* Moves a driver into the folder, and returns its new path. Removes those long unused. */
char *vtp_driver_cache_keep(const char *build_folder, const struct vtp_driver_inputs *inputs,
                            const char *program, GError **error);

/* The same for other files, which are copied from and to `folder`. A NULL ends the names. */
bool vtp_driver_cache_restore(const char *build_folder, const char *const *names,
                              const char *folder);
bool vtp_driver_cache_save(const char *build_folder, const struct vtp_driver_inputs *inputs,
                           const char *const *names, const char *folder, GError **error);

#endif
