/* Changes of the terminal's size, and how windows and ripped-off lines follow them. */
#include "screen/labels.h"
#include "screen/state.h"

#include <panel.h>

/* A window that spanned the area goes on doing so; no other may be larger than it. */
static int follow_extent(int extent, int before, int after, int room)
{
    if (extent == before || extent > after)
        extent = after;
    return vtc_min(extent, room);
}

static bool resize_window(WINDOW *win, struct vtc_rect before, const struct vtc_context *after)
{
    const WINDOW *parent = win->parent;
    int lines = follow_extent(win->lines, before.lines, after->lines,
                              parent ? parent->lines - win->parent_y : INT_MAX);
    int cols = follow_extent(win->cols, before.cols, after->cols,
                             parent ? parent->cols - win->parent_x : INT_MAX);
    return (lines == win->lines && cols == win->cols) || wresize(win, lines, cols) == OK;
}

static bool resize_ripoffs(SCREEN *screen)
{
    bool done = true;
    int y = screen->top_lines + screen->context.lines + screen->bottom_lines;
    for (int i = 0; i < screen->ripoff_count; i++) {
        WINDOW *win = screen->ripoffs[i].window;
        if (!win)
            continue;
        if (screen->ripoffs[i].bottom)
            win->begin_y = y -= win->lines;
        done &= wresize(win, win->lines, screen->context.cols) == OK;
        touchwin(win);
    }
    return done;
}

/* Puts a subwindow over its parent's cells again, if it is in a ripped-off line or out of view. */
static void place_subwindow(const SCREEN *screen, WINDOW *win)
{
    if (vtc_layout_is_outside_area(screen, win) || win->begin_y >= screen->context.lines)
        win->begin_y = win->parent->begin_y + win->parent_y;
    if (win->begin_x >= screen->context.cols)
        win->begin_x = win->parent->begin_x + win->parent_x;
}

static bool resize_windows(SCREEN *screen)
{
    bool done = resize_ripoffs(screen);
    WINDOW *win = screen->context.windows;
    while (win->next)
        win = win->next;
    for (; win; win = win->previous) { /* oldest first, so parents before their subwindows */
        if (win->is_pad || (win->is_fixed && win != screen->standard))
            continue;
        if (win->parent)
            place_subwindow(screen, win);
        done &= resize_window(win, screen->fitted, &screen->context);
    }
    if (done)
        screen->fitted = vtc_screen_area(screen);
    return done;
}

/* A resize changes stdscr, and getch may show that over the panels before they are next updated. */
static void touch_panels(SCREEN *screen)
{
    for (const PANEL *panel = ground_panel(screen); panel; panel = panel_above(panel))
        touchwin(panel_window(panel));
}

static bool differs(const SCREEN *screen, int rows, int cols)
{
    return rows != screen->terminal->rows || cols != screen->terminal->cols ||
           screen->fitted.lines != screen->context.lines || screen->fitted.cols != cols;
}

static bool resize(SCREEN *screen, int rows, int cols)
{
    if (!vtc_window_size_is_valid(rows, cols))
        return false;
    if (!differs(screen, rows, cols))
        return true;
    if (!vtc_update_resize(screen->update, rows, cols))
        return false;

    int lines = rows - screen->top_lines - screen->bottom_lines;
    screen->context.lines = vtc_max(lines, 1);
    screen->context.cols = cols;
    vtc_terminal_set_size(screen->terminal, rows, cols);
    bool done = resize_windows(screen);
    touch_panels(screen);
    vtc_labels_arrange(screen);
    vtc_signals_prepare(screen);
    vtc_screen_set_globals(screen);
    return done;
}

/* Redraws the ripped-off lines, since the program may not know that they moved. Keeps the cursor.
 */
static void stage_ripoffs(SCREEN *screen)
{
    WINDOW *wanted = screen->wanted;
    const WINDOW before = *wanted;
    for (int i = 1; i < screen->ripoff_count; i++)
        wnoutrefresh(screen->ripoffs[i].window);
    vtc_labels_stage(screen);
    wmove(wanted, before.y, before.x);
    leaveok(wanted, before.leaveok);
}

static bool resize_and_queue_key(SCREEN *screen, int rows, int cols)
{
    bool changing = differs(screen, rows, cols);
    if (!resize(screen, rows, cols))
        return false;
    if (changing)
        stage_ripoffs(screen);
    /* Several resizes before the program reads a key give one KEY_RESIZE. */
    struct vtc_keyboard *keyboard = &screen->input.keyboard;
    if (keyboard->pushed_count == 0 || keyboard->pushed[keyboard->pushed_count - 1] != KEY_RESIZE)
        vtc_keyboard_push(keyboard, KEY_RESIZE);
    return true;
}

void vtc_resize_follow_terminal(SCREEN *screen)
{
    if (!screen->terminal->use_env && !screen->terminal->use_tioctl)
        return;
    int rows = screen->terminal->rows;
    int cols = screen->terminal->cols;
    vtc_terminal_measure(screen->terminal, &rows, &cols);
    if (screen->filtered)
        rows = 1;
    if (differs(screen, rows, cols))
        resize_and_queue_key(screen, rows, cols);
}

int resize_term(int lines, int cols)
{
    return vtc_status(vtc_current_screen && resize(vtc_current_screen, lines, cols));
}

int resizeterm(int lines, int cols)
{
    return vtc_status(vtc_current_screen && resize_and_queue_key(vtc_current_screen, lines, cols));
}

bool is_term_resized(int lines, int cols)
{
    return vtc_current_screen && lines > 0 && cols > 0 && differs(vtc_current_screen, lines, cols);
}
