/* The file that a recording goes to. It cannot be made again, so it must not get lost. */
#ifndef VTP_RECORD_DESTINATION_H
#define VTP_RECORD_DESTINATION_H

#include <glib.h>
#include <stdbool.h>

/* Fails as vtp_destination_save() would, and leaves nothing behind. */
bool vtp_destination_check(const char *path, bool overwrite, GError **error);

/*
 * If path cannot be written after all, or has come to exist, the text goes to a temporary file or
 * at worst to standard output, and the error says where.
 */
bool vtp_destination_save(const char *path, bool overwrite, const GString *text, GError **error);

#endif
