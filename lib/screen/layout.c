/* Where windows lie on the terminal: ripped-off lines, the standard windows, and new ones. */
#include "screen/state.h"

#include <string.h>

static struct vtc_ripoff requests[VTC_MAX_RIPOFFS];
static int request_count;

int ripoffline(int line, int (*init)(WINDOW *win, int cols))
{
    if (line == 0)
        return OK;
    if (!init || request_count == VTC_MAX_RIPOFFS)
        return ERR;
    requests[request_count++] = (struct vtc_ripoff){.bottom = line < 0, .lines = 1, .init = init};
    return OK;
}

void vtc_layout_take_requests(SCREEN *screen)
{
    screen->ripoffs[0] = (struct vtc_ripoff){.bottom = true};
    memcpy(screen->ripoffs + 1, requests, sizeof requests);
    screen->ripoff_count = 1 + request_count;
    request_count = 0;
}

static WINDOW *fixed_window(SCREEN *screen, int lines, int y)
{
    WINDOW *win = vtc_window_new(&screen->context, lines, screen->terminal->cols, y, 0);
    if (win)
        win->is_fixed = true;
    return win;
}

bool vtc_layout_create(SCREEN *screen)
{
    int rows = screen->terminal->rows;
    for (int i = 0; i < screen->ripoff_count; i++) {
        struct vtc_ripoff *rip = &screen->ripoffs[i];
        if (rip->lines == 0 || rip->lines >= screen->context.lines)
            continue;
        int y = rip->bottom ? rows - screen->bottom_lines - rip->lines : screen->top_lines;
        rip->window = fixed_window(screen, rip->lines, y);
        if (!rip->window)
            return false;
        *(rip->bottom ? &screen->bottom_lines : &screen->top_lines) += rip->lines;
        screen->context.lines -= rip->lines;
    }
    screen->fitted = vtc_screen_area(screen);
    screen->wanted = fixed_window(screen, rows, 0);
    screen->shown = fixed_window(screen, rows, 0);
    screen->standard = fixed_window(screen, screen->context.lines, 0);
    return screen->wanted && screen->shown && screen->standard;
}

bool vtc_layout_is_outside_area(const SCREEN *screen, const WINDOW *win)
{
    while (win->parent)
        win = win->parent;
    return win->is_fixed && win != screen->standard;
}

int vtc_layout_origin(const SCREEN *screen, const WINDOW *win)
{
    return vtc_layout_is_outside_area(screen, win) ? 0 : screen->top_lines;
}

struct vtc_rect vtc_layout_place(const WINDOW *win)
{
    struct vtc_rect place = win->is_pad ? win->pad_view : vtc_window_rect(win);
    place.y += vtc_layout_origin(vtc_screen_of(win), win);
    return place;
}

WINDOW *newwin(int lines, int cols, int y, int x)
{
    if (!vtc_current_screen || y < 0 || x < 0)
        return NULL;
    struct vtc_context *context = &vtc_current_screen->context;
    return vtc_window_new(context, lines ? lines : context->lines - y,
                          cols ? cols : context->cols - x, y, x);
}

WINDOW *newpad(int lines, int cols)
{
    if (!vtc_current_screen)
        return NULL;
    WINDOW *pad = vtc_window_new(&vtc_current_screen->context, lines, cols, 0, 0);
    if (pad)
        pad->is_pad = true;
    return pad;
}

/* A function gets a null window if its line could not be had. */
void vtc_layout_call_init_functions(SCREEN *screen)
{
    for (int i = 1; i < screen->ripoff_count; i++)
        screen->ripoffs[i].init(screen->ripoffs[i].window, screen->context.cols);
}
