#include "program/echo.h"

#include <string.h>
#include <termios.h>

enum {
    DELETE = 0x7f,
    BRACKET_BYTES = 6, /* of the sequences around a bracketed paste */
};

void vtp_echo_init(struct vtp_echo *echo)
{
    *echo = (struct vtp_echo){.typed = g_string_new(NULL),
                              .entered = g_string_new(NULL),
                              .all_entered = g_string_new(NULL)};
}

void vtp_echo_clear(struct vtp_echo *echo)
{
    g_string_free(echo->typed, TRUE);
    g_string_free(echo->entered, TRUE);
    g_string_free(echo->all_entered, TRUE);
}

/*
 * The tty echoes, or else a line editor such as a shell's does. What a full-screen program shows
 * of the input is not an echo but its own output, as is all that follows a password prompt.
 */
static bool may_be_echoed(const struct vtp_pty_pump *pump)
{
    struct termios modes;

    return tcgetattr(pump->pty->slave, &modes) == 0 &&
           ((modes.c_lflag & ECHO) || (!(modes.c_lflag & ICANON) &&
                                       !vtp_terminal_modes(vtp_emulator_reference(pump->emulator))
                                            ->on[VTP_MODE_ALTERNATE_SCREEN]));
}

static bool starts_with_paste_bracket(const char *bytes, size_t length)
{
    return length >= BRACKET_BYTES && (memcmp(bytes, "\033[200~", BRACKET_BYTES) == 0 ||
                                       memcmp(bytes, "\033[201~", BRACKET_BYTES) == 0);
}

void vtp_echo_note_input(struct vtp_echo *echo, const struct vtp_pty_pump *pump, const char *bytes,
                         size_t length)
{
    GString *typed = echo->typed;

    g_string_truncate(echo->entered, 0);
    echo->cursor = vtp_emulator_text(pump->emulator)->cursor;
    for (size_t i = 0; i < length; i++) {
        if (starts_with_paste_bracket(bytes + i, length - i)) {
            i += BRACKET_BYTES - 1;
        } else if (bytes[i] == DELETE) {
            const char *last = g_utf8_find_prev_char(typed->str, typed->str + typed->len);
            g_string_truncate(typed, last ? (size_t)(last - typed->str) : 0);
        } else if (!g_ascii_iscntrl(bytes[i])) {
            g_string_append_c(typed, bytes[i]);
        } else {
            /* Any other control key may edit the line in ways that we cannot follow. */
            if (typed->len > 0 && (bytes[i] == '\r' || bytes[i] == '\n'))
                g_string_append_c(g_string_append(echo->entered, typed->str), '\n');
            g_string_truncate(typed, 0);
        }
    }
    if (echo->entered->len > 0 && !may_be_echoed(pump))
        g_string_truncate(echo->entered, 0);
    g_string_append(echo->all_entered, echo->entered->str);
}

GPtrArray *vtp_echo_lines_with(const struct vtp_echo *echo, const struct vtp_pattern *pattern,
                               bool only_last)
{
    const char *line = (only_last ? echo->entered : echo->all_entered)->str;
    struct vtp_pattern_search search = {.pattern = pattern};
    GPtrArray *lines = NULL;

    for (const char *end; (end = strchr(line, '\n')); line = end + 1) {
        if (!vtp_pattern_find_in_bytes(&search, line, (size_t)(end - line)))
            continue;
        if (!lines)
            lines = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(lines, g_utf8_make_valid(line, end - line));
    }
    return lines;
}

int vtp_echo_times_entered(const struct vtp_echo *echo, const char *line, bool only_last)
{
    int times = 0;

    for (const char *at = (only_last ? echo->entered : echo->all_entered)->str;
         (at = strstr(at, line)); at++)
        times++;
    return times;
}

/* The cell that the cursor was on at the input, allowing for scrolling; -1 if that is gone. */
static int find_input_cell(const struct vtp_echo *echo, const struct vtp_tally *tally)
{
    for (int row = 0; row < tally->size.rows; row++)
        if (tally->origin_rows[row] == echo->cursor.row)
            return row * tally->size.cols + echo->cursor.col;
    return -1;
}

/* An array of bool: for each cell, row by row, whether it shows part of an entered line. */
static GArray *find_echoed_cells(const struct vtp_echo *echo, const struct vtp_tally *tally,
                                 const struct vtp_screen *screen)
{
    const int count = screen->rows * screen->cols;
    const int input_cell = find_input_cell(echo, tally);
    GArray *echoed = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(bool)), (guint)count);
    if (input_cell < 0)
        return echoed;

    /* The screen as one string, in which a wrapped line runs on, and where each cell starts. */
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GArray) offsets = g_array_new(FALSE, FALSE, sizeof(size_t));
    for (int cell = 0; cell < count; cell++) {
        g_array_append_val(offsets, text->len);
        vtp_cell_append_text(text, &screen->cells[cell]);
    }

    g_auto(GStrv) lines = g_strsplit(echo->entered->str, "\n", -1);
    const size_t input_offset = g_array_index(offsets, size_t, input_cell);
    /* Earlier inputs may have typed the start of the first line, so look back by its length. */
    size_t end = input_offset - MIN(strlen(*lines), input_offset);
    int cell = 0;
    for (char **line = lines; **line; line++) {
        const char *found = strstr(text->str + end, *line);
        if (!found || (line == lines && found > text->str + input_offset))
            break;

        const size_t start = (size_t)(found - text->str);
        end = start + strlen(*line);
        for (; cell < count && g_array_index(offsets, size_t, cell) < end; cell++)
            g_array_index(echoed, bool, cell) = g_array_index(offsets, size_t, cell) >= start;
    }
    return echoed;
}

static bool is_fresh(const struct vtp_tally *tally, int row, int col)
{
    const enum vtp_drawn drawn = vtp_tally_trace(tally, row, col).drawn;

    return drawn == VTP_DRAWN_PAINTED || drawn == VTP_DRAWN_REVEALED;
}

static bool has_fresh_cell(const struct vtp_tally *tally, struct vtp_sought_place place)
{
    for (int i = 0; i < place.count; i++)
        if (is_fresh(tally, place.pos.row, place.pos.col + i))
            return true;
    return false;
}

enum vtp_text_origin vtp_echo_find_text(const struct vtp_echo *echo,
                                        const struct vtp_pty_pump *pump,
                                        const struct vtp_sought *sought, const char **doubt)
{
    g_autoptr(GArray) places = vtp_sought_in_rows(sought, pump->emulator, doubt);
    const struct vtp_screen *screen = vtp_emulator_text(pump->emulator);
    g_autoptr(GPtrArray) lines =
        places->len ? vtp_echo_lines_with(echo, sought->pattern, true) : NULL;
    g_autoptr(GArray) echoed = lines ? find_echoed_cells(echo, &pump->tally, screen) : NULL;
    enum vtp_text_origin origin = VTP_TEXT_NOWHERE;

    for (guint i = 0; i < places->len; i++) {
        const struct vtp_sought_place place = g_array_index(places, struct vtp_sought_place, i);

        if (!has_fresh_cell(&pump->tally, place))
            continue;
        if (!echoed || !g_array_index(echoed, bool, place.pos.row * screen->cols + place.pos.col))
            return VTP_TEXT_IN_OUTPUT;
        origin = VTP_TEXT_IN_ECHO_ONLY;
    }
    return origin;
}
