/*
 * SCREEN: a terminal, the windows on it, and the state of every call that needs both.
 *
 * From the top, the terminal holds the lines ripped off there, the area for ordinary windows
 * (LINES by COLS), and the lines ripped off at the bottom, of which soft labels take the last.
 * A call that is given a window acts on that window's screen; the others act on the current one.
 */
#ifndef VTC_SCREEN_STATE_H
#define VTC_SCREEN_STATE_H

#include "input/keyboard.h"
#include "screen/terminal.h"
#include "update/update.h"
#include "window/window.h"

enum {
    VTC_MAX_RIPOFFS = 5,
    VTC_PAIR_BUCKETS = 1024,
    VTC_LEAVE_BYTES = 512,
    VTC_DEFAULT_ESCAPE_DELAY = 1000, /* milliseconds */
};

/* Lines taken from the top or the bottom. Their window is placed on the whole terminal. */
struct vtc_ripoff {
    bool bottom;
    int lines;
    int (*init)(WINDOW *win, int cols);
    WINDOW *window; /* NULL if there was no room */
};

struct vtc_colors {
    int count;     /* COLORS; 0 before start_color */
    bool defaults; /* -1 is a colour */
    int default_foreground, default_background;
    struct vtc_rgb *palette; /* what init_color has set, by colour */
    int palette_size;

    int pair_limit;              /* no pair from here up has been set */
    struct vtc_pair_link *links; /* one for each pair below that; see pairs.c */
    uint16_t buckets[VTC_PAIR_BUCKETS];
    int pairs_in_use, last_allocated;
};

/* The bytes that turn mouse reports on, or off. */
struct vtc_mouse_switch {
    char bytes[64];
    size_t length;
};

struct vtc_input {
    struct vtc_keyboard keyboard;
    struct vtc_keymap *keymap;      /* NULL until needed; see vtc_screen_keymap */
    struct vtc_cooked_line *cooked; /* the line being typed in nocbreak mode, or NULL */
    bool cbreak, raw, echo, nl;     /* raw implies cbreak */
    bool seven_bits;                /* meta(FALSE) */
    bool keypad_on;                 /* smkx is in force */
    int half_delay;                 /* in milliseconds, or 0 */
    int typeahead_fd;               /* -1: updates never wait */
    struct vtc_mouse_switch mouse_on, mouse_off;
};

/* What a signal handler needs, and what it leaves for vtc_screen_handle_signals. */
struct vtc_signal_state {
    pid_t owner;
    size_t leave_length;
    char leave_bytes[VTC_LEAVE_BYTES]; /* take the terminal out of curses */
    volatile sig_atomic_t pending;     /* one of the next two is set */
    volatile sig_atomic_t resized;
    volatile sig_atomic_t stopped; /* the handler took the terminal out of curses */
};

struct vtc_screen {
    struct vtc_context context; /* first, for vtc_screen_of */
    TERMINAL *terminal;
    struct vtc_tty *tty; /* the terminal's */
    FILE *output;        /* NULL with callbacks */
    struct vtc_update *update;
    WINDOW *standard, *wanted, *shown; /* stdscr, newscr, curscr */

    struct vtc_ripoff ripoffs[VTC_MAX_RIPOFFS + 1]; /* the soft labels' comes first */
    int ripoff_count;
    int top_lines, bottom_lines;
    struct vtc_rect fitted;    /* the area that windows fit; it lags while a resize lacks memory */
    struct vtc_labels *labels; /* NULL without slk_init */
    struct vtc_panel *panels;  /* the lowest, hidden or not */

    struct vtc_colors colors;
    struct vtc_input input;
    struct vtc_signal_state signals;

    bool ended;                 /* between endwin and the next update */
    bool filtered;              /* filter(): one line, wherever the cursor is */
    bool postponed;             /* an update gave way to typeahead */
    bool output_bypassed;       /* putp or its kin wrote: the pen and the cursor are unknown */
    int tab_size, escape_delay; /* TABSIZE and ESCDELAY while another screen is current */
    SCREEN *next;
};

extern SCREEN *vtc_current_screen;
extern SCREEN *vtc_all_screens; /* changed only while signals are held */

static inline SCREEN *vtc_screen_of(const WINDOW *win)
{
    return (SCREEN *)win->context;
}

static inline bool vtc_screen_is_simulated(const SCREEN *screen)
{
    return screen->terminal->device.simulated;
}

