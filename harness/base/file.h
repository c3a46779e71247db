/* Reading files within the limit, and writing them so that nothing is lost. */
#ifndef VTP_BASE_FILE_H
#define VTP_BASE_FILE_H

#include <glib.h>
#include <stdbool.h>

/* A file that cannot be read, or is too large, is bad input. */
GString *vtp_file_read(const char *path, GError **error);

/*
 * Leaves path either as it was or with all of bytes, whatever happens. An existing file keeps its
 * mode, and a symbolic link stays one. A device or a pipe is written in place.
 */
bool vtp_file_replace(const char *path, const char *bytes, size_t length, GError **error);

/* Writes all of bytes, through short writes and EINTR. On false, errno says why. */
bool vtp_file_write_all(int fd, const void *bytes, size_t length);

/* Removes a file, or a folder with all that is in it. */
void vtp_file_remove_tree(const char *path);

#endif
