#include "base/error.h"

G_DEFINE_QUARK(vtproof, vtp_error)

bool vtp_error_set(GError **error, enum vtp_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(VTP_ERROR, (int)status, format, arguments));
    va_end(arguments);
    return false;
}

bool vtp_error_at(GError **error, const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return vtp_error_set(error, VTP_BAD_INPUT, "%s:%d: %s", file, line, cause);
}

enum vtp_status vtp_error_status(const GError *error)
{
    return error->domain == VTP_ERROR ? (enum vtp_status)error->code : VTP_CANNOT_RUN;
}
