/*
 * What the files of this folder share. docs/optimiser.md describes the steps of an update.
 *
 * Outside the changed spans of wanted, the two screens are equal. Every step keeps shown true to
 * the terminal and widens those spans to cover what it disturbed; painting, the last step, sends
 * whatever still differs. So a bad estimate or a false match costs bytes, never correctness.
 */
#ifndef VTC_UPDATE_STATE_H
#define VTC_UPDATE_STATE_H

#include "tty/pen.h"
#include "update/update.h"
#include "window/cells.h"
#include "window/window.h"

/* Marks a cell of shown whose look on the terminal is unknown. It equals no cell of wanted. */
#define VTC_STALE ((vtc_cell)1 << 31)
/* A cell of shown that is erased to the terminal's own colours, which need not be pair 0's. */
#define VTC_DEFAULT_BLANK (VTC_BLANK | (vtc_cell)1 << 30)

/* What is known of a row during one update. */
enum vtc_row_flag {
    VTC_ROW_IDLOK = 1,    /* a window with idlok covers it */
    VTC_ROW_NO_IDLOK = 2, /* a window without idlok changed it */
    VTC_ROW_NO_IDCOK = 4, /* a window without idcok covers it */
    VTC_ROW_EMPTIED = 8,  /* it was cleared or scrolled in, so it has nothing to shift */
    VTC_ROW_SOURCE = 16,  /* a block whose scroll is still to be decided comes from it ... */
    VTC_ROW_TARGET = 32,  /* ... or goes to it */
    VTC_ROW_DIFFERS = 64, /* before any scroll, the two screens differed in it */
};

/* A set of those. Storing a char would make the compiler read everything else anew. */
typedef uint16_t vtc_row_flags;

enum {
    VTC_NO_ROW = -1,
};

/* A row of shown, as it was last compared with a row of wanted. */
struct vtc_comparison {
    int row;                /* of wanted, or VTC_NO_ROW */
    struct vtc_span differ; /* the two are equal outside these columns */
};

/* Rows from..to of wanted that shown has `amount` rows further down (further up if negative). */
struct vtc_block {
    int from, to;
    int amount;
    int worth;    /* of the best chain of blocks that ends with this one */
    int previous; /* in that chain, or -1 */
};

/* Everything whose size depends on the screen's, so that an update allocates nothing. */
struct vtc_tables {                  /* the comments say what each has one element for */
    struct vtc_span *corrupt;        /* a row: its columns, from wredrawln */
    vtc_row_flags *flags;            /* a row */
    int *differing;                  /* at most one a row: the rows to search for moved text */
    struct vtc_comparison *compared; /* a row of shown: see vtc_moved_compare */
    struct vtc_block *blocks;        /* at most one a row */
    vtc_cell *scratch;               /* a column */
};

struct vtc_update {
    struct vtc_tty *tty;
    WINDOW *wanted, *shown;
    int rows, cols;
    struct vtc_tables tables;

    bool prints;               /* the terminal cannot address its screen; see print.c */
    struct vtc_cursor printed; /* there, the cell of wanted before which printing stopped */

    bool may_scroll; /* some row has VTC_ROW_IDLOK */
    bool staged;     /* some window, since the last update */
    bool all_idcok;  /* of the windows staged now or, if there are none, the last time */
    bool must_repaint;
    bool must_restore;  /* the terminal's modes are in doubt as well */
    bool has_corrupt;   /* some row has a corrupt span */
    bool has_new_pairs; /* some bit of new_pairs is set */
    uint8_t new_pairs[VTC_MAX_PAIRS / 8];
};

static inline vtc_cell *vtc_wanted_row(const struct vtc_update *update, int row)
{
    return update->wanted->rows[row].cells;
}

static inline vtc_cell *vtc_shown_row(const struct vtc_update *update, int row)
{
    return update->shown->rows[row].cells;
}

/* The cell that erasing can leave which is most like this one. */
static inline vtc_cell vtc_erased_like(const struct vtc_tty *tty, vtc_cell cell)
{
    if (vtc_pen_can_erase_to(tty, cell))
        return cell;
    return vtc_pen_can_erase_to(tty, VTC_BLANK) ? VTC_BLANK : VTC_DEFAULT_BLANK;
}

/* The columns in which the two screens may differ. */
static inline struct vtc_span vtc_changed_span(const struct vtc_update *update, int row)
{
    return update->wanted->rows[row].changed;
}

/* The part of span from the first difference to the last. */
static inline struct vtc_span vtc_span_of_differences(const vtc_cell *a, const vtc_cell *b,
                                                      struct vtc_span span)
{
    int from = vtc_cells_first_difference(a, b, span.from, span.to);
    return (struct vtc_span){from, vtc_cells_difference_end(a, b, from, span.to)};
}

static inline struct vtc_span vtc_differences(const struct vtc_update *update, int row,
                                              struct vtc_span span)
{
    return vtc_span_of_differences(vtc_wanted_row(update, row), vtc_shown_row(update, row), span);
}

static inline bool vtc_row_differs(const struct vtc_update *update, int row)
{
    struct vtc_span span = vtc_changed_span(update, row);
    if (vtc_span_is_empty(span))
        return false;
    const vtc_cell *wanted = vtc_wanted_row(update, row) + span.from;
    const vtc_cell *shown = vtc_shown_row(update, row) + span.from;
    size_t count = (size_t)(span.to - span.from);
    /* One cell mostly tells. The second look is past any indentation. */
    return wanted[0] != shown[0] || wanted[count / 4] != shown[count / 4] ||
           memcmp(wanted, shown, count * sizeof *wanted) != 0;
}

static inline bool vtc_row_is_blank(const struct vtc_update *update, int row)
{
    const vtc_cell *cells = vtc_wanted_row(update, row);
    return cells[0] == VTC_BLANK &&
           vtc_cells_run_end(cells, VTC_BLANK, 0, update->cols) == update->cols;
}

#endif
