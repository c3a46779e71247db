/* The core joined to the emulator, which is set up to be the terminal that the entry describes. */
#ifndef VTC_TESTS_UPDATE_RIG_H
#define VTC_TESTS_UPDATE_RIG_H

#include "support.h"

#include <unibilium.h>
#include <vtcurses.h>

#include "terminal/terminal.h"

struct rig_options {
    const char *term; /* default xterm-256color */
    const char *hide; /* capability names with spaces between */
    int rows, cols;   /* default 24 by 80 */
    bool c_locale;
    unsigned driver; /* of enum vtc_tty_driver; with VTC_TTY_NL_TO_CRNL the rig maps newlines */
};

struct rig {
    unibi_term *entry;
    SCREEN *screen;
    struct vtp_terminal *terminal;
    GString *sent; /* since rig_forget */
    int writes;
    bool maps_newline;
    bool refuses; /* writes fail */
};

extern struct rig rig;

/* The entry, less the hidden capabilities. Skips the test if it is not installed. */
unibi_term *rig_load_entry(const char *term, const char *hide);

/* Closes any screen that is open, opens one, refreshes it and forgets that. */
void rig_open(struct rig_options options);
int rig_close(void **state);

/* Seeded prose of 60 to 75 columns, which differs for each number. */
const char *rig_sentence(int number);
/* Replaces the first rows of stdscr with sentences from `first` on. */
void rig_fill_page(int first, int rows);

void rig_forget(void);
/* Forgets, refreshes stdscr, checks the screen, and returns the bytes. */
const char *rig_refresh(void);

int rig_count(enum vtp_effect_kind kind);
int rig_painted_cells(void);
const struct vtp_cell *rig_cell(int row, int col);

/*
 * NULL if the terminal shows at row,col what the window holds at y,x, as far as the entry can show
 * it; otherwise words for the difference. This reads the window through the public functions.
 */
const char *rig_cell_difference(WINDOW *win, int y, int x, int row, int col);
/* The same for all of newscr, the cursor and the terminal's modes. */
const char *rig_difference(bool corner_may_be_blank);

#endif
