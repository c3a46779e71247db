/* Formatted output: the fast formatter first, and vsnprintf for what it declines. */
#include "window/draw.h"
#include "window/printf.h"

#include <errno.h>
#include <stdlib.h>

int vw_printw(WINDOW *win, const char *format, va_list arguments)
{
    if (!win || !format)
        return ERR;
    char line[1024];
    int length = vtc_printf_simple(line, sizeof line, format, arguments);
    if (length >= 0)
        return vtc_add_bytes(win, line, (size_t)length);
    if (!vtc_printf_widths_fit(format, arguments)) {
        errno = EOVERFLOW;
        return ERR;
    }

    va_list copy;
    va_copy(copy, arguments);
    length = vsnprintf(line, sizeof line, format, copy);
    va_end(copy);
    if (length < 0)
        return ERR;
    if ((size_t)length < sizeof line)
        return waddnstr(win, line, length);

    char *text = malloc((size_t)length + 1);
    int result = ERR;
    if (text && vsnprintf(text, (size_t)length + 1, format, arguments) == length)
        result = waddnstr(win, text, length);
    free(text);
    return result;
}

int vwprintw(WINDOW *win, const char *format, va_list arguments)
{
    return vw_printw(win, format, arguments);
}

int printw(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int result = vw_printw(stdscr, format, arguments);
    va_end(arguments);
    return result;
}

int wprintw(WINDOW *win, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int result = vw_printw(win, format, arguments);
    va_end(arguments);
    return result;
}

int mvprintw(int y, int x, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int result = move(y, x) == ERR ? ERR : vw_printw(stdscr, format, arguments);
    va_end(arguments);
    return result;
}

int mvwprintw(WINDOW *win, int y, int x, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int result = wmove(win, y, x) == ERR ? ERR : vw_printw(win, format, arguments);
    va_end(arguments);
    return result;
}
