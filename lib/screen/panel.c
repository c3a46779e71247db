/*
 * The panel library of panel(3CURSES): windows in a stack above stdscr.
 *
 * A screen lists all its panels from the bottom up, the hidden ones too. A panel that a program
 * passes is looked up in these lists first, so one that was deleted is an error and not a crash.
 */
#include "panel.h"

#include <stdlib.h>

#include "screen/state.h"

struct vtc_panel {
    SCREEN *screen;
    WINDOW *window; /* NULL once the program has deleted it */
    const void *user;
    bool hidden;
    struct vtc_rect drawn; /* the part of the terminal where update_panels last put it */
    PANEL *above;
};

/* The pointer that lists the panel, or NULL if there is no such panel. */
static PANEL **link_to(const PANEL *panel)
{
    for (SCREEN *screen = vtc_all_screens; screen; screen = screen->next)
        for (PANEL **link = &screen->panels; *link; link = &(*link)->above)
            if (*link == panel)
                return link;
    return NULL;
}

/*
 * Touches the window's lines that meet a part of the terminal. A column next to that part counts,
 * since it may hold the other half of a wide character.
 */
static void touch_lines_at(WINDOW *win, struct vtc_rect part)
{
    struct vtc_rect place = vtc_layout_place(win);
    int top = vtc_max(part.y, place.y);
    int bottom = vtc_min(part.y + part.lines, place.y + place.lines);
    if (top < bottom && part.x <= place.x + place.cols && place.x <= part.x + part.cols)
        touchline(win, win->pad_y + top - place.y, bottom - top);
}

static void touch_panels_at(PANEL *lowest, struct vtc_rect part)
{
    for (PANEL *panel = lowest; panel; panel = panel->above)
        if (panel->window && !panel->hidden)
            touch_lines_at(panel->window, part);
}

/* The next update_panels draws anew whatever lies where the panel was. */
static void uncover(PANEL *panel)
{
    touch_lines_at(panel->screen->standard, panel->drawn);
    touch_panels_at(panel->screen->panels, panel->drawn);
    panel->drawn = (struct vtc_rect){0};
}

/* Programs often delete a window before its panel. */
static void forget_window(WINDOW *win)
{
    for (PANEL *panel = vtc_screen_of(win)->panels; panel; panel = panel->above)
        if (panel->window == win)
            panel->window = NULL;
}

void vtc_panels_free(SCREEN *screen)
{
    while (screen->panels) {
        PANEL *panel = screen->panels;
        screen->panels = panel->above;
        free(panel);
    }
}

static void insert(PANEL *panel, bool on_top)
{
    PANEL **link = &panel->screen->panels;
    while (on_top && *link)
        link = &(*link)->above;
    panel->above = *link;
    panel->hidden = false;
    *link = panel;
}

PANEL *new_panel(WINDOW *win)
{
    PANEL *panel = win ? malloc(sizeof *panel) : NULL;
    if (!panel)
        return NULL;
    *panel = (PANEL){.screen = vtc_screen_of(win), .window = win};
    win->context->before_free = forget_window;
    insert(panel, true);
    return panel;
}

static bool take_out(PANEL *panel)
{
    PANEL **link = link_to(panel);
    if (!link)
        return false;
    *link = panel->above;
    uncover(panel);
    return true;
}

int del_panel(PANEL *panel)
{
    if (!take_out(panel))
        return ERR;
    free(panel);
    return OK;
}

static int restack(PANEL *panel, bool on_top)
{
    if (!take_out(panel))
        return ERR;
    insert(panel, on_top);
    return OK;
}

int top_panel(PANEL *panel)
{
    return restack(panel, true);
}

int show_panel(PANEL *panel)
{
    return restack(panel, true);
}

int bottom_panel(PANEL *panel)
{
    return restack(panel, false);
}

int hide_panel(PANEL *panel)
{
    if (!link_to(panel))
        return ERR;
    panel->hidden = true;
    uncover(panel);
    return OK;
}

