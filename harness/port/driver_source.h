/* The driver's source as one file, for any build system. */
#ifndef VTP_PORT_DRIVER_SOURCE_H
#define VTP_PORT_DRIVER_SOURCE_H

#include <glib.h>
#include <stdbool.h>

/* Leaves out the rows that the port lacks, as language/row.h marks them. */
char *vtp_driver_source(const bool *lacks, GError **error);

#endif
