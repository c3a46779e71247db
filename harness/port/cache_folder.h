/*
 * The folder that keeps built drivers and the entries that they are given: vtproof/ in
 * $XDG_CACHE_HOME. Files are named after what they were made from and arrive by rename, so two
 * runs need no lock.
 */
#ifndef VTP_PORT_CACHE_FOLDER_H
#define VTP_PORT_CACHE_FOLDER_H

#include <glib.h>
#include <stdbool.h>

struct vtp_cache_folder {
    char *path;
    bool is_temporary; /* the usual folder cannot be written, or is not ours alone */
};

struct vtp_cache_folder *vtp_cache_folder_open(GError **error);
void vtp_cache_folder_close(struct vtp_cache_folder *cache);

/* Writes a file in the cache, with the folders on the way, unless it already holds these bytes. */
bool vtp_cache_folder_store(const char *path, const char *bytes, size_t length, GError **error);

#endif
