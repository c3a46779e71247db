/* The panel library: windows in a stack. It is part of libvtcurses. */
#ifndef VTCURSES_PANEL_H
#define VTCURSES_PANEL_H

#include "curses.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct vtc_panel PANEL;

PANEL *new_panel(WINDOW *win);
int del_panel(PANEL *panel);
void update_panels(void);

int top_panel(PANEL *panel);
int bottom_panel(PANEL *panel);
int show_panel(PANEL *panel);
int hide_panel(PANEL *panel);
int panel_hidden(const PANEL *panel);

WINDOW *panel_window(const PANEL *panel);
int replace_panel(PANEL *panel, WINDOW *win);
int move_panel(PANEL *panel, int y, int x);

/* Of NULL, these give the bottom and the top panel. */
PANEL *panel_above(const PANEL *panel);
PANEL *panel_below(const PANEL *panel);
PANEL *ground_panel(SCREEN *screen);
PANEL *ceiling_panel(SCREEN *screen);

int set_panel_userptr(PANEL *panel, const void *pointer);
const void *panel_userptr(const PANEL *panel);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
