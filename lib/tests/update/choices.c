/* What the optimiser chooses, and the faults that other optimisers have had. */
#include "rig.h"

#include <string.h>

static void open_page(const char *term, const char *hide)
{
    rig_open((struct rig_options){.term = term, .hide = hide});
    idlok(stdscr, TRUE);
    scrollok(stdscr, TRUE);
    rig_fill_page(0, LINES);
    move(0, 0);
    refresh();
}

static void finds_rows_that_were_erased_and_redrawn(void **state)
{
    (void)state;
    open_page(NULL, "");
    erase();
    rig_fill_page(3, LINES - 3);
    rig_refresh();
    assert_true(rig_count(VTP_EFFECT_SCROLL) > 0);
    assert_int_equal(rig_painted_cells(), 0);
}

static void scrolls_in_each_way_that_an_entry_offers(void **state)
{
    (void)state;
    static const char *const hidden[] = {
        "csr",       "il il1 dl dl1",   "il il1 dl dl1 ind ri", "il il1 dl dl1 indn rin",
        "csr il dl", "ind indn ri rin",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(hidden); i++) {
        for (int lines = -2; lines <= 2; lines += 4) {
            open_page(NULL, hidden[i]);
            setscrreg(4, 15);
            scrl(lines);
            rig_refresh();
            assert_int_equal(rig_painted_cells(), 0);
        }
    }
}

static void redraws_where_no_scroll_would_do(void **state)
{
    (void)state;
    open_page(NULL, "csr il il1 dl dl1");
    setscrreg(4, 15);
    scrl(1);
    rig_refresh();
    assert_int_equal(rig_count(VTP_EFFECT_SCROLL), 0);
}

static void redraws_where_that_is_cheaper(void **state)
{
    (void)state;
    open_page(NULL, "");
    mvaddstr(4, 0, "a\nb\n");
    refresh();
    mvaddstr(4, 0, "b\nc\n");
    rig_refresh();
    assert_int_equal(rig_count(VTP_EFFECT_SCROLL), 0);
}

static void scrolls_several_blocks_both_ways(void **state)
{
    (void)state;
    open_page(NULL, "");
    setscrreg(0, 7);
    scrl(-2);
    setscrreg(9, 15);
    scrl(1);
    setscrreg(17, 23);
    scrl(-1);
    rig_refresh();
    assert_int_equal(rig_painted_cells(), 0);
}

static void takes_an_edited_row_along(void **state)
{
    (void)state;
    open_page(NULL, "");
    scrl(1);
    mvaddch(0, 5, '#');
    mvaddch(10, 5, '#');
    rig_refresh();
    assert_int_equal(rig_count(VTP_EFFECT_SCROLL), 1);
    assert_int_equal(rig_painted_cells(), 2);
}

/* Sentences from `first` on in these columns, and each row's own number at both edges. */
static void draw_between_margins(int first, int left, int right)
{
    erase();
    for (int y = 0; y < LINES; y++) {
        mvprintw(y, 0, "%d", y);
        mvaddnstr(y, left, rig_sentence(first + y), right - left);
        mvprintw(y, COLS - 3, "%d", y);
    }
}

static void scrolls_text_beside_other_text(void **state)
{
    (void)state;
    static const int margins[][2] = {{3, 76}, {30, 76}, {3, 40}};
    static const int amounts[] = {1, -1, 3, -11};
    for (size_t i = 0; i < G_N_ELEMENTS(margins); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(amounts); j++) {
            open_page(NULL, "");
            draw_between_margins(40, margins[i][0], margins[i][1]);
            refresh();
            draw_between_margins(40 + amounts[j], margins[i][0], margins[i][1]);
            rig_refresh();
            assert_in_range(rig_painted_cells(), 1, 4 * LINES + ABS(amounts[j]) * COLS);
        }
    }
}

static void redraws_a_narrow_pane_beside_a_wide_one(void **state)
{
    (void)state;
    open_page(NULL, "");
    for (int first = 40; first < 42; first++) {
        for (int y = 0; y < LINES; y++)
            mvaddnstr(y, 0, rig_sentence(first + y), 20);
        rig_refresh();
        assert_int_equal(rig_count(VTP_EFFECT_SCROLL), 0);
    }
}

