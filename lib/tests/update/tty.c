/* Cursor motion, the pen, characters and padding, byte for byte, without the layers above. */
#include "rig.h"

#include <string.h>

#include "tty/motion.h"
#include "tty/pen.h"
#include "tty/text.h"

static struct vtc_entry *entry;
static struct vtc_tty *tty;
static GString *received;

static ssize_t receive(void *context, const void *bytes, size_t length)
{
    (void)context;
    g_string_append_len(received, bytes, (gssize)length);
    return (ssize_t)length;
}

static int close_tty(void **state)
{
    (void)state;
    if (tty) {
        vtc_tty_free(tty);
        vtc_entry_free(entry);
        g_string_free(received, TRUE);
    }
    tty = NULL;
    return 0;
}

/* What was sent since the last call, with ^ for ESC and _ for NUL. */
static const char *sent(void)
{
    assert_true(vtc_tty_flush(tty));
    for (size_t i = 0; i < received->len; i++)
        if (received->str[i] == '\033' || received->str[i] == '\0')
            received->str[i] = received->str[i] ? '^' : '_';
    const char *text = text_format("%s", received->str);
    g_string_truncate(received, 0);
    return text;
}

static void open_with(const char *term, const char *hide, struct vtc_tty_config config)
{
    close_tty(NULL);
    unibi_term *source = rig_load_entry(term, hide);
    char compiled[32768];
    entry = vtc_entry_from_bytes(compiled, unibi_dump(source, compiled, sizeof compiled));
    unibi_destroy(source);
    received = g_string_new(NULL);
    config.entry = entry;
    config.writer = receive;
    config.rows = config.rows ? config.rows : 24;
    config.cols = config.cols ? config.cols : 80;
    tty = vtc_tty_new(&config);
    assert_non_null(tty);
    vtc_pen_set_plain(tty);
    vtc_motion_go(tty, 0, 0);
    sent();
}

static void open_tty(const char *term, const char *hide)
{
    open_with(term, hide, (struct vtc_tty_config){.utf8 = true});
}

static const char *moved(int from_row, int from_col, int row, int col)
{
    tty->cursor = (struct vtc_cursor){from_row, from_col};
    vtc_motion_go(tty, row, col);
    return sent();
}

static void takes_the_cheapest_route(void **state)
{
    (void)state;
    open_tty("xterm-256color", "");
    assert_string_equal(moved(5, 5, 5, 5), "");
    assert_string_equal(moved(5, 5, 5, 3), "\b\b");
    assert_string_equal(moved(5, 15, 5, 24), "^[9C");
    assert_string_equal(moved(5, 60, 5, 4), "^[5G");
    assert_string_equal(moved(5, 60, 5, 0), "\r");
    assert_string_equal(moved(5, 60, 6, 0), "\r\n");
    assert_string_equal(moved(5, 60, 7, 60), "\n\n");
    assert_string_equal(moved(20, 60, 3, 60), "^[4d");
    assert_string_equal(moved(20, 60, 0, 0), "^[H");
    assert_string_equal(moved(20, 60, 1, 0), "^[H\n");
    assert_string_equal(moved(2, 3, 15, 40), "^[16;41H");
    assert_string_equal(moved(2, 3, 15, 40), "^[16;41H");
}

static void relies_on_nothing_unknown(void **state)
{
    (void)state;
    open_tty("xterm-256color", "");
    assert_string_equal(moved(VTC_UNKNOWN, VTC_UNKNOWN, 9, 9), "^[10;10H");
    /* Past the last column, only CR LF means the same on every terminal with xenl. */
    assert_string_equal(moved(5, 80, 6, 0), "\r\n");
    assert_string_equal(moved(5, 80, 5, 79), "^[80G");
    open_tty("c100", "");
    assert_string_equal(moved(5, 80, 5, 0), "^a% ");
}

static void allows_for_the_tty_driver(void **state)
{
    (void)state;
    open_tty("xterm-256color", "");
    vtc_tty_set_driver(tty, VTC_TTY_NL_TO_CRNL);
    assert_string_equal(moved(5, 60, 6, 0), "\n");
    assert_string_equal(moved(15, 60, 16, 60), "^[1B");
    vtc_tty_set_driver(tty, VTC_TTY_NL_UNKNOWN);
    assert_string_equal(moved(5, 60, 6, 0), "\r\n");
    assert_string_equal(moved(15, 60, 16, 60), "^[1B");
    vtc_tty_set_driver(tty, VTC_TTY_ALTERS_CR);
    assert_string_equal(moved(5, 60, 5, 0), "^[1G");
}

static void check_route(struct vtp_terminal *terminal, struct vtc_cursor to)
{
    int cost = vtc_motion_cost(tty, tty->cursor, to);
    vtc_motion_go(tty, to.row, to.col);
    assert_true(vtc_tty_flush(tty));
    assert_int_equal(received->len, cost);
    vtp_terminal_write(terminal, received->str, received->len);
    g_string_truncate(received, 0);
    assert_int_equal(vtp_terminal_cursor(terminal).row, to.row);
    assert_int_equal(vtp_terminal_cursor(terminal).col, to.col);
}

