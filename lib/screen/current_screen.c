/* Which screen is the current one, and the variables through which a program sees it. */
#include "screen/state.h"

SCREEN *vtc_current_screen;
SCREEN *vtc_all_screens;

WINDOW *curscr;
WINDOW *newscr;
int LINES;
int COLS;
int COLORS;
int COLOR_PAIRS;
int ESCDELAY = VTC_DEFAULT_ESCAPE_DELAY;

void vtc_screen_set_globals(const SCREEN *screen)
{
    static const SCREEN none;
    if (screen != vtc_current_screen)
        return;
    if (!screen)
        screen = &none;
    stdscr = screen->standard;
    newscr = screen->wanted;
    curscr = screen->shown;
    LINES = screen->context.lines;
    COLS = screen->context.cols;
    COLORS = screen->colors.count;
    COLOR_PAIRS = screen->context.pairs;
}

bool vtc_screen_exists(const SCREEN *screen)
{
    for (const SCREEN *known = vtc_all_screens; known; known = known->next)
        if (known == screen)
            return true;
    return false;
}

void vtc_screen_make_current(SCREEN *screen)
{
    if (vtc_current_screen) {
        vtc_current_screen->tab_size = TABSIZE;
        vtc_current_screen->escape_delay = ESCDELAY;
    }
    vtc_current_screen = screen;
    vtc_terminal_make_current(screen ? screen->terminal : NULL);
    TABSIZE = screen ? screen->tab_size : VTC_DEFAULT_TAB_SIZE;
    ESCDELAY = screen ? screen->escape_delay : VTC_DEFAULT_ESCAPE_DELAY;
    vtc_screen_set_globals(screen);
}

SCREEN *set_term(SCREEN *screen)
{
    SCREEN *previous = vtc_current_screen;
    if (screen && !vtc_screen_exists(screen))
        return NULL;
    vtc_screen_make_current(screen);
    return previous;
}

int set_tabsize(int size)
{
    if (size <= 0)
        return ERR;
    TABSIZE = size;
    return OK;
}

int set_escdelay(int milliseconds)
{
    if (milliseconds < 0)
        return ERR;
    ESCDELAY = milliseconds;
    return OK;
}

int get_escdelay(void)
{
    return ESCDELAY;
}

bool isendwin(void)
{
    return vtc_current_screen && vtc_current_screen->ended;
}

int use_screen(SCREEN *screen, NCURSES_SCREEN_CB function, void *data)
{
    if (!function || !vtc_screen_exists(screen))
        return ERR;
    SCREEN *previous = set_term(screen);
    int result = function(screen, data);
    set_term(previous);
    return result;
}

int use_window(WINDOW *win, NCURSES_WINDOW_CB function, void *data)
{
    return win && function ? function(win, data) : ERR;
}
