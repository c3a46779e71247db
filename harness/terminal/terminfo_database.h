/* Finds compiled terminfo entries, as terminfo(5) says under "Fetching Compiled Descriptions". */
#ifndef VTP_TERMINAL_TERMINFO_DATABASE_H
#define VTP_TERMINAL_TERMINFO_DATABASE_H

#include <glib.h>
#include <stdbool.h>

#define VTP_DEFAULT_TERM "xterm-256color"

/* The folders that hold installed entries, in the order of search. */
GStrv vtp_database_folders(void);
/* Where folder keeps an entry: under its first letter, which macOS writes in hexadecimal. */
char *vtp_database_subfolder(const char *folder, const char *name, bool hexadecimal);
/* The bytes of an installed entry, or of a file if name has a '/'. */
GBytes *vtp_database_read(const char *name, GError **error);

#endif