/* Each row resembles its neighbours, and equals one that is further off. */
static void finds_equal_rows_beyond_similar_ones(void **state)
{
    (void)state;
    open_page(NULL, "");
    for (int first = 0; first <= 10; first += 10) {
        erase();
        for (int n = first; n < first + LINES; n++)
            mvprintw(n - first, 0, "%d %.60s", 100 + n, rig_sentence(n * n / 7 % 3));
        rig_refresh();
    }
    assert_in_range(rig_painted_cells(), 1, 10 * 64);
}

static void obeys_each_windows_idlok_in_one_update(void **state)
{
    (void)state;
    open_page(NULL, "il il1 dl dl1");
    WINDOW *halves[] = {subwin(stdscr, 12, 0, 0, 0), subwin(stdscr, 12, 0, 12, 0)};
    for (int i = 0; i < 2; i++) {
        idlok(halves[i], i == 1);
        scrollok(halves[i], TRUE);
        scroll(halves[i]);
        wnoutrefresh(halves[i]);
    }
    rig_forget();
    doupdate();
    assert_null(rig_difference(false));
    assert_int_equal(rig_count(VTP_EFFECT_SCROLL), 1);
    assert_contains(rig.sent->str, "\033[13;24r");
}

static void shifts_in_each_way_that_an_entry_offers(void **state)
{
    (void)state;
    static const char *const hidden[] = {"", "ich dch smir", "ich ich1 dch1"};
    for (size_t i = 0; i < G_N_ELEMENTS(hidden); i++) {
        open_page("linux", hidden[i]);
        mvinsstr(3, 4, "##");
        mvdelch(6, 4);
        rig_refresh();
        assert_in_range(rig_painted_cells(), 2, 4);
    }
}

static void shifts_after_a_word_is_replaced(void **state)
{
    (void)state;
    open_page(NULL, "");
    mvaddstr(3, 4, "####");
    mvinsstr(3, 8, "###");
    rig_refresh();
    assert_int_equal(rig_painted_cells(), 7);
}

/* Terminals differ on what is left of half a character. */
static void shifts_no_wide_character_halfway_off_the_edge(void **state)
{
    (void)state;
    for (int cut = 0; cut < 2; cut++) {
        rig_open((struct rig_options){.rows = 2, .cols = 20});
        addstr("一二三四五六七八九十");
        refresh();
        mvinsstr(0, 2, cut ? "a" : "ab");
        rig_refresh();
        assert_int_equal(rig_count(VTP_EFFECT_SHIFT), !cut);
    }
}

static void erases_the_bottom_at_once_but_never_clears(void **state)
{
    (void)state;
    open_page("linux", "");
    erase();
    assert_string_equal(rig_refresh(), "\033[K\n\033[J\033[A");
    assert_int_equal(rig_count(VTP_EFFECT_CLEAR), 0);
}

static void repeats_nothing_but_ascii(void **state)
{
    (void)state;
    for (int c_locale = 0; c_locale < 2; c_locale++) {
        rig_open((struct rig_options){.c_locale = c_locale});
        mvhline(0, 0, ACS_HLINE, 60);
        move(1, 0);
        for (int i = 0; i < 30 && !c_locale; i++)
            addstr("é");
        assert_lacks(rig_refresh(), "b");
    }
}

/* On ansi, cud1 takes three bytes, and ind is a newline. */
static void feeds_by_newline_where_only_ind_names_it(void **state)
{
    (void)state;
    rig_open((struct rig_options){.term = "ansi"});
    addstr("one\ntwo");
    assert_string_equal(rig_refresh(), "one\r\ntwo");
}

/* libvterm would wrap the character after it. */
static void ends_no_repeat_in_the_last_column(void **state)
{
    (void)state;
    rig_open((struct rig_options){.rows = 2, .cols = 20});
    mvhline(0, 0, '=', 20);
    assert_contains(rig_refresh(), "=\033[17b==");
}

/* tmux 3.3 would leave some of the old cells in the gap. */
static void inserts_no_more_cells_than_it_pushes_along(void **state)
{
    (void)state;
    for (int count = 20; count <= 21; count++) {
        rig_open((struct rig_options){.rows = 2, .cols = 40});
        addnstr(rig_sentence(1), 40);
        refresh();
        for (int i = 0; i < count; i++)
            mvinsch(0, 0, ' ');
        rig_refresh();
        assert_int_equal(rig_count(VTP_EFFECT_SHIFT), count == 20);
    }
}

