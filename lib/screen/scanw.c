/* Reading a line and converting it. The result is the number of conversions, as in ncurses. */
#include "screen/line_editor.h"

int vw_scanw(WINDOW *win, const char *format, va_list arguments)
{
    char line[VTC_LINE_MAX + 1];
    if (!format || wgetnstr(win, line, VTC_LINE_MAX) == ERR)
        return ERR;
    int count = vsscanf(line, format, arguments); /* NOLINT(cert-err34-c): the caller's format */
    return count == EOF ? ERR : count;
}

int vwscanw(WINDOW *win, const char *format, va_list arguments)
{
    return vw_scanw(win, format, arguments);
}

#define SCAN_IF(moved, win)                                                                        \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    int result = (moved) == ERR ? ERR : vw_scanw(win, format, arguments);                          \
    va_end(arguments);                                                                             \
    return result

int scanw(const char *format, ...)
{
    SCAN_IF(OK, stdscr);
}

int wscanw(WINDOW *win, const char *format, ...)
{
    SCAN_IF(OK, win);
}

int mvscanw(int y, int x, const char *format, ...)
{
    SCAN_IF(move(y, x), stdscr);
}

int mvwscanw(WINDOW *win, int y, int x, const char *format, ...)
{
    SCAN_IF(wmove(win, y, x), win);
}
