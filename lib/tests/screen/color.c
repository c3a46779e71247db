/* Colour pairs and the palette. */
#include "fixture.h"

static void paint(int pair, const char *text)
{
    attr_set(A_NORMAL, 0, &pair);
    addstr(text);
    refresh();
}

static void assert_colors(int col, uint32_t foreground, uint32_t background)
{
    assert_int_equal(pen_at(0, col).fg, foreground);
    assert_int_equal(pen_at(0, col).bg, background);
}

static void pairs_reach_the_terminal_and_change_in_place(void **state)
{
    (void)state;
    open_screen("xterm-256color", 2, 10);
    assert_err(init_pair(1, 1, 2));
    assert_ok(start_color());
    assert_true(COLORS == 256 && COLOR_PAIRS == 65536);
    assert_ok(init_extended_pair(65535, 200, COLOR_BLUE));
    paint(0, "a");
    paint(65535, "b");
    assert_colors(0, VTP_COLOR_INDEXED | COLOR_WHITE, VTP_COLOR_INDEXED | COLOR_BLACK);
    assert_colors(1, VTP_COLOR_INDEXED | 200, VTP_COLOR_INDEXED | COLOR_BLUE);
    assert_ok(init_extended_pair(65535, COLOR_RED, 17));
    refresh();
    assert_colors(1, VTP_COLOR_INDEXED | COLOR_RED, VTP_COLOR_INDEXED | 17);

    int foreground = 0;
    assert_ok(extended_pair_content(65535, &foreground, NULL));
    assert_int_equal(foreground, COLOR_RED);
    reset_color_pairs();
    assert_ok(extended_pair_content(65535, &foreground, NULL));
    assert_int_equal(foreground, 0);
}

static void numbers_out_of_range_are_refused(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    start_color();
    assert_true(init_pair(0, 1, 2) == ERR && init_pair(64, 1, 2) == ERR);
    assert_true(init_pair(1, 8, 2) == ERR && init_pair(1, 1, -1) == ERR);
    assert_true(pair_content(-1, NULL, NULL) == ERR && color_content(8, NULL, NULL, NULL) == ERR);
    assert_true(!can_change_color() && init_color(1, 0, 0, 0) == ERR);
    open_screen("vt100", 2, 10);
    assert_true(!has_colors() && start_color() == OK && COLORS == 0);
    assert_true(init_pair(1, 0, 0) == ERR && use_default_colors() == ERR);
}

static void an_entry_with_colors_but_no_pairs_has_none(void **state)
{
    (void)state;
    open_screen("ncr260wy325pp", 2, 10);
    assert_ok(start_color());
    assert_true(!has_colors() && COLORS == 0);
    assert_int_equal(COLOR_PAIRS, 0);
}

static void default_colors_are_the_terminals_own(void **state)
{
    (void)state;
    open_screen("xterm", 2, 10);
    start_color();
    assert_ok(use_default_colors());
    assert_ok(init_pair(1, COLOR_GREEN, -1));
    paint(0, "a");
    paint(1, "b");
    assert_colors(0, VTP_COLOR_DEFAULT, VTP_COLOR_DEFAULT);
    assert_colors(1, VTP_COLOR_INDEXED | COLOR_GREEN, VTP_COLOR_DEFAULT);
    assert_ok(assume_default_colors(-1, COLOR_BLUE));
    refresh();
    assert_colors(0, VTP_COLOR_DEFAULT, VTP_COLOR_INDEXED | COLOR_BLUE);
}

static void a_direct_color_is_its_own_components(void **state)
{
    (void)state;
    open_screen("xterm-direct", 2, 10);
    start_color();
    assert_ok(init_extended_pair(1, 0x80ff10, 0x102030));
    paint(1, "a");
    assert_colors(0, VTP_COLOR_RGB | 0x80ff10, VTP_COLOR_RGB | 0x102030);
    int rgb[3];
    assert_ok(extended_color_content(0xff3300, &rgb[0], &rgb[1], &rgb[2]));
    assert_true(rgb[0] == 1000 && rgb[1] == 200 && rgb[2] == 0);
}

static void a_changed_palette_is_given_back_and_taken_again(void **state)
{
    (void)state;
    open_screen("xterm-256color", 2, 10);
    start_color();
    uint32_t before = vtp_terminal_palette(rig.terminal, 200);
    short rgb[3];
    assert_ok(color_content(COLOR_YELLOW, &rgb[0], &rgb[1], &rgb[2]));
    assert_true(rgb[0] == 680 && rgb[1] == 680 && rgb[2] == 0);
    assert_err(init_color(200, 1001, 0, 0));
    assert_ok(init_color(200, 1000, 200, 0));
    assert_ok(color_content(200, &rgb[0], &rgb[1], &rgb[2]));
    assert_true(rgb[0] == 1000 && rgb[1] == 200 && rgb[2] == 0);
    assert_int_equal(vtp_terminal_palette(rig.terminal, 200), 0xff3300);
    endwin();
    assert_int_equal(vtp_terminal_palette(rig.terminal, 200), before);
    refresh();
    assert_int_equal(vtp_terminal_palette(rig.terminal, 200), 0xff3300);
}

