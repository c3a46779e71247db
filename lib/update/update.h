/*
 * Makes the terminal show what the program wants, in few bytes.
 *
 * Two screens of cells are kept: wanted (newscr), which staging copies windows into, and shown
 * (curscr), which is what the terminal displays. vtc_update_run sends the difference.
 */
#ifndef VTC_UPDATE_UPDATE_H
#define VTC_UPDATE_UPDATE_H

#include <stdbool.h>

#include "curses.h"
#include "tty/tty.h"

struct vtc_update;

/* A rectangle of a window, and where on the physical screen it goes. */
struct vtc_view {
    int window_row, window_col;
    int screen_row, screen_col;
    int rows, cols;
};

/*
 * wanted and shown are blank windows of the terminal's size, which the caller owns and publishes
 * as newscr and curscr. They and the tty outlive the result. NULL if memory ran out.
 */
struct vtc_update *vtc_update_new(struct vtc_tty *tty, WINDOW *wanted, WINDOW *shown);
void vtc_update_free(struct vtc_update *update);

/*
 * Resizes the tty and both screens; wanted keeps what fits, and the next run repaints.
 * False, with the size unchanged, if memory ran out.
 */
bool vtc_update_resize(struct vtc_update *update, int rows, int cols);

/*
 * Enter: smcup, enacs, the cursor's visibility, and the next run repaints. Leave: plain pen, the
 * cursor to the lower left corner and visible, rmcup. Neither flushes, nor sends smkx, rmkx or oc.
 */
void vtc_update_enter(struct vtc_update *update);
void vtc_update_leave(struct vtc_update *update);

/*
 * wnoutrefresh and pnoutrefresh. Copies the window's changes to wanted and untouches them, takes
 * and resets its clearok, notes its idlok, idcok and leaveok, and places the cursor. The view is
 * clipped to the window and the screen. A pad is copied whether touched or not; if its cursor is
 * outside the view, the screen's cursor stays where it was. Not for curscr: use vtc_update_repaint.
 */
void vtc_update_stage(struct vtc_update *update, WINDOW *window, const struct vtc_view *view);

/*
 * doupdate, with one flush. It repaints if clearok is set on wanted or shown, and resets both.
 * The cursor goes to wanted's, unless wanted has leaveok, so setsyx and getsyx need only wanted.
 * False if output was lost; the next run then repaints.
 */
bool vtc_update_run(struct vtc_update *update);

/* Call it after vtc_tty_follow_entry. */
void vtc_update_follow_entry(struct vtc_update *update);

/* The next run assumes nothing about the terminal: it clears it and paints everything. */
void vtc_update_repaint(struct vtc_update *update);

/* wredrawln: this part of the terminal is corrupt, so the next run paints it anew. Clipped. */
void vtc_update_redraw(struct vtc_update *update, int row, int col, int rows, int cols);

/* The caller has written cells of shown itself (scr_init, scr_set): the terminal shows those. */
void vtc_update_adopt_shown(struct vtc_update *update);

/* start_color: the pairs below this number now have colours of their own. */
void vtc_update_start_color(struct vtc_update *update, int pairs);

/* init_pair: the next run repaints the cells that it changes. False if memory ran out. */
bool vtc_update_set_pair(struct vtc_update *update, int pair, int foreground, int background);

#endif
