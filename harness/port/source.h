/* The driver's source as one file, for any build system. */
#ifndef VTP_PORT_SOURCE_H
#define VTP_PORT_SOURCE_H

#include <glib.h>
#include <stdbool.h>

/* lacks has an element for each row of the table: true leaves the row out. */
char *vtp_source_driver(const bool *lacks, GError **error);

/* Marks the rows that need wchar_t or cchar_t. */
void vtp_source_leave_out_wide(bool *lacks);
/* Marks the function or constant, or fails with the nearest spelling. */
bool vtp_source_leave_out(bool *lacks, const char *name, GError **error);
/* All false. */
bool *vtp_source_new_lacks(void);

#endif
