#include "terminal/printed.h"

#include "terminal/state.h"

#include <string.h>

void vtp_printed_mark(struct vtp_terminal *terminal)
{
    for (size_t i = 0; i < G_N_ELEMENTS(terminal->buffers); i++) {
        const struct vtp_grid *grid = &terminal->buffers[i];
        for (int cell = 0; cell < grid->size.rows * grid->size.cols; cell++)
            grid->cells[cell].old = true;
    }
    for (int kind = 0; kind < VTP_HISTORIES; kind++)
        terminal->histories[kind].first_new = terminal->histories[kind].end;
}

/* Puts rows together into lines, and hands each line to visit until that returns true. */
struct line_reader {
    bool (*visit)(struct line_reader *reader);
    void *context;
    GArray *line;  /* of struct vtp_cell */
    GString *text; /* for visit's use */
    bool done;
};

static void end_row(struct line_reader *reader, bool wraps)
{
    if (wraps)
        return;
    reader->done = reader->done || reader->visit(reader);
    g_array_set_size(reader->line, 0);
}

static void read_kept_rows(struct line_reader *reader, const struct vtp_history *history,
                           uint64_t first, uint64_t end)
{
    for (uint64_t number = first; number < end && !reader->done; number++) {
        const struct vtp_kept_row *row = vtp_history_row(history, number);
        const guint start = reader->line->len;
        g_array_append_vals(reader->line, row->cells, (guint)row->length);
        for (guint i = start; number < history->first_new && i < reader->line->len; i++)
            g_array_index(reader->line, struct vtp_cell, i).old = true;
        end_row(reader, row->wraps);
    }
}

/* The first row of the line that this row is in, but none before least. */
static uint64_t line_start(const struct vtp_history *history, uint64_t number, uint64_t least)
{
    while (number > least && vtp_history_row(history, number - 1)->wraps)
        number--;
    return number;
}

/* next has the first row to read of each history, and gets the first of its unfinished line. */
static void read_lines(struct line_reader *reader, const struct vtp_terminal *terminal,
                       uint64_t next[VTP_HISTORIES])
{
    reader->line = g_array_new(FALSE, FALSE, sizeof(struct vtp_cell));
    reader->text = g_string_new(NULL);
    for (int kind = VTP_HISTORIES - 1; kind >= 0; kind--) {
        const struct vtp_history *history = &terminal->histories[kind];
        const uint64_t unfinished = line_start(history, history->end, next[kind]);
        read_kept_rows(reader, history, next[kind], unfinished);
        next[kind] = unfinished;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(terminal->buffers); i++) {
        const struct vtp_grid *grid = &terminal->buffers[i];
        for (int row = 0; row < grid->size.rows && !reader->done; row++) {
            for (int kind = 0; kind < VTP_HISTORIES; kind++) {
                const struct vtp_history *history = &terminal->histories[kind];
                if (vtp_history_leads_to(history, grid, row))
                    read_kept_rows(reader, history, next[kind], history->end);
            }
            g_array_append_vals(reader->line, grid->rows[row],
                                (guint)vtp_grid_text_length(grid, row));
            end_row(reader, grid->wrapped_at[row] && row < grid->size.rows - 1);
        }
    }
    g_array_unref(reader->line);
    g_string_free(reader->text, TRUE);
}

/* Moves next past the rows that were dropped or are too old. False if any were missed. */
static bool skip_rows(const struct vtp_terminal *terminal, bool only_new,
                      uint64_t next[VTP_HISTORIES])
{
    bool complete = true;
    for (int kind = 0; kind < VTP_HISTORIES; kind++) {
        const struct vtp_history *history = &terminal->histories[kind];
        const uint64_t wanted = only_new ? MAX(next[kind], history->first_new) : next[kind];
        complete &= wanted >= history->first;
        next[kind] =
            line_start(history, MAX(wanted, history->first), MAX(next[kind], history->first));
    }
    return complete;
}

static bool has_new_text(const struct vtp_cell *cells, int count)
{
    for (int i = 0; i < count; i++)
        if (!cells[i].old && !vtp_cell_is_space(&cells[i]))
            return true;
    return false;
}

static const struct vtp_cell *cells_of(const struct line_reader *reader)
{
    return (const struct vtp_cell *)(void *)reader->line->data;
}

/* The text of the line, without the spaces at its end. */
static const GString *text_of(const struct line_reader *reader)
{
    guint length = reader->line->len;
    while (length > 0 && vtp_cell_is_space(&cells_of(reader)[length - 1]))
        length--;
    g_string_truncate(reader->text, 0);
    for (guint i = 0; i < length; i++)
        vtp_cell_append_text(reader->text, &cells_of(reader)[i]);
    return reader->text;
}

