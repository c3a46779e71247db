/* The update's memory, and the order of its steps. */
#include "update/update.h"

#include <stdlib.h>

#include "tty/edit.h"
#include "tty/mode.h"
#include "tty/motion.h"
#include "tty/pen.h"
#include "update/steps.h"
#include "window/cells.h"

static void free_tables(struct vtc_tables *tables)
{
    free(tables->corrupt);
    free(tables->flags);
    free(tables->differing);
    free(tables->compared);
    free(tables->blocks);
    free(tables->scratch);
}

static bool allocate_tables(struct vtc_tables *tables, int rows, int cols)
{
    *tables = (struct vtc_tables){
        .corrupt = calloc((size_t)rows, sizeof *tables->corrupt),
        .flags = calloc((size_t)rows, sizeof *tables->flags),
        .differing = calloc((size_t)rows, sizeof *tables->differing),
        .compared = calloc((size_t)rows, sizeof *tables->compared),
        .blocks = calloc((size_t)rows, sizeof *tables->blocks),
        .scratch = calloc((size_t)cols, sizeof *tables->scratch),
    };
    if (!tables->corrupt || !tables->flags || !tables->differing || !tables->compared ||
        !tables->blocks || !tables->scratch) {
        free_tables(tables);
        return false;
    }
    for (int y = 0; y < rows; y++)
        tables->corrupt[y] = VTC_NO_SPAN;
    return true;
}

void vtc_update_follow_entry(struct vtc_update *update)
{
    bool prints = update->rows > 1 && !vtc_tty_can_address(update->tty);
    if (prints != update->prints)
        vtc_update_repaint(update);
    update->prints = prints;
}

static void set_size(struct vtc_update *update, int rows, int cols)
{
    update->rows = rows;
    update->cols = cols;
    vtc_update_follow_entry(update);
    vtc_update_repaint(update);
}

struct vtc_update *vtc_update_new(struct vtc_tty *tty, WINDOW *wanted, WINDOW *shown)
{
    struct vtc_update *update = calloc(1, sizeof *update);
    if (!update || !allocate_tables(&update->tables, wanted->lines, wanted->cols)) {
        free(update);
        return NULL;
    }
    update->tty = tty;
    update->all_idcok = true;
    update->wanted = wanted;
    update->shown = shown;
    set_size(update, wanted->lines, wanted->cols);
    return update;
}

void vtc_update_free(struct vtc_update *update)
{
    if (!update)
        return;
    free_tables(&update->tables);
    free(update);
}

bool vtc_update_resize(struct vtc_update *update, int rows, int cols)
{
    struct vtc_tables tables;
    if (rows < 1 || cols < 1 || !allocate_tables(&tables, rows, cols))
        return false;
    /* If only shown can be resized, the next run puts it back. */
    if (!vtc_tty_reserve(update->tty, rows, cols) || wresize(update->shown, rows, cols) == ERR ||
        wresize(update->wanted, rows, cols) == ERR) {
        free_tables(&tables);
        return false;
    }
    free_tables(&update->tables);
    update->tables = tables;
    vtc_tty_set_size(update->tty, rows, cols);
    set_size(update, rows, cols);
    return true;
}

void vtc_update_enter(struct vtc_update *update)
{
    vtc_mode_enter(update->tty);
    vtc_update_repaint(update);
}

void vtc_update_leave(struct vtc_update *update)
{
    vtc_print_end_line(update);
    vtc_mode_leave(update->tty);
}

void vtc_update_repaint(struct vtc_update *update)
{
    update->must_repaint = true;
    update->must_restore = true;
}

/* A row whose change ends at the cursor is painted last, which saves coming back to it. */
static int row_to_paint_last(const struct vtc_update *update)
{
    const WINDOW *wanted = update->wanted;
    bool pays = !wanted->leaveok && wanted->y < update->rows - 1 &&
                wanted->y != update->tty->cursor.row && wanted->x > 0 &&
                wanted->x == vtc_changed_span(update, wanted->y).to;
    return pays ? wanted->y : -1;
}

