/*
 * The stdscr, mv and mvw forms of a function, as real functions that call its w form:
 *
 *   VTC_FORMS(addch, (chtype ch), (ch))   addch, mvaddch and mvwaddch, from waddch
 *   VTC_FORMS_VOID(delch)                 the same, where the window is the only parameter
 *   VTC_STDSCR_FORM(scrl, (int n), (n))   scrl alone, from wscrl
 *   VTC_STDSCR_FORM_VOID(erase)
 */
#ifndef VTC_WINDOW_FORMS_H
#define VTC_WINDOW_FORMS_H

#include <curses.h>

#define VTC_LIST(...) __VA_ARGS__

#define VTC_STDSCR_FORM(name, parameters, arguments)                                               \
    int name(VTC_LIST parameters)                                                                  \
    {                                                                                              \
        return w##name(stdscr, VTC_LIST arguments);                                                \
    }

#define VTC_STDSCR_FORM_VOID(name)                                                                 \
    int name(void)                                                                                 \
    {                                                                                              \
        return w##name(stdscr);                                                                    \
    }

#define VTC_FORMS(name, parameters, arguments)                                                     \
    VTC_STDSCR_FORM(name, parameters, arguments)                                                   \
    int mvw##name(WINDOW *win, int y, int x, VTC_LIST parameters)                                  \
    {                                                                                              \
        return wmove(win, y, x) == ERR ? ERR : w##name(win, VTC_LIST arguments);                   \
    }                                                                                              \
    int mv##name(int y, int x, VTC_LIST parameters)                                                \
    {                                                                                              \
        return mvw##name(stdscr, y, x, VTC_LIST arguments);                                        \
    }

#define VTC_FORMS_VOID(name)                                                                       \
    VTC_STDSCR_FORM_VOID(name)                                                                     \
    int mvw##name(WINDOW *win, int y, int x)                                                       \
    {                                                                                              \
        return wmove(win, y, x) == ERR ? ERR : w##name(win);                                       \
    }                                                                                              \
    int mv##name(int y, int x)                                                                     \
    {                                                                                              \
        return mvw##name(stdscr, y, x);                                                            \
    }

#endif
