/* What a scenario expects of the terminal or the program: one line, or one screen block. */
#ifndef VTP_SCENARIO_EXPECTATION_H
#define VTP_SCENARIO_EXPECTATION_H

#include "program/sought.h"
#include "scenario/line_reader.h"
#include "snapshot/snapshot.h"
#include "terminal/effect.h"

enum vtp_expectation_kind {
    /* What happened since effects began to count. */
    VTP_EXPECT_EVENT, /* an effect of one kind, wherever and however often */
    VTP_EXPECT_CLEAR,
    VTP_EXPECT_ERASE,
    VTP_EXPECT_SCROLL,
    VTP_EXPECT_SHIFT,
    VTP_EXPECT_PAINT,
    VTP_EXPECT_PAINT_ALL_TEXT,
    VTP_EXPECT_REPAINT,
    VTP_EXPECT_WRITE,
    /* How things stand now. */
    VTP_EXPECT_SCREEN,
    VTP_EXPECT_CURSOR,
    VTP_EXPECT_SHOW,
    VTP_EXPECT_MODES,
    VTP_EXPECT_TITLE,
    VTP_EXPECT_PRINTED,
    VTP_EXPECT_CLIPBOARD,
    VTP_EXPECT_CURSOR_LOOK,
    VTP_EXPECT_FILE,
    VTP_EXPECT_RESTORE,
    VTP_EXPECT_TTY,
    /* What the process is doing. */
    VTP_EXPECT_BLOCK,
    VTP_EXPECT_STOP,
    VTP_EXPECT_EXIT,
    VTP_EXPECT_WAIT, /* only of a program */
    VTP_EXPECT_COUNT,
};

/* It includes both ends. */
struct vtp_range {
    int least;
    int most;
};

/* What `must have` asks about. It holds if any of its modes is on or, with `inverted`, is off. */
struct vtp_named_modes {
    const char *name;
    uint32_t modes; /* a bit for each enum vtp_mode */
    bool inverted;
};

enum vtp_tty_number {
    VTP_TTY_MIN = -1,
    VTP_TTY_TIME = -2,
};

enum {
    VTP_CURSOR_BLINKS = -1,
};

struct vtp_expectation {
    enum vtp_expectation_kind kind;
    bool should;
    bool negated;
    struct vtp_range count;   /* PAINT, WRITE: of cells or bytes. EXIT: the status */
    struct vtp_sought sought; /* SHOW, WAIT, PRINTED. Of others, only the pattern, or nothing */
    char *file_name;          /* FILE; else NULL */
    int block_lines;          /* SCREEN: how many lines below the keyword are its block; else 0 */
    union {
        enum vtp_effect_kind event;
        struct { /* SCREEN: as vtp_snapshot_parse_form() takes them */
            int block_cols;
            struct vtp_snapshot_form form;
        };
        int cursor_shape;  /* CURSOR_LOOK: an enum vtp_cursor_shape, or VTP_CURSOR_BLINKS */
        struct {           /* SCROLL, SHIFT */
            int direction; /* 1: up or left; -1: down or right; 0: not given */
            int distance;  /* 0: not given */
            bool has_rows;
            struct vtp_range rows;
        };
        struct { /* PAINT: the cells that count */
            struct vtp_rect area;
            bool outside;
            bool has_area;
        };
        struct { /* CURSOR */
            struct vtp_pos pos;
            bool hidden;
            bool visible;
        };
        const struct vtp_named_modes *named_modes;
        struct {          /* TTY */
            int tty_mode; /* a flag of platform/tty_state.h, or an enum vtp_tty_number */
            int tty_value;
        };
        struct {               /* EXIT */
            int signal_number; /* 0: not by a signal */
            bool or_signal;    /* the status will do as well as the signal */
        };
    };
};

/*
 * Reads what follows `must` or `should`, on a screen of that size; a screen's block is left to the
 * caller. Whether or not it succeeds, expectation then needs vtp_expectation_clear().
 */
bool vtp_expectation_parse(struct vtp_expectation *expectation, struct vtp_line_reader *reader,
                           struct vtp_size size, GError **error);
/*
 * The same for a line without `must` or `should`. If that is no expectation, returns false and
 * sets no error.
 */
bool vtp_expectation_parse_bare(struct vtp_expectation *expectation, struct vtp_line_reader *reader,
                                struct vtp_size size, GError **error);
void vtp_expectation_clear(struct vtp_expectation *expectation);

static inline bool vtp_range_contains(struct vtp_range range, int value)
{
    return value >= range.least && value <= range.most;
}

static inline bool vtp_expectation_is_effect(const struct vtp_expectation *expectation)
{
    return expectation->kind < VTP_EXPECT_SCREEN;
}

/* Effects and an exit, once they have happened, stay so. All else can change with each frame. */
static inline bool vtp_expectation_is_about_frame(const struct vtp_expectation *expectation)
{
    return !vtp_expectation_is_effect(expectation) && expectation->kind != VTP_EXPECT_EXIT;
}

static inline bool vtp_expectation_is_about_screen(const struct vtp_expectation *expectation)
{
    return expectation->kind == VTP_EXPECT_SCREEN || expectation->kind == VTP_EXPECT_CURSOR ||
           expectation->kind == VTP_EXPECT_SHOW || expectation->kind == VTP_EXPECT_WAIT;
}

/* Calls run on a terminal that keeps no scrollback and no links, and in no folder. */
static inline bool vtp_expectation_needs_program(const struct vtp_expectation *expectation)
{
    return expectation->kind == VTP_EXPECT_WAIT || expectation->kind == VTP_EXPECT_PRINTED ||
           expectation->kind == VTP_EXPECT_FILE || expectation->sought.link ||
           (expectation->kind == VTP_EXPECT_SCREEN && expectation->form.scrollback);
}

static inline bool vtp_expectation_is_about_process(const struct vtp_expectation *expectation)
{
    return expectation->kind >= VTP_EXPECT_BLOCK && expectation->kind <= VTP_EXPECT_EXIT;
}

#endif