/* In xterm.js, rin ignores bce. */
static void scrolls_colored_rows_in_by_ri(void **state)
{
    (void)state;
    open_page(NULL, "il il1");
    start_color();
    init_pair(1, COLOR_WHITE, COLOR_BLUE);
    bkgd(COLOR_PAIR(1));
    refresh();
    scrl(-4);
    assert_contains(rig_refresh(), "\033M\033M\033M\033M");
    assert_int_equal(rig_painted_cells(), 0);
}

static void leaves_the_saved_cursor_to_smcup(void **state)
{
    (void)state;
    open_page("vt100", "");
    setscrreg(4, 15);
    scrl(1);
    assert_contains(rig_refresh(), "\033[5;16r");
    assert_lacks(rig.sent->str, "\0337");
}

static void repaints_the_cells_of_a_changed_pair_alone(void **state)
{
    (void)state;
    open_page(NULL, "");
    start_color();
    use_default_colors();
    init_pair(1, COLOR_RED, COLOR_BLUE);
    mvchgat(3, 4, 5, A_NORMAL, 1, NULL);
    rig_refresh();
    init_pair(1, COLOR_RED, COLOR_BLUE);
    assert_string_equal(rig_refresh(), "");
    init_pair(1, COLOR_GREEN, COLOR_BLUE);
    rig_refresh();
    assert_int_equal(rig_painted_cells(), 5);
}

static void erases_in_color_only_with_bce(void **state)
{
    (void)state;
    for (int bce = 0; bce < 2; bce++) {
        open_page(NULL, bce ? "" : "bce");
        start_color();
        init_pair(1, COLOR_WHITE, COLOR_BLUE);
        bkgdset(COLOR_PAIR(1));
        clear();
        rig_refresh();
        assert_int_equal(rig_painted_cells(), bce ? 0 : LINES * COLS);
    }
}

static void writes_the_last_cell_without_scrolling(void **state)
{
    (void)state;
    static const char *const hidden[] = {"", "am", "xenl", "xenl rmam", "xenl rmam ich"};
    static const char *const endings[] = {"abcd", "ab漢", "a漢b", "漢字"};
    for (size_t i = 0; i < G_N_ELEMENTS(hidden); i++) {
        rig_open((struct rig_options){.hide = hidden[i], .rows = 3, .cols = 8});
        for (size_t j = 0; j < G_N_ELEMENTS(endings); j++) {
            mvaddstr(2, 4, endings[j]);
            rig_refresh();
            assert_int_equal(rig_count(VTP_EFFECT_SCROLL), 0);
        }
    }
}

static void shows_an_unwritable_last_cell_once_it_moves_up(void **state)
{
    (void)state;
    open_page("ansi", "ich");
    scrollok(stdscr, FALSE);
    mvaddch(LINES - 1, COLS - 1, '#');
    refresh();
    assert_true(vtp_cell_is_blank(rig_cell(LINES - 1, COLS - 1)));
    scrollok(stdscr, TRUE);
    scrl(1);
    rig_refresh();
    assert_int_equal(rig_painted_cells(), 1);
}

static void repairs_the_pen_and_the_modes_with_the_screen(void **state)
{
    (void)state;
    open_page(NULL, "");
    const char *damage = "\033[3;5r\033[4h\033[?7l\033[7;41m\033(0damage";
    vtp_terminal_write(rig.terminal, damage, strlen(damage));
    wrefresh(curscr);
    assert_null(rig_difference(false));
}

static void redraws_corrupt_lines_alone(void **state)
{
    (void)state;
    open_page(NULL, "");
    const char *damage = "\033[4;70H\033[7mdamage";
    vtp_terminal_write(rig.terminal, damage, strlen(damage));
    wredrawln(stdscr, 3, 1);
    rig_refresh();
    assert_in_range(rig_painted_cells(), 1, COLS);
}

static void repaints_after_output_was_lost(void **state)
{
    (void)state;
    open_page(NULL, "");
    mvaddstr(2, 2, "never arrived");
    rig.refuses = true;
    assert_int_equal(refresh(), ERR);
    rig.refuses = false;
    rig_refresh();
}

