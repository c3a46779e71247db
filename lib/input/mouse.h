/*
 * The mouse of mouse(3NCURSES): decoding xterm's reports, joining presses and releases into clicks,
 * and keeping events for getmouse. It does no I/O; the keyboard feeds it.
 */
#ifndef VTC_INPUT_MOUSE_H
#define VTC_INPUT_MOUSE_H

#include "curses.h"

enum {
    VTC_MOUSE_MAX_REPORT = 24, /* bytes after the key's own sequence */
    VTC_MOUSE_MAX_EVENTS = 256,
    VTC_MOUSE_MAX_SERIES = 6, /* the presses and releases of a triple click */
    VTC_MOUSE_DEFAULT_INTERVAL = 166,
};

enum vtc_mouse_format {
    VTC_MOUSE_X10,  /* CSI M, then the button, the column and the row as a byte each */
    VTC_MOUSE_UTF8, /* the same, as a UTF-8 character each (xterm's mode 1005) */
    VTC_MOUSE_SGR,  /* CSI < button ; column ; row, then M for a press or m for a release */
};

enum vtc_mouse_parse {
    VTC_MOUSE_INCOMPLETE,
    VTC_MOUSE_COMPLETE,
    VTC_MOUSE_MALFORMED, /* the last byte is no part of the report */
};

/* A report as the terminal sent it, with the position counted from 0. */
struct vtc_mouse_report {
    int code;
    int y, x;
    bool released; /* said by the SGR format alone */
};

struct vtc_mouse {
    bool started; /* mousemask has been called: KEY_MOUSE is followed by a report */
    bool utf8;    /* reports that are not SGR are VTC_MOUSE_UTF8 */
    mmask_t mask;
    int interval;   /* in milliseconds */
    int rows, cols; /* a report from outside them is dropped */
    int held[3];    /* the buttons that are down, the latest last */
    int held_count;

    /* Events that are read but not yet given out: one, or presses and releases by turns. */
    MEVENT series[VTC_MOUSE_MAX_SERIES];
    int series_count;
    bool series_open; /* a further report could still make it a click that the mask asks for */

    /* For getmouse: a ring in which the newest event is taken first and overwrites the oldest. */
    MEVENT events[VTC_MOUSE_MAX_EVENTS];
    unsigned event_end, event_count;
};

/* Call it with one more byte each time, starting after the key's own sequence. */
enum vtc_mouse_parse vtc_mouse_parse(enum vtc_mouse_format format, const unsigned char *bytes,
                                     size_t length, struct vtc_mouse_report *report);

/* Starts a series, or continues the open one. False if the report belongs after that series. */
bool vtc_mouse_add(struct vtc_mouse *mouse, struct vtc_mouse_report report);

/* Moves the series' first event or click to getmouse. False if the mask leaves it out. */
bool vtc_mouse_deliver(struct vtc_mouse *mouse);

void vtc_mouse_push(struct vtc_mouse *mouse, MEVENT event);
/* The newest event that the mask asks for; newer ones are dropped. False if there is none. */
bool vtc_mouse_pop(struct vtc_mouse *mouse, MEVENT *event);

#endif
