/* Finding a UTF-8 locale, and running code in it. Not every system has C.UTF-8 or uselocale(). */
#ifndef VTP_PLATFORM_HOST_LOCALE_H
#define VTP_PLATFORM_HOST_LOCALE_H

#include <stdbool.h>

/* The name of an installed UTF-8 locale, "C.UTF-8" by preference; NULL if there is none. */
const char *vtp_host_utf8_locale(void);

/*
 * Sets the character type (LC_CTYPE) to that locale's, or to C's. Returns what to pass to
 * vtp_host_leave_locale() in order to put the previous one back.
 */
void *vtp_host_enter_locale(bool utf8);
void vtp_host_leave_locale(void *previous);

#endif