static void arrives_from_every_cell_at_every_cell_for_its_cost(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"xterm-256color", ""},
        {"screen", ""},
        {"vt100", ""},
        {"ansi", ""},
        {"linux", "cup"},
        {"vt100", "cup cud cuf cub cuu"},
        {"xterm-256color", "cup home cr cud1 cub1"},
    };
    const int side = 12;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        open_with(cases[i][0], cases[i][1], (struct vtc_tty_config){.rows = side, .cols = side});
        assert_true(vtc_tty_can_address(tty));
        g_autoptr(vtp_terminal) terminal = vtp_terminal_new((struct vtp_size){side, side}, NULL);
        vtp_terminal_log_effects(terminal, false);
        for (int from = 0; from < side * side; from++) {
            for (int to = from; to < side * side; to++) {
                check_route(terminal, (struct vtc_cursor){from / side, from % side});
                check_route(terminal, (struct vtc_cursor){to / side, to % side});
            }
        }
    }
}

static void knows_what_it_cannot_address(void **state)
{
    (void)state;
    open_tty("vt100", "cup home");
    assert_false(vtc_tty_can_address(tty));
    open_tty("dumb", "");
    assert_false(vtc_tty_can_address(tty));
}

static const char *penned(attr_t attrs, int pair)
{
    vtc_tty_set_rendition(tty, attrs, pair);
    return sent();
}

static void set_pair(int pair, int foreground, int background)
{
    assert_true(
        vtc_color_set_pair(&tty->pairs, pair, (struct vtc_pen_colors){foreground, background}));
}

static void changes_only_what_differs(void **state)
{
    (void)state;
    open_tty("xterm-256color", "");
    set_pair(1, COLOR_RED, 200);
    set_pair(2, COLOR_RED, COLOR_BLUE);
    set_pair(3, -1, COLOR_BLUE);
    assert_string_equal(penned(A_BOLD, 0), "^[1m");
    assert_string_equal(penned(A_BOLD, 0), "");
    assert_string_equal(penned(A_BOLD | A_UNDERLINE, 1), "^[31m^[48;5;200m^[4m");
    assert_string_equal(penned(A_BOLD, 1), "^[24m");
    assert_string_equal(penned(A_BOLD, 2), "^[44m");
    assert_string_equal(penned(A_NORMAL, 2), "^[m^[31m^[44m");
    assert_string_equal(penned(A_NORMAL, 3), "^[m^[44m");
    assert_string_equal(penned(A_NORMAL, 0), "^[m");
}

static void keeps_reverse_when_standout_ends(void **state)
{
    (void)state;
    open_tty("xterm-256color", "");
    assert_string_equal(penned(A_STANDOUT | A_REVERSE, 0), "^[7m");
    assert_string_equal(penned(A_REVERSE, 0), "");
}

static void knows_an_exit_that_ends_everything(void **state)
{
    (void)state;
    open_tty("vt100", "sgr sgr0");
    penned(A_BOLD | A_UNDERLINE, 0);
    assert_string_equal(penned(A_BOLD, 0), "^[m^[1m");
}

static void uses_sgr_for_what_has_no_capability(void **state)
{
    (void)state;
    open_tty("xterm-256color", "bold");
    assert_string_equal(penned(A_BOLD, 0), "^(B^[0;1m");
    open_tty("xterm-256color", "bold sgr");
    assert_int_equal(vtc_tty_attributes(tty) & A_BOLD, 0);
    assert_string_equal(penned(A_BOLD, 0), "");
}

/* Each of wy60's attribute strings replaces the last. */
static void combines_by_sgr_outside_ecma48(void **state)
{
    (void)state;
    open_tty("wy60", "");
    assert_contains(penned(A_UNDERLINE | A_REVERSE, 0), "^G<");
}

static void shows_no_attributes_that_take_up_cells(void **state)
{
    (void)state;
    open_tty("tvi925", "");
    assert_string_equal(penned(A_REVERSE, 0), "");
}

static void drops_what_ncv_bars_from_color(void **state)
{
    (void)state;
    open_tty("linux", "");
    set_pair(1, COLOR_RED, -1);
    assert_string_equal(penned(A_UNDERLINE | A_BOLD, 1), "^[31m^[1m");
    assert_string_equal(penned(A_UNDERLINE, 0), "^[m^[4m");
}

static void selects_colors_in_every_way(void **state)
{
    (void)state;
    open_tty("xterm-direct", "");
    set_pair(1, 0x102030, -1);
    assert_string_equal(penned(A_NORMAL, 1), "^[38:2::16:32:48m");
    open_tty("xterm", "setaf setab");
    set_pair(1, COLOR_RED, COLOR_CYAN);
    assert_string_equal(penned(A_NORMAL, 1), "^[31m^[46m");
    open_tty("hp2397a", "");
    set_pair(3, COLOR_RED, COLOR_CYAN);
    assert_string_equal(penned(A_NORMAL, 3), "^&v3S");
}

