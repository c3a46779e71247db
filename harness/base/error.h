/* One GError domain for the whole harness. An error's code is the exit status that it leads to. */
#ifndef VTP_BASE_ERROR_H
#define VTP_BASE_ERROR_H

#include <glib.h>
#include <stdbool.h>

enum vtp_status {
    VTP_PASSED = 0,
    VTP_FAILED = 1,     /* a check failed */
    VTP_BAD_INPUT = 2,  /* bad usage or a bad file */
    VTP_CANNOT_RUN = 3, /* the run could not be carried out */
};

#define VTP_ERROR (vtp_error_quark())
GQuark vtp_error_quark(void);

/* These return false, so that a caller can write `return vtp_error_set(...)`. */
bool vtp_error_set(GError **error, enum vtp_status status, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* Bad input, as "file:line: cause; remedy". */
bool vtp_error_at(GError **error, const char *file, int line, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Errors from other domains count as VTP_CANNOT_RUN. */
enum vtp_status vtp_error_status(const GError *error);

#endif