static inline struct vtc_rect vtc_screen_area(const SCREEN *screen)
{
    return (struct vtc_rect){.lines = screen->context.lines, .cols = screen->context.cols};
}

/* Reports are turned on while this is not 0. */
static inline mmask_t vtc_screen_mouse_mask(const SCREEN *screen)
{
    return screen->input.keyboard.mouse ? screen->input.keyboard.mouse->mask : 0;
}

static inline int vtc_status(bool success)
{
    return success ? OK : ERR;
}

/* The functions that the files of this folder share. No two files call each other. */

/* current_screen.c */

bool vtc_screen_exists(const SCREEN *screen);
/* screen may be NULL. */
void vtc_screen_make_current(SCREEN *screen);
/* Sets stdscr, LINES, COLORS and the rest, if screen is the current one. */
void vtc_screen_set_globals(const SCREEN *screen);

/* signals.c */

void vtc_signals_add_screen(SCREEN *screen);
void vtc_signals_remove_screen(SCREEN *screen);
/* Call it whenever the bytes for leaving curses may have changed. */
void vtc_signals_prepare(SCREEN *screen);
/* Between these two, a stop waits: it would cut an escape sequence in half. */
void vtc_signals_begin_output(void);
void vtc_signals_end_output(void);

/* capability_variables.c */

/* Has the output follow what the program has assigned to capability variables. */
void vtc_variables_apply(TERMINAL *terminal);

/* palette.c */

/* Sends every colour that init_color has set. */
void vtc_palette_send(SCREEN *screen);
void vtc_palette_rgb(const SCREEN *screen, int color, int rgb[3]);

/* pairs.c */

/* A colour is -1 or above. False if memory ran out. */
bool vtc_pairs_set(SCREEN *screen, int pair, int foreground, int background);

/* define_key.c */

/* NULL if screen is, or if memory ran out. */
struct vtc_keymap *vtc_screen_keymap(SCREEN *screen);

/* modes.c */

/* Sets saved modes, and has reading follow them. */
bool vtc_modes_restore(TERMINAL *terminal, const struct termios *modes);
/* Has the terminal's keypad transmit, or not. No flush. */
void vtc_modes_set_keypad(SCREEN *screen, bool on);
/* Turns mouse reports on or off, if the program has asked for any. No flush. */
void vtc_modes_switch_mouse(SCREEN *screen, bool on);

/* endwin.c */

/* Takes the terminal into curses: at first, after endwin, or after a stop. No flush. */
void vtc_screen_enter(SCREEN *screen);

/* layout.c */

/* Takes up what ripoffline asked for. */
void vtc_layout_take_requests(SCREEN *screen);
/* Makes the ripped-off and the standard windows. False if memory ran out. */
bool vtc_layout_create(SCREEN *screen);
/* Calls the functions that were given to ripoffline. */
void vtc_layout_call_init_functions(SCREEN *screen);
/* Whether the window is placed on the whole terminal, and not in the area for ordinary ones. */
bool vtc_layout_is_outside_area(const SCREEN *screen, const WINDOW *win);
/* The terminal row that is row 0 for this window's begin_y. */
int vtc_layout_origin(const SCREEN *screen, const WINDOW *win);
/* The part of the terminal that a window covers; for a pad, where it was last shown. */
struct vtc_rect vtc_layout_place(const WINDOW *win);

/* resize.c */

/* Resizes the screen if the terminal's size has changed, and queues KEY_RESIZE. */
void vtc_resize_follow_terminal(SCREEN *screen);

/* refresh.c */

/* doupdate for this screen, whatever has been typed ahead. */
int vtc_screen_update(SCREEN *screen);
/* Catches up with signals: repaints after a stop, and follows a change of size. */
void vtc_screen_handle_signals(SCREEN *screen);

/* immediate.c */

/* Sends a capability at once. False if the entry lacks it, or output failed. */
bool vtc_screen_send(SCREEN *screen, enum unibi_string cap);

/* mouse.c */

/* Finds out how the terminal's reports start and are turned on. False if it sends none. */
bool vtc_mouse_learn_terminal(SCREEN *screen);

/* setupterm.c */

/*
 * Returns 0 or an errno value. As in terminfo(3NCURSES), status is 1 if the entry was found, 0 if
 * it is missing or generic, and -1 if the search failed.
 */
int vtc_setupterm(const char *name, int fd, bool takes_hard_copy, int *status);

/* panel.c */

void vtc_panels_free(SCREEN *screen);

#endif
