#include "emulator/tmux_screen.h"

#include "base/error.h"
#include "base/limit.h"

#include <string.h>

#define CAPTURE_ROWS "capture-pane -p -e -N\n"
/* Ends any unfinished sequence or character, and makes CUP and text plain. */
#define PREPARE_EDITS "\030\033\\\r\033[?6l\033[r\033[m\033[4l"

enum {
    TAB_WIDTH = 8,
};

struct pane {
    struct vtp_tmux_server *server;
    struct vtp_tmux_emoji emoji;
    bool hides_tabs;
};

/* Sends edits, and returns a line for each row. */
static GPtrArray *capture_after(struct vtp_tmux_server *server, const char *edits, int rows,
                                GError **error)
{
    return vtp_tmux_server_write(server, edits, strlen(edits), error)
               ? vtp_tmux_server_print(server, CAPTURE_ROWS, rows, error)
               : NULL;
}

static bool takes_two_cells(struct vtp_tmux_server *server, const char *text, bool *two,
                            GError **error)
{
    g_autofree char *bytes = g_strconcat("\r\033[K", text, NULL);
    g_autoptr(GPtrArray) lines =
        vtp_tmux_server_write(server, bytes, strlen(bytes), error)
            ? vtp_tmux_server_print(server, "display-message -p '#{cursor_x}'\n", 1, error)
            : NULL;
    *two = lines && strcmp(lines->pdata[0], "2") == 0;
    return lines != NULL;
}

bool vtp_tmux_screen_find_traits(struct vtp_tmux_server *server, struct vtp_tmux_traits *traits,
                                 GError **error)
{
    g_autoptr(GPtrArray) lines = capture_after(server, "\033[44m\033[K", 1, error);
    traits->hides_erased = lines && !strstr(lines->pdata[0], "44m");
    traits->hides_tabs = true;
    return lines && takes_two_cells(server, "\U0001f44d\U0001f3fd", &traits->emoji.joins, error) &&
           takes_two_cells(server, "\u26a0\ufe0f", &traits->emoji.widens, error);
}

/* Sends edit at each row's column in cols, unless that is negative, and reads the rows again. */
static bool read_edited(const struct pane *pane, const int *cols, const char *edit,
                        struct vtp_screen *screen, struct vtp_tmux_row *rows, GError **error)
{
    g_autoptr(GString) edits = g_string_new(PREPARE_EDITS);
    for (int row = 0; row < screen->rows; row++)
        if (cols[row] >= 0)
            g_string_append_printf(edits, "\033[%d;%dH%s", row + 1, cols[row] + 1, edit);
    g_autoptr(GPtrArray) lines = capture_after(pane->server, edits->str, screen->rows, error);
    return lines && vtp_tmux_capture_rows((char **)lines->pdata, pane->emoji, screen, rows, error);
}

/*
 * Up to tmux 3.3, capture-pane stops at the last cell that was written to, and so hides the colour
 * of the erased cells after it. A combining accent counts as writing and keeps a cell's colour, so
 * one on the last cell but one uncovers all up to there. DCH then moves the last cell into view.
 */
static bool read_erased_ends(const struct pane *pane, struct vtp_screen *screen,
                             const struct vtp_tmux_row *rows, GError **error)
{
    const int last = screen->cols - 1;
    if (last == 0)
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "cannot show the colour of erased cells in a single column");
    g_autoptr(vtp_screen) accented = vtp_screen_copy(screen);
    g_autoptr(vtp_screen) shifted = vtp_screen_copy(screen);
    struct vtp_tmux_row shown[VTP_LIMIT_ROWS] = {0};
    int first_cols[VTP_LIMIT_ROWS] = {0};
    int last_cols[VTP_LIMIT_ROWS] = {0};
    for (int row = 0; row < screen->rows; row++)
        last_cols[row] = last;
    if (!read_edited(pane, last_cols, "\u0301", accented, shown, error) ||
        !read_edited(pane, first_cols, "\033[P", shifted, shown, error))
        return false;
    for (int row = 0; row < screen->rows; row++) {
        for (int col = rows[row].length; col <= last; col++) {
            const struct vtp_cell *cell =
                col < last ? vtp_screen_cell(accented, row, col)
                           : vtp_screen_cell(shifted, row, MAX(shown[row].length - 1, 0));
            vtp_screen_edit(screen, row, col)->pen.bg = cell->pen.bg;
        }
    }
    return true;
}

static void widen_first_tab(char **line, int width)
{
    const char *tab = strchr(*line, '\t');
    char *widened = g_strdup_printf("%.*s%*s%s", (int)(tab - *line), *line, width, "", tab + 1);
    g_free(*line);
    *line = widened;
}

/*
 * From tmux 3.6 on, the blanks that a tab passed over are captured as one tab, whatever has become
 * of the tab stops. A space written on it breaks it up, and the row grows by the cells that it hid.
 */
static bool read_with_tabs(const struct pane *pane, char **lines, struct vtp_screen *screen,
                           struct vtp_tmux_row *rows, bool *spoiled, GError **error)
{
    while (vtp_tmux_capture_rows(lines, pane->emoji, screen, rows, error)) {
        struct vtp_tmux_row grown[VTP_LIMIT_ROWS] = {0};
        int cols[VTP_LIMIT_ROWS] = {0};
        bool has_tabs = false;
        for (int row = 0; row < screen->rows; row++) {
            cols[row] = rows[row].first_tab;
            has_tabs |= cols[row] >= 0;
        }
        if (!has_tabs)
            return true;
        *spoiled |= pane->hides_tabs;
        if (pane->hides_tabs && !read_edited(pane, cols, " ", screen, grown, error))
            return false;
        for (int row = 0; row < screen->rows; row++) {
            const int stop = MIN((cols[row] / TAB_WIDTH + 1) * TAB_WIDTH, screen->cols - 1);
            const int width =
                pane->hides_tabs ? 1 + grown[row].length - rows[row].length : stop - cols[row];
            if (cols[row] >= 0)
                widen_first_tab(&lines[row], MAX(width, 1));
        }
    }
    return false;
}

bool vtp_tmux_screen_read(struct vtp_tmux_server *server, struct vtp_tmux_traits traits,
                          struct vtp_emulator_view *view, bool *spoiled, GError **error)
{
    const struct pane pane = {server, traits.emoji, traits.hides_tabs};
    struct vtp_screen *screen = view->screen;
    g_autoptr(GString) commands = g_string_new(CAPTURE_ROWS);
    vtp_tmux_capture_ask_state(commands);
    g_autoptr(GPtrArray) lines =
        vtp_tmux_server_print(server, commands->str, screen->rows + 1, error);
    struct vtp_tmux_row rows[VTP_LIMIT_ROWS] = {0};
    if (!lines || !vtp_tmux_capture_state(lines->pdata[screen->rows], view, error) ||
        !read_with_tabs(&pane, (char **)lines->pdata, screen, rows, spoiled, error))
        return false;
    for (int row = 0; traits.hides_erased && row < screen->rows; row++) {
        if (rows[row].length < screen->cols) {
            *spoiled = true;
            return read_erased_ends(&pane, screen, rows, error);
        }
    }
    return true;
}