static void pairs_are_found_by_their_colors_and_recycled_oldest_first(void **state)
{
    (void)state;
    open_screen("linux", 2, 10);
    assert_err(alloc_pair(1, 2));
    start_color();
    use_default_colors();
    init_pair(1, COLOR_RED, COLOR_BLUE);
    assert_true(alloc_pair(COLOR_RED, COLOR_BLUE) == 1 && find_pair(2, 2) == ERR);
    assert_err(alloc_pair(COLORS, 0));
    for (int i = 0; i < 63; i++)
        assert_int_equal(alloc_pair(i / 8, i % 8), i == 12 ? 1 : i + 1 + (i < 12));
    assert_int_equal(alloc_pair(COLOR_GREEN, -1), 2);
    assert_true(find_pair(0, 0) == ERR && find_pair(COLOR_GREEN, -1) == 2);
    paint(2, "a");
    assert_colors(0, VTP_COLOR_INDEXED | COLOR_GREEN, VTP_COLOR_DEFAULT);

    assert_ok(free_pair(40));
    assert_true(free_pair(40) == ERR && free_pair(0) == ERR && free_pair(INT_MAX) == ERR);
    assert_int_equal(alloc_pair(-1, COLOR_RED), 40);
    init_pair(40, -1, COLOR_CYAN);
    assert_true(find_pair(-1, COLOR_RED) == ERR && find_pair(-1, COLOR_CYAN) == 40);
    reset_color_pairs();
    assert_true(find_pair(COLOR_RED, COLOR_BLUE) == ERR && alloc_pair(3, 3) == 1);
}

static void soft_labels_take_a_pair_beyond_short(void **state)
{
    (void)state;
    slk_init(0);
    open_screen("xterm-256color", 2, 80);
    start_color();
    init_extended_pair(40000, COLOR_RED, COLOR_BLUE);
    assert_err(extended_slk_color(COLOR_PAIRS));
    assert_ok(extended_slk_color(40000));
    slk_refresh();
    assert_int_equal(pen_at(1, 0).fg, VTP_COLOR_INDEXED | COLOR_RED);
}

static bool looks_like_cell_0(int col)
{
    return vtp_pen_equal(pen_at(0, col), pen_at(0, 0));
}

static void a_pair_that_cannot_be_set_looks_like_pair_0(void **state)
{
    (void)state;
    open_screen("xterm", 1, 8);
    addch('a');
    addch('b' | COLOR_PAIR(1));
    addch('c' | COLOR_PAIR(100)); /* the entry has 64 */
    use_default_colors();
    refresh();
    assert_string_equal(rig.output->str, "abc");
    start_color();
    refresh();
    assert_true(!looks_like_cell_0(1) && looks_like_cell_0(2));
    struct vtp_pen before = pen_at(0, 0);
    assume_default_colors(COLOR_RED, COLOR_BLUE);
    refresh();
    assert_true(!vtp_pen_equal(before, pen_at(0, 0)) && looks_like_cell_0(2));
}

static void without_start_color_no_color_is_sent(void **state)
{
    (void)state;
    static const char *const entries[] = {"xterm", "linux", "vt100", "hp2397"};
    for (size_t i = 0; i < G_N_ELEMENTS(entries); i++) {
        const char *sent[2];
        for (int pair = 0; pair < 2; pair++) {
            open_screen(entries[i], 1, 8);
            attrset(COLOR_PAIR(pair) | A_UNDERLINE); /* linux has no underline with colour */
            addstr("text");
            refresh();
            vidattr(COLOR_PAIR(pair) | A_BOLD);
            sent[pair] = text_format("%s", rig.output->str);
        }
        assert_string_equal(sent[1], sent[0]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(pairs_reach_the_terminal_and_change_in_place),
        screen_test(numbers_out_of_range_are_refused),
        screen_test(an_entry_with_colors_but_no_pairs_has_none),
        screen_test(default_colors_are_the_terminals_own),
        screen_test(a_direct_color_is_its_own_components),
        screen_test(a_changed_palette_is_given_back_and_taken_again),
        screen_test(pairs_are_found_by_their_colors_and_recycled_oldest_first),
        screen_test(soft_labels_take_a_pair_beyond_short),
        screen_test(a_pair_that_cannot_be_set_looks_like_pair_0),
        screen_test(without_start_color_no_color_is_sent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
