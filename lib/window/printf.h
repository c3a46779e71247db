#ifndef VTC_WINDOW_PRINTF_H
#define VTC_WINDOW_PRINTF_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

enum {
    VTC_PRINTF_MAX_WIDTHS = 1 << 20,
};

/*
 * A vsnprintf for the formats that most programs use, at a fraction of its cost: %d %i %u %c %s and
 * %%, with the flags - and 0, a width, and for %s a precision. Returns the length, and adds no NUL.
 * Returns -1 for any other format, or if the text does not fit or would hold a NUL.
 *
 * It is here for speed alone, and stays only while it saves a tenth of some workload's time;
 * docs/performance.md has the figures.
 */
int vtc_printf_simple(char *text, size_t size, const char *format, va_list arguments);

/* Whether the format's widths and precisions add up to VTC_PRINTF_MAX_WIDTHS at most. */
bool vtc_printf_widths_fit(const char *format, va_list arguments);

#endif
