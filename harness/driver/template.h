/* Checks a parameterised string of terminfo(5) against its arguments, before a port expands it. */
#ifndef VTP_DRIVER_TEMPLATE_H
#define VTP_DRIVER_TEMPLATE_H

#include "table.h"

/* Why expanding the string would be undefined or over a limit, or NULL if it is safe. */
const char *vtp_template_fault(const char *text, const struct vtp_value *arguments, size_t count);

#endif
