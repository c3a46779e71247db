/*
 * The least that any curses has to do for workloads.c: format what printw is given, and write once
 * a frame. It draws nothing, so its time is that of the program, of libc and of the kernel.
 */
#include <curses.h>
#include <stdlib.h>
#include <unistd.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters) */

int LINES, COLS;
WINDOW *stdscr;

static char formatted[1024];

static int size_from(const char *variable)
{
    const char *text = getenv(variable);
    if (!text)
        exit(EXIT_FAILURE);
    return (int)strtol(text, NULL, 10);
}

WINDOW *initscr(void)
{
    LINES = size_from("LINES");
    COLS = size_from("COLUMNS");
    return stdscr;
}

/* The workloads only pass a window on, and test it against NULL. */
WINDOW *newwin(int lines, int cols, int y, int x)
{
    return (WINDOW *)formatted;
}

int doupdate(void)
{
    return write(STDOUT_FILENO, formatted, 1) == 1 ? OK : ERR;
}

#define FORMATS(name, ...)                                                                         \
    int name(__VA_ARGS__, ...)                                                                     \
    {                                                                                              \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        int length = vsnprintf(formatted, sizeof formatted, format, arguments);                    \
        va_end(arguments);                                                                         \
        return length < 0 ? ERR : OK;                                                              \
    }

FORMATS(printw, const char *format)
FORMATS(mvprintw, int y, int x, const char *format)

#define IDLE(name, ...)                                                                            \
    int name(__VA_ARGS__)                                                                          \
    {                                                                                              \
        return OK;                                                                                 \
    }

IDLE(addch, chtype ch)
IDLE(addnstr, const char *text, int n)
IDLE(addstr, const char *text)
IDLE(attroff, int attrs)
IDLE(attron, int attrs)
IDLE(attrset, int attrs)
IDLE(box, WINDOW *win, chtype vertical, chtype horizontal)
IDLE(clearok, WINDOW *win, bool on)
IDLE(clrtoeol, void)
IDLE(endwin, void)
IDLE(erase, void)
IDLE(idlok, WINDOW *win, bool on)
IDLE(init_pair, short pair, short foreground, short background)
IDLE(move, int y, int x)
IDLE(mvaddch, int y, int x, chtype ch)
IDLE(mvaddnstr, int y, int x, const char *text, int n)
IDLE(mvaddstr, int y, int x, const char *text)
IDLE(mvdelch, int y, int x)
IDLE(mvinsch, int y, int x, chtype ch)
IDLE(mvvline, int y, int x, chtype ch, int n)
IDLE(mvwaddstr, WINDOW *win, int y, int x, const char *text)
IDLE(mvwin, WINDOW *win, int y, int x)
IDLE(scrl, int n)
IDLE(scrollok, WINDOW *win, bool on)
IDLE(setscrreg, int top, int bottom)
IDLE(standend, void)
IDLE(standout, void)
IDLE(start_color, void)
IDLE(touchwin, WINDOW *win)
IDLE(use_default_colors, void)
IDLE(wattron, WINDOW *win, int attrs)
IDLE(wnoutrefresh, WINDOW *win)

/* NOLINTEND(misc-unused-parameters) */
