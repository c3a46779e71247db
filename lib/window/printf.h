#ifndef VTC_WINDOW_PRINTF_H
#define VTC_WINDOW_PRINTF_H

#include <stdarg.h>
#include <stddef.h>

/*
 * A vsnprintf for the formats that most programs use, at a fraction of its cost: %d %i %u %c %s and
 * %%, with the flags - and 0, a width, and for %s a precision. Returns the length, and adds no NUL.
 * Returns -1 for any other format, or if the text does not fit.
 */
int vtc_printf_simple(char *text, size_t size, const char *format, va_list arguments);

#endif