int panel_hidden(const PANEL *panel)
{
    return link_to(panel) ? panel->hidden : ERR;
}

WINDOW *panel_window(const PANEL *panel)
{
    return link_to(panel) ? panel->window : NULL;
}

int replace_panel(PANEL *panel, WINDOW *win)
{
    if (!link_to(panel) || !win || vtc_screen_of(win) != panel->screen)
        return ERR;
    panel->window = win;
    uncover(panel);
    return OK;
}

int move_panel(PANEL *panel, int y, int x)
{
    return mvwin(panel_window(panel), y, x);
}

int set_panel_userptr(PANEL *panel, const void *pointer)
{
    if (!link_to(panel))
        return ERR;
    panel->user = pointer;
    return OK;
}

const void *panel_userptr(const PANEL *panel)
{
    return link_to(panel) ? panel->user : NULL;
}

static PANEL *lowest_visible(PANEL *from)
{
    while (from && from->hidden)
        from = from->above;
    return from;
}

/* With `limit` NULL, the highest of all. */
static PANEL *highest_visible_below(const SCREEN *screen, const PANEL *limit)
{
    PANEL *highest = NULL;
    for (PANEL *panel = screen->panels; panel != limit; panel = panel->above)
        if (!panel->hidden)
            highest = panel;
    return highest;
}

PANEL *ground_panel(SCREEN *screen)
{
    screen = screen ? screen : vtc_current_screen;
    return vtc_screen_exists(screen) ? lowest_visible(screen->panels) : NULL;
}

PANEL *ceiling_panel(SCREEN *screen)
{
    screen = screen ? screen : vtc_current_screen;
    return vtc_screen_exists(screen) ? highest_visible_below(screen, NULL) : NULL;
}

PANEL *panel_above(const PANEL *panel)
{
    if (!panel)
        return ground_panel(NULL);
    return panel_hidden(panel) == FALSE ? lowest_visible(panel->above) : NULL;
}

PANEL *panel_below(const PANEL *panel)
{
    if (!panel)
        return ceiling_panel(NULL);
    return panel_hidden(panel) == FALSE ? highest_visible_below(panel->screen, panel) : NULL;
}

/* Notices a window that was moved, resized, deleted or shown since the last update. */
static void follow_window(PANEL *panel)
{
    struct vtc_rect place = panel->window ? vtc_layout_place(panel->window) : (struct vtc_rect){0};
    struct vtc_rect drawn = panel->drawn;
    if (place.y == drawn.y && place.x == drawn.x && place.lines == drawn.lines &&
        place.cols == drawn.cols)
        return;
    uncover(panel);
    touchwin(panel->window);
    panel->drawn = place;
}

/* Copies a window to newscr. The panels above it are then due wherever it drew. */
static void stage_under(WINDOW *win, PANEL *above)
{
    struct vtc_rect place = vtc_layout_place(win);
    struct vtc_rect line = place;
    line.lines = 1;
    wsyncdown(win);
    for (int y = 0; y < place.lines; y++, line.y++)
        if (win->is_pad || is_linetouched(win, y))
            touch_panels_at(above, line);

    struct vtc_rect view = win->pad_view;
    if (win->is_pad)
        pnoutrefresh(win, win->pad_y, win->pad_x, view.y, view.x, view.y + view.lines - 1,
                     view.x + view.cols - 1);
    else
        wnoutrefresh(win);
}

void update_panels(void)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen)
        return;
    PANEL *lowest = lowest_visible(screen->panels);
    for (PANEL *panel = lowest; panel; panel = lowest_visible(panel->above))
        follow_window(panel);
    /* Staging a window forgets its changes, so subwindows take theirs over first. */
    for (PANEL *panel = lowest; panel; panel = lowest_visible(panel->above))
        wsyncdown(panel->window);
    stage_under(screen->standard, lowest);
    for (PANEL *panel = lowest; panel; panel = lowest_visible(panel->above))
        if (panel->window)
            stage_under(panel->window, panel->above);
}