static void ends_attributes_before_moving_without_msgr(void **state)
{
    (void)state;
    open_tty("xterm-256color", "msgr");
    penned(A_REVERSE, 0);
    assert_string_equal(moved(5, 5, 5, 0), "^[m\r");
}

static void falls_back_to_underline_only_when_asked(void **state)
{
    (void)state;
    open_tty("vt100", "smso sgr");
    assert_string_equal(penned(A_STANDOUT, 0), "");
    vtc_tty_set_standout_fallback(tty, true);
    assert_string_equal(penned(A_STANDOUT, 0), "^[4m");
}

static const char *lines_drawn(const char *term, const char *hide, bool utf8, int count)
{
    open_with(term, hide, (struct vtc_tty_config){.utf8 = utf8});
    const vtc_cell line = vtc_cell_make('q', A_ALTCHARSET);
    vtc_text_put(tty, (vtc_cell[]){line, line, line, line}, count);
    return sent();
}

static void draws_lines_as_the_entry_and_the_locale_allow(void **state)
{
    (void)state;
    assert_string_equal(lines_drawn("xterm-256color", "", true, 1), "─");
    assert_string_equal(lines_drawn("xterm-256color", "", true, 4), "^(0qqqq");
    assert_string_equal(lines_drawn("linux", "", true, 4), "────");
    assert_string_equal(lines_drawn("ansi", "", true, 4), "────");
    assert_string_equal(lines_drawn("linux", "", false, 1), "\016q");
    assert_string_equal(lines_drawn("ansi", "", false, 1), "^[11m\304");
    assert_string_equal(lines_drawn("cons25", "", false, 1), "\304");
    assert_string_equal(lines_drawn("xterm-256color", "acsc", false, 1), "-");
    assert_string_equal(lines_drawn("xterm-256color", "smacs sgr", false, 1), "-");
}

static void pads_only_a_serial_line_without_flow_control(void **state)
{
    (void)state;
    open_with("vt100", "xon", (struct vtc_tty_config){.baud = 9600});
    vtc_caps_put(&tty->caps, VTC_OP_ERASE_RIGHT, 1);
    const char *padded = sent();
    assert_contains(padded, "^[K__");
    assert_int_equal(vtc_caps_cost(&tty->caps, VTC_OP_ERASE_RIGHT, 1), strlen(padded));

    open_with("vt100", "", (struct vtc_tty_config){.baud = 9600});
    vtc_caps_put(&tty->caps, VTC_OP_ERASE_RIGHT, 1);
    assert_string_equal(sent(), "^[K");
}

static void gives_rescue_bytes_without_sending_any(void **state)
{
    (void)state;
    open_tty("xterm-256color", "");
    char bytes[256];
    size_t length = vtc_tty_leave_bytes(tty, bytes, sizeof bytes);
    assert_string_equal(sent(), "");
    assert_int_equal(vtc_tty_leave_bytes(tty, bytes, length - 1), 0);

    g_autoptr(vtp_terminal) terminal = vtp_terminal_new((struct vtp_size){80, 24}, NULL);
    const char *worst = "\033[?1049h\033[3;9r\033[4h\033[?7l\033[?25l\033[1;44m\033(0";
    vtp_terminal_write(terminal, worst, strlen(worst));
    vtp_terminal_write(terminal, bytes, length);
    const struct vtp_modes *modes = vtp_terminal_modes(terminal);
    assert_true(modes->on[VTP_MODE_AUTOWRAP] && modes->on[VTP_MODE_CURSOR_VISIBLE]);
    assert_false(modes->on[VTP_MODE_INSERT] || modes->on[VTP_MODE_LINE_DRAWING] ||
                 modes->on[VTP_MODE_ALTERNATE_SCREEN]);
    assert_int_equal(modes->margins.bottom - modes->margins.top, 23);
    assert_true(vtp_pen_equal(vtp_terminal_pen(terminal), (struct vtp_pen){0}));
}

#define TEST(name) cmocka_unit_test_teardown(name, close_tty)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(takes_the_cheapest_route),
        TEST(relies_on_nothing_unknown),
        TEST(allows_for_the_tty_driver),
        TEST(arrives_from_every_cell_at_every_cell_for_its_cost),
        TEST(knows_what_it_cannot_address),
        TEST(changes_only_what_differs),
        TEST(keeps_reverse_when_standout_ends),
        TEST(knows_an_exit_that_ends_everything),
        TEST(uses_sgr_for_what_has_no_capability),
        TEST(combines_by_sgr_outside_ecma48),
        TEST(shows_no_attributes_that_take_up_cells),
        TEST(drops_what_ncv_bars_from_color),
        TEST(selects_colors_in_every_way),
        TEST(ends_attributes_before_moving_without_msgr),
        TEST(falls_back_to_underline_only_when_asked),
        TEST(draws_lines_as_the_entry_and_the_locale_allow),
        TEST(pads_only_a_serial_line_without_flow_control),
        TEST(gives_rescue_bytes_without_sending_any),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
