/* The command prints a line for each row. A built-in terminal turns those into cells. */
#include "probe/live_capture.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/limit.h"
#include "port/build_tool.h"
#include "probe/ansi.h"
#include "probe/model.h"
#include "terminal/terminal.h"

#include <string.h>

static void read_cell(uint64_t facets, const struct vtp_cell *shown, struct vtp_cell *cell)
{
    const bool unreadable_glyph =
        !(facets & VTP_FACET_GLYPHS) && cell->chars[0] > '~' && shown->chars[0] != ' ';
    if ((cell->pen.attributes & VTP_CONCEAL) && shown->chars[0] == ' ')
        return;
    const struct vtp_pen pen = facets & VTP_FACET_STYLES ? shown->pen : cell->pen;
    if (!unreadable_glyph)
        *cell = *shown;
    cell->pen = pen;
}

/* A command that prints one byte for each cell may give any control, NUL too, for line drawing. */
static void replace_stray_controls(char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (!bytes[i] || (g_ascii_iscntrl(bytes[i]) && !strchr("\a\t\n\r\016\017\033", bytes[i])))
            bytes[i] = '?';
    }
}

bool vtp_capture_read(const struct vtp_capture *capture, struct vtp_screen *screen, GError **error)
{
    g_auto(vtp_build_tool_result) run = {0};
    if (!vtp_build_tool_run_within(capture->command, NULL, capture->seconds, &run, error))
        return false;
    if (!run.succeeded)
        return vtp_error_set(error, VTP_CANNOT_RUN, "the --capture command failed: %.500s",
                             run.err);
    replace_stray_controls(run.out, run.out_length);
    /* One more column, so that the cursor's column gives the length of a full line too. */
    g_autoptr(vtp_terminal) terminal =
        vtp_terminal_new((struct vtp_size){screen->cols + 1, screen->rows}, NULL);
    int lengths[VTP_LIMIT_ROWS] = {0};
    /* tmux puts line drawing between SO and SI, and carries attributes from line to line. */
    g_autoptr(GString) bytes = g_string_new("\033[?7l" VTP_ANSI_GRAPHICS_AS_G1);
    const char *line = run.out;
    for (int row = 0; row < screen->rows && *line; row++) {
        const size_t length = strcspn(line, "\r\n");
        vtp_ansi_move(bytes, row, 0);
        g_string_append_len(bytes, line, (gssize)length);
        vtp_terminal_write(terminal, bytes->str, bytes->len);
        g_string_truncate(bytes, 0);
        lengths[row] = vtp_terminal_cursor(terminal).col;
        line += length + (line[length] == '\r');
        line += *line == '\n';
    }

    const struct vtp_screen *shown = vtp_terminal_screen(terminal);
    for (int row = 0; row < screen->rows; row++) {
        for (int col = 0; col < screen->cols; col++) {
            /* The command omits trailing blanks, so their colour is unknown. */
            const uint64_t unknown = col < lengths[row] ? 0 : VTP_FACET_STYLES;
            read_cell(capture->facets & ~unknown, vtp_screen_cell(shown, row, col),
                      vtp_screen_edit(screen, row, col));
        }
    }
    return true;
}

static bool find_facets(struct vtp_capture *capture, struct vtp_live_tty *tty, struct vtp_size size,
                        GError **error)
{
    g_autoptr(GString) paint =
        g_string_new("\033[m\033[2J\033[2;3Hvt\033[7mproof\033[m\033(0q\033(B");
    g_autoptr(GString) answers = g_string_new(NULL);
    g_autoptr(vtp_screen) screen = vtp_screen_new(size);
    capture->facets = VTP_FACET_TEXT | VTP_FACET_STYLES | VTP_FACET_GLYPHS;
    if (!vtp_live_tty_exchange(tty, paint, answers, error) ||
        !vtp_capture_read(capture, screen, error))
        return false;

    struct vtp_pos at;
    if (!vtp_screen_find(screen, "vtproof", &at) || !vtp_pos_equal(at, (struct vtp_pos){1, 2}))
        return vtp_error_set(
            error, VTP_CANNOT_RUN,
            "the --capture command does not print this terminal's screen; it has "
            "to print the visible rows, one a line, as 'tmux capture-pane -ep' does");
    if (vtp_screen_cell(screen, 1, 4)->pen.attributes != VTP_REVERSE)
        capture->facets &= ~(uint64_t)VTP_FACET_STYLES;
    if (vtp_screen_cell(screen, 1, 9)->chars[0] != vtp_model_glyph('q'))
        capture->facets &= ~(uint64_t)VTP_FACET_GLYPHS;
    return true;
}

bool vtp_capture_open(struct vtp_capture *capture, const GPtrArray *command,
                      struct vtp_live_tty *tty, struct vtp_size size, GError **error)
{
    capture->command = vtp_build_tool_command();
    vtp_build_tool_add_all(capture->command, command);
    if (find_facets(capture, tty, size, error))
        return true;
    vtp_capture_close(capture);
    return false;
}

/* screen writes a file, some time after it is asked to. A second file shows that it is done. */
static const char screen_script[] =
    "rm -f \"$0/rows\" \"$0/done\" && "
    "screen -S \"$STY\" -p \"$WINDOW\" -X eval \"hardcopy '$0/rows'\" \"hardcopy '$0/done'\" && "
    "until [ -e \"$0/done\" ]; do sleep 0.01; done && cat \"$0/rows\"";

/* The variables outlive their session in a terminal that was started from it, so each is tried. */
bool vtp_capture_find(struct vtp_capture *capture, struct vtp_live_tty *tty, struct vtp_size size)
{
    const char *pane = g_getenv("TMUX_PANE");
    if (pane && g_getenv("TMUX")) {
        g_autoptr(GPtrArray) command = vtp_build_tool_command();
        vtp_build_tool_add(command, "tmux", "capture-pane", "-ep", "-t", pane, NULL);
        if (vtp_capture_open(capture, command, tty, size, NULL))
            return true;
    }
    if (!g_getenv("STY") || !g_getenv("WINDOW") ||
        !(capture->folder = vtp_cleanup_make_dir(NULL, NULL)))
        return false;
    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    vtp_build_tool_add(command, "sh", "-c", screen_script, capture->folder, NULL);
    return vtp_capture_open(capture, command, tty, size, NULL);
}

void vtp_capture_close(struct vtp_capture *capture)
{
    g_clear_pointer(&capture->command, g_ptr_array_unref);
    g_clear_pointer(&capture->folder, vtp_cleanup_remove_dir);
    capture->facets = 0;
}