static bool is_wanted(const struct vtp_pattern_match *match, void *context)
{
    const struct vtp_printed_search *search = context;
    return (!search->only_new || has_new_text(match->line + match->first, match->count)) &&
           (!search->accept || search->accept(match, search->context));
}

static bool find_pattern(struct line_reader *reader)
{
    struct vtp_pattern_search *search = reader->context;
    if (reader->line->len == 0)
        return false;
    /* A line is kept without the blanks at its end, but the pattern may end in spaces. */
    for (int i = 0; i < search->pattern->end_spaces; i++)
        g_array_append_vals(reader->line, &VTP_CELL_BLANK, 1);
    return vtp_pattern_find_in_cells(search, cells_of(reader), (int)reader->line->len);
}

enum vtp_printed_result vtp_printed_search(const struct vtp_terminal *terminal,
                                           struct vtp_printed_search *search)
{
    const GString *text = search->pattern->text;
    struct vtp_pattern_search in_lines = {
        .pattern = search->pattern, .accept = is_wanted, .context = search};
    struct line_reader reader = {.visit = find_pattern, .context = &in_lines};
    if (search->found)
        return VTP_PRINTED_YES;
    search->missed_rows |= !skip_rows(terminal, search->only_new, search->next_row);
    read_lines(&reader, terminal, search->next_row);
    search->found = reader.done;
    search->gave_up |= in_lines.gave_up;
    if (search->found)
        return VTP_PRINTED_YES;
    /* Of a very long line, the next search needs only the rows that text could reach back to. */
    for (int kind = 0; kind < VTP_HISTORIES && text && !search->accept; kind++) {
        const uint64_t end = terminal->histories[kind].end;
        search->next_row[kind] = end - MIN(end - search->next_row[kind], text->len);
    }
    return search->missed_rows || search->gave_up ? VTP_PRINTED_UNKNOWN : VTP_PRINTED_NO;
}

int vtp_printed_wrapped_at(const struct vtp_terminal *terminal, int row)
{
    return row < terminal->size.rows - 1 ? terminal->grid->wrapped_at[row] : 0;
}

static bool append_line(struct line_reader *reader)
{
    if (text_of(reader)->len > 0)
        g_string_append_printf(reader->context, "%s\n", reader->text->str);
    return false;
}

static bool append_new_line(struct line_reader *reader)
{
    return has_new_text(cells_of(reader), (int)reader->line->len) && append_line(reader);
}

bool vtp_printed_append(GString *out, const struct vtp_terminal *terminal, bool only_new)
{
    struct line_reader reader = {.visit = only_new ? append_new_line : append_line, .context = out};
    uint64_t next[VTP_HISTORIES] = {0};
    const bool complete = skip_rows(terminal, only_new, next);
    read_lines(&reader, terminal, next);
    return complete;
}

/* A new screen with the last rows of the scrollback, and as many blank ones below. */
static struct vtp_screen *copy_scrollback(const struct vtp_terminal *terminal, int most_rows,
                                          int below)
{
    const struct vtp_history *history = &terminal->histories[VTP_HISTORY_MAIN];
    const int cols = terminal->size.cols;
    uint64_t number = history->end;
    int count = 0;
    while (count < most_rows && number > MAX(history->first, history->first_in_scrollback))
        count += vtp_history_row(history, --number)->scrolled;
    if (count + below == 0)
        return NULL;
    struct vtp_screen *screen = vtp_screen_new((struct vtp_size){cols, count + below});
    for (int row = 0; row < count; number++) {
        const struct vtp_kept_row *kept = vtp_history_row(history, number);
        if (!kept->scrolled)
            continue;
        const int length =
            kept->length > cols ? cols - (kept->cells[cols].width == 0) : kept->length;
        for (int col = 0; col < length; col++)
            *vtp_screen_edit(screen, row, col) = kept->cells[col];
        row++;
    }
    return screen;
}

struct vtp_screen *vtp_printed_scrollback(const struct vtp_terminal *terminal, int most_rows)
{
    struct vtp_screen *screen = copy_scrollback(terminal, most_rows, 0);
    if (screen)
        screen->cursor_masked = true;
    return screen;
}

struct vtp_screen *vtp_printed_scrollback_and_screen(const struct vtp_terminal *terminal)
{
    const struct vtp_size size = terminal->size;
    struct vtp_screen *screen = copy_scrollback(terminal, VTP_LIMIT_ROWS - size.rows, size.rows);
    const int top = screen->rows - size.rows;
    for (int row = 0; row < size.rows; row++)
        memcpy(vtp_screen_edit(screen, top + row, 0), terminal->grid->rows[row],
               (size_t)size.cols * sizeof(struct vtp_cell));
    screen->cursor = (struct vtp_pos){top + terminal->cursor.row, terminal->cursor.col};
    screen->cursor_hidden = !terminal->modes.on[VTP_MODE_CURSOR_VISIBLE];
    return screen;
}