static void paint_rows(struct vtc_update *update)
{
    struct vtc_span changed = update->wanted->changed;
    int bottom = vtc_clear_find_bottom(update);
    int postponed = row_to_paint_last(update);
    bool complete = true;
    for (int y = changed.from; y < changed.to; y++) {
        if (vtc_span_is_empty(vtc_changed_span(update, y)))
            continue;
        if (y == bottom)
            vtc_clear_bottom(update, y);
        else if (y < bottom && y != postponed)
            complete = vtc_paint_row(update, y);
    }
    if (postponed >= 0 && postponed < bottom)
        vtc_paint_row(update, postponed);
    vtc_window_untouch(update->wanted);

    /* A last character that could not be written stays a change, in case its row moves up. */
    if (!complete)
        vtc_window_touch(update->wanted, update->rows - 1, vtc_max(update->cols - 2, 0),
                         update->cols);
}

/* Text that ended in spaces is finished off with them, as they are cheaper than a motion. */
static void place_cursor(struct vtc_update *update, bool painted)
{
    struct vtc_tty *tty = update->tty;
    const WINDOW *wanted = update->wanted;
    if (!wanted->leaveok && !vtc_motion_is_at(tty, wanted->y, wanted->x)) {
        struct vtc_reprint spaces = {vtc_wanted_row(update, wanted->y), wanted->x};
        if (painted && tty->cursor.row == wanted->y && tty->cursor.col >= 0)
            spaces.from = vtc_cells_run_start(spaces.cells, VTC_BLANK, tty->cursor.col, wanted->x);
        vtc_motion_travel(tty, (struct vtc_cursor){wanted->y, wanted->x}, &spaces);
    }
    if (tty->cursor.row >= 0) {
        update->shown->y = tty->cursor.row;
        update->shown->x = vtc_min(tty->cursor.col, update->cols - 1);
    }
}

/* A program can resize newscr and curscr like any window, but they have to fit the terminal. */
static bool screens_fit(struct vtc_update *update)
{
    const WINDOW *wanted = update->wanted;
    const WINDOW *shown = update->shown;
    if (wanted->lines == update->rows && wanted->cols == update->cols &&
        shown->lines == update->rows && shown->cols == update->cols)
        return true;
    vtc_update_repaint(update);
    return wresize(update->wanted, update->rows, update->cols) == OK &&
           wresize(update->shown, update->rows, update->cols) == OK;
}

static void send_changes(struct vtc_update *update, bool repaint)
{
    struct vtc_tty *tty = update->tty;
    const char *unsent = tty->sink.next;
    if (repaint)
        vtc_clear_screen(update);
    else if (update->may_scroll && vtc_edit_can_scroll(tty))
        vtc_scroll_moved_rows(update);
    if (!vtc_span_is_empty(update->wanted->changed)) {
        paint_rows(update);
        /* What the program or a crash prints next should look ordinary. */
        if (tty->pen_known)
            vtc_pen_set(tty, 0);
    }
    place_cursor(update, tty->sink.next != unsent);
}

bool vtc_update_run(struct vtc_update *update)
{
    if (!screens_fit(update))
        return false;
    vtc_stale_mark(update);
    bool repaint = update->must_repaint || update->wanted->clearok || update->shown->clearok;
    if (update->prints)
        vtc_print_changes(update, repaint);
    else
        send_changes(update, repaint);
    update->must_repaint = update->must_restore = false;
    update->wanted->clearok = update->shown->clearok = false;
    memset(update->tables.flags, 0, (size_t)update->rows * sizeof(vtc_row_flags));
    update->may_scroll = update->staged = false;

    if (vtc_tty_flush(update->tty))
        return true;
    vtc_update_repaint(update);
    return false;
}
