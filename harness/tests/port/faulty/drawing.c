/* Faults in drawing, and in how drawing meets the options. */
#include "faulty.h"

/* Wraps the w form of a function without parameters, and sends its stdscr form there too. */
#define WRAP_BOTH(name)                                                                            \
    int __wrap_w##name(WINDOW *win);                                                               \
    WRAP(int, name, (void))                                                                        \
    {                                                                                              \
        return __wrap_w##name(stdscr);                                                             \
    }                                                                                              \
    WRAP(int, w##name, (WINDOW * win))

static int without_immedok(int (*real)(WINDOW *), WINDOW *win)
{
    bool was_on = is_immedok(win);

    immedok(win, FALSE);
    int status = real(win);
    immedok(win, was_on);
    return status;
}

WRAP_BOTH(erase)
{
    if (fault("erase", "sets clearok"))
        clearok(win, TRUE);
    if (fault("erase", "cancels clearok"))
        clearok(win, FALSE);
    if (fault("erase", "resets the region"))
        wsetscrreg(win, 0, getmaxy(win) - 1);
    return fault("immedok", "misses erase") ? without_immedok(REAL(werase), win)
                                            : REAL(werase)(win);
}

WRAP_BOTH(clear)
{
    int y = getcury(win), x = getcurx(win);
    int status = fault("clear", "only erases") ? REAL(werase)(win) : REAL(wclear)(win);

    if (fault("clear", "leaves the cursor"))
        wmove(win, y, x);
    return status;
}

WRAP_BOTH(clrtoeol)
{
    int y = getcury(win), x = getcurx(win);

    if (!fault("clrtoeol", "spares the cursor's cell") || wmove(win, y, x + 1) == ERR)
        return REAL(wclrtoeol)(win);
    REAL(wclrtoeol)(win);
    return wmove(win, y, x);
}

WRAP_BOTH(delch)
{
    return fault("immedok", "misses delch") ? without_immedok(REAL(wdelch), win)
                                            : REAL(wdelch)(win);
}

WRAP_BOTH(deleteln)
{
    if (fault("deleteln", "moves the cursor"))
        wmove(win, getcury(win), 0);
    return REAL(wdeleteln)(win);
}

WRAP_BOTH(standend)
{
    return fault("standend", "keeps other attributes") ? wattroff(win, A_STANDOUT)
                                                       : REAL(wstandend)(win);
}

WRAP(int, addstr, (const char *text))
{
    int status = REAL(addstr)(text);

    if (is_scrollok(stdscr) && fault("scrollok", "refreshes on scrolling") &&
        getcury(stdscr) == LINES - 1)
        refresh();
    return fault("addstr", "hides errors") ? OK : status;
}

WRAP(int, add_wch, (const cchar_t *cell))
{
    if (fault("add_wch", "never scrolls"))
        scrollok(stdscr, FALSE);
    if (fault("add_wch", "ignores the window's attributes"))
        attrset(A_NORMAL);
    if (fault("immedok", "misses add_wch"))
        immedok(stdscr, FALSE);
    return REAL(add_wch)(cell);
}

WRAP(int, keypad, (WINDOW * win, bool on))
{
    return fault("keypad", "sticks on") && !on ? OK : REAL(keypad)(win, on);
}

WRAP(int, touchwin, (WINDOW * win))
{
    if (fault("touchwin", "sets clearok"))
        clearok(win, TRUE);
    return fault("touchwin", "is ignored") ? OK : REAL(touchwin)(win);
}

WRAP(int, overlay, (const WINDOW *source, WINDOW *target))
{
    return fault("overlay", "is opaque") ? overwrite(source, target)
                                         : REAL(overlay)(source, target);
}

WRAP(int, box, (WINDOW * win, chtype vertical, chtype horizontal))
{
    bool swaps = fault("box", "swaps its sides");

    return REAL(box)(win, swaps ? horizontal : vertical, swaps ? vertical : horizontal);
}

WRAP(int, wscrl, (WINDOW * win, int lines))
{
    return REAL(wscrl)(win, fault("wscrl", "only scrolls up") ? abs(lines) : lines);
}

WRAP(int, init_pair, (short pair, short foreground, short background))
{
    if (fault("init_pair", "drops bright colours") && foreground >= 8)
        foreground %= 8;
    return REAL(init_pair)(pair, foreground, background);
}

WRAP(int, prefresh, (WINDOW * pad, int pad_y, int pad_x, int top, int left, int bottom, int right))
{
    if (fault("prefresh", "leaves the cursor behind"))
        leaveok(pad, TRUE);
    right -= fault("prefresh", "is off by one");
    return REAL(prefresh)(pad, pad_y, pad_x, top, left, bottom, right);
}