static void goes_on_scrolling_after_a_resize(void **state)
{
    (void)state;
    open_page(NULL, "");
    scrl(1);
    refresh();
    vtp_terminal_resize(rig.terminal, (struct vtp_size){.cols = 130, .rows = 50});
    resizeterm(50, 130);
    rig_fill_page(0, LINES);
    rig_refresh();
    scrl(2);
    rig_refresh();
    assert_int_equal(rig_painted_cells(), 0);
}

static void survives_a_program_that_resizes_the_screens(void **state)
{
    (void)state;
    open_page(NULL, "");
    wresize(curscr, 2, 3);
    rig_refresh();
    wresize(newscr, 100, 3);
    touchwin(stdscr);
    rig_refresh();
    assert_int_equal(getmaxx(newscr), COLS);
}

static void scrolls_a_blank_row_below_a_pad_along(void **state)
{
    (void)state;
    rig_open((struct rig_options){0});
    WINDOW *pad = newpad(LINES, COLS);
    idlok(pad, TRUE);
    for (int y = LINES - 1; y >= 0; y--)
        mvwaddstr(pad, y, 0, rig_sentence(y));
    wmove(pad, 1, 0);
    prefresh(pad, 0, 0, 0, 0, LINES - 2, COLS - 1);
    rig_forget();
    prefresh(pad, 1, 0, 0, 0, LINES - 2, COLS - 1);
    assert_null(rig_difference(false));
    assert_int_equal(rig_count(VTP_EFFECT_SCROLL), 1);
}

/* On hurd, clear is a full reset; on cons25, op is a private sequence. */
static void avoids_strings_that_do_more_than_is_asked(void **state)
{
    (void)state;
    static const char *const entries[][2] = {{"hurd", "\033c"}, {"cons25", "\033[x"}};
    for (size_t i = 0; i < G_N_ELEMENTS(entries); i++) {
        rig_open((struct rig_options){.term = entries[i][0]});
        start_color();
        use_default_colors();
        init_pair(1, COLOR_RED, COLOR_BLUE);
        clear();
        addch('a' | COLOR_PAIR(1));
        addch('b');
        assert_null(strstr(rig_refresh(), entries[i][1]));
    }
}

#define TEST(name) cmocka_unit_test_teardown(name, rig_close)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(finds_rows_that_were_erased_and_redrawn),
        TEST(scrolls_in_each_way_that_an_entry_offers),
        TEST(redraws_where_no_scroll_would_do),
        TEST(redraws_where_that_is_cheaper),
        TEST(scrolls_several_blocks_both_ways),
        TEST(takes_an_edited_row_along),
        TEST(scrolls_text_beside_other_text),
        TEST(redraws_a_narrow_pane_beside_a_wide_one),
        TEST(finds_equal_rows_beyond_similar_ones),
        TEST(obeys_each_windows_idlok_in_one_update),
        TEST(shifts_in_each_way_that_an_entry_offers),
        TEST(shifts_after_a_word_is_replaced),
        TEST(shifts_no_wide_character_halfway_off_the_edge),
        TEST(erases_the_bottom_at_once_but_never_clears),
        TEST(repeats_nothing_but_ascii),
        TEST(feeds_by_newline_where_only_ind_names_it),
        TEST(ends_no_repeat_in_the_last_column),
        TEST(inserts_no_more_cells_than_it_pushes_along),
        TEST(scrolls_colored_rows_in_by_ri),
        TEST(leaves_the_saved_cursor_to_smcup),
        TEST(repaints_the_cells_of_a_changed_pair_alone),
        TEST(erases_in_color_only_with_bce),
        TEST(writes_the_last_cell_without_scrolling),
        TEST(shows_an_unwritable_last_cell_once_it_moves_up),
        TEST(repairs_the_pen_and_the_modes_with_the_screen),
        TEST(redraws_corrupt_lines_alone),
        TEST(repaints_after_output_was_lost),
        TEST(goes_on_scrolling_after_a_resize),
        TEST(survives_a_program_that_resizes_the_screens),
        TEST(scrolls_a_blank_row_below_a_pad_along),
        TEST(avoids_strings_that_do_more_than_is_asked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
