/* Faults in the output options. */
#include "faulty.h"

typedef int set_option(WINDOW *win, bool on);
typedef bool get_option(const WINDOW *win);

set_option REAL(clearok);

/* No fault at all: the port uses none of the freedom that idlok, idcok and leaveok give it. */
static bool is_cautious(void)
{
    return fault("port", "is cautious");
}

/* The faults that any option can have. */
static int set(const char *name, set_option *real, get_option *get, WINDOW *win, bool on)
{
    if (!win)
        return fault(name, "accepts a null window") ? OK : real(win, on);
    if (fault(name, "is ignored") || (fault(name, "sticks on") && !on))
        return OK;
    if (fault(name, "is inverted"))
        on = !on;
    if (fault(name, "toggles when set again") && on == get(win))
        on = !on;
    if (fault(name, "goes to the parent too") && wgetparent(win))
        real(wgetparent(win), on);
    if (fault(name, "is ignored on subwindows") && is_subwin(win))
        return OK;
    if (fault(name, "is ignored on pads") && is_pad(win))
        return OK;
    if (fault(name, "cancels clearok"))
        REAL(clearok)(win, FALSE);
    if (fault(name, "resets the attributes"))
        wattrset(win, A_NORMAL);
    if (fault(name, "goes to stdscr") && win != curscr)
        win = stdscr;
    if (fault(name, "goes to stdscr too"))
        real(stdscr, on);
    if (fault(name, "homes the cursor"))
        wmove(win, 0, 0);
    if (fault(name, "erases the window") && win != curscr)
        werase(win);

    int status = real(win, on);
    if (fault(name, "refreshes"))
        wrefresh(win);
    return fault(name, "returns ERR") || (fault(name, "returns ERR for FALSE") && !on) ? ERR
                                                                                       : status;
}

static WINDOW *always_cleared;

WRAP(int, clearok, (WINDOW * win, bool on))
{
    if (win == curscr && fault("clearok", "is ignored on curscr"))
        return OK;
    if (win && getmaxy(win) < LINES && fault("clearok", "is ignored on small windows"))
        return OK;
    if (win && fault("clearok", "fires with any window"))
        win = curscr;
    if (win && on && fault("clearok", "repaints without clearing"))
        return redrawwin(win);
    if (fault("clearok", "never resets"))
        always_cleared = on ? win : NULL;
    return set("clearok", REAL(clearok), is_cleared, win, on);
}

WRAP(int, idlok, (WINDOW * win, bool on))
{
    if (win && fault("idlok", "sets scrollok"))
        scrollok(win, on);
    return set("idlok", REAL(idlok), is_idlok, win, on && !is_cautious());
}

WRAP(int, leaveok, (WINDOW * win, bool on))
{
    if (fault("leaveok", "hides the cursor"))
        curs_set(!on);
    if (fault("leaveok", "shows the cursor") && !on)
        curs_set(1);
    return set("leaveok", REAL(leaveok), is_leaveok, win, on && !is_cautious());
}

WRAP(int, scrollok, (WINDOW * win, bool on))
{
    if (fault("scrollok", "sets idlok"))
        REAL(idlok)(win, on);
    return set("scrollok", REAL(scrollok), is_scrollok, win, on);
}

static set_option real_idcok, real_immedok;

WRAP(void, idcok, (WINDOW * win, bool on))
{
    set("idcok", real_idcok, is_idcok, win, on && !is_cautious());
}

WRAP(void, immedok, (WINDOW * win, bool on))
{
    set("immedok", real_immedok, is_immedok, win, on);
}

static int real_idcok(WINDOW *win, bool on)
{
    REAL(idcok)(win, on);
    return OK;
}

static int real_immedok(WINDOW *win, bool on)
{
    REAL(immedok)(win, on);
    return OK;
}

static WINDOW *spoil_defaults(WINDOW *win, const char *problem)
{
    static const struct {
        const char *name;
        set_option *real;
    } options[] = {
        {"clearok", REAL(clearok)}, {"idlok", REAL(idlok)},       {"immedok", real_immedok},
        {"leaveok", REAL(leaveok)}, {"scrollok", REAL(scrollok)},
    };

    for (size_t i = 0; win && i < sizeof options / sizeof options[0]; i++)
        if (fault(options[i].name, problem))
            options[i].real(win, TRUE);
    if (win && is_cautious())
        real_idcok(win, FALSE);
    return win;
}

WRAP(WINDOW *, initscr, (void))
{
    WINDOW *win = spoil_defaults(REAL(initscr)(), "starts on in stdscr");

    if (fault("nl", "starts off"))
        nonl();
    return win;
}

WRAP(WINDOW *, newwin, (int rows, int cols, int y, int x))
{
    return spoil_defaults(REAL(newwin)(rows, cols, y, x), "starts on in new windows");
}

WRAP(int, wrefresh, (WINDOW * win))
{
    if (win && win == always_cleared)
        REAL(clearok)(win, TRUE);
    if (is_leaveok(win) && fault("leaveok", "moves the window's cursor"))
        wmove(win, 0, 0);
    return REAL(wrefresh)(win);
}

WRAP(int, wsetscrreg, (WINDOW * win, int top, int bottom))
{
    if (!win || fault("setscrreg", "is ignored"))
        return win ? OK : ERR;
    if (fault("setscrreg", "wants the cursor inside") &&
        (getcury(win) < top || getcury(win) > bottom))
        return ERR;
    if (fault("setscrreg", "counts from the screen's top")) {
        top -= getbegy(win);
        bottom -= getbegy(win);
    }
    top += fault("setscrreg", "is off by one at the top");
    bottom -= fault("setscrreg", "is off by one at the bottom");
    if (fault("setscrreg", "homes the cursor"))
        wmove(win, 0, 0);
    if (fault("setscrreg", "sets scrollok"))
        REAL(scrollok)(win, TRUE);
    if (fault("setscrreg", "accepts one line too many") && bottom == getmaxy(win))
        bottom--;
    return REAL(wsetscrreg)(fault("setscrreg", "goes to stdscr") ? stdscr : win, top, bottom);
}

WRAP(int, endwin, (void))
{
    if (fault("endwin", "resets scrollok"))
        REAL(scrollok)(stdscr, FALSE);
    return REAL(endwin)();
}

WRAP(int, nl, (void))
{
    return fault("nl", "is ignored") ? OK : REAL(nl)();
}

WRAP(int, nonl, (void))
{
    return fault("nonl", "is ignored") ? OK : REAL(nonl)();
}

/* Calls from within one object file are not wrapped, so these go the long way round. */
WRAP(int, refresh, (void))
{
    return __wrap_wrefresh(stdscr);
}

WRAP(int, setscrreg, (int top, int bottom))
{
    return __wrap_wsetscrreg(stdscr, top, bottom);
}
