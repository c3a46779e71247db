/* Subwindows, copies, resizing, and staging for a refresh. */
#include "fixture.h"

static void sizes_and_places_are_checked(void **state)
{
    (void)state;
    assert_null(vtc_window_new(&context, INT_MAX, INT_MAX, 0, 0));
    assert_null(vtc_window_new(&context, VTC_MAX_EXTENT, VTC_MAX_EXTENT, 0, 0));
    assert_null(vtc_window_new(&context, 1, 1, INT_MAX, 0));
    assert_null(derwin(stdscr, 2, 2, 3, 0));
    assert_null(derwin(stdscr, 0, 0, INT_MAX, INT_MAX));
    assert_null(subwin(stdscr, 1, 1, INT_MIN, 0));
    assert_null(subpad(stdscr, 1, 1, 0, 0));
    assert_err(mvwin(window_of("ab"), 0, 9));
    assert_err(wresize(stdscr, 0, 1));
    assert_err(copywin(stdscr, stdscr, INT_MAX, 0, 0, 0, 1, 1, FALSE));
    assert_err(copywin(stdscr, stdscr, 0, 0, 0, 0, INT_MAX, INT_MAX, FALSE));
}

static void a_parent_outlives_its_subwindows(void **state)
{
    (void)state;
    WINDOW *parent = window_of("abc");
    WINDOW *child = derwin(parent, 0, 0, 0, 1);
    assert_text(child, "bc");
    assert_err(delwin(parent));
    assert_ok(delwin(child));
    assert_ok(delwin(parent));
    assert_err(delwin(stdscr));
}

static void scrolling_keeps_shared_cells_shared(void **state)
{
    (void)state;
    WINDOW *parent = window_of("abcd|efgh|ijkl");
    scrollok(parent, TRUE);
    scroll(parent);
    WINDOW *child = derwin(parent, 2, 2, 0, 1);
    scrollok(child, TRUE);
    scroll(child);
    assert_text(parent, "ejkh|i  l|    ");
    wscrl(parent, -1);
    assert_text(child, "  |jk");
}

static void an_edge_through_a_wide_character_leaves_no_half(void **state)
{
    (void)state;
    WINDOW *parent = window_of("漢字|漢字");
    WINDOW *child = derwin(parent, 2, 2, 0, 1);
    assert_text(child, "><|><");
    assert_text(dupwin(child), "  |  ");
    waddch(child, 'a');
    assert_text(parent, " a字|漢字");
    assert_true(is_linetouched(parent, 0));
    winsertln(child);
    assert_text(parent, "    | a  ");
}

static void mvderwin_takes_descendants_along(void **state)
{
    (void)state;
    WINDOW *child = derwin(window_of("abcd|efgh"), 1, 3, 0, 0);
    WINDOW *grandchild = derwin(child, 1, 1, 0, 1);
    assert_ok(mvderwin(child, 1, 1));
    assert_text(grandchild, "g");
    assert_int_equal(getbegy(child), 0);
    assert_err(mvderwin(child, 1, 2));
}

static void wresize_keeps_text_and_clips_subwindows(void **state)
{
    (void)state;
    WINDOW *win = window_of("a漢b|cdef|ghij");
    WINDOW *child = derwin(win, 2, 2, 1, 2);
    wbkgdset(win, '.');
    wmove(win, 2, 3);
    assert_ok(wresize(win, 2, 2));
    assert_cursor(win, 1, 1);
    assert_text(child, "d");
    assert_ok(wresize(win, 3, 3));
    assert_text(win, "a .|cd.|...");
    assert_int_equal(win->bottom, 2);
    assert_err(wresize(child, 3, 1));
    assert_ok(wresize(child, 2, 2));
    assert_text(child, "d.|..");
}

static void changes_pass_up_and_down(void **state)
{
    (void)state;
    WINDOW *parent = window_of("...|...|...");
    WINDOW *child = derwin(parent, 2, 2, 1, 1);
    untouchwin(child);
    waddch(child, 'a');
    assert_false(is_wintouched(parent));
    syncok(child, TRUE);
    wdelch(child);
    assert_true(is_linetouched(parent, 1));
    wcursyncup(child);
    assert_cursor(parent, 1, 2);
    mvwaddch(parent, 2, 0, 'b');
    wsyncdown(child);
    assert_false(is_linetouched(child, 1));
    touchline(parent, 2, INT_MAX);
    wsyncdown(child);
    assert_true(is_linetouched(child, 1));
}

static void overlay_skips_blanks_and_overwrite_does_not(void **state)
{
    (void)state;
    WINDOW *source = window_of("a 漢");
    WINDOW *target = window_of("12字|5678");
    mvwin(source, 0, 1);
    assert_ok(overlay(source, target));
    assert_text(target, "1a字|5678");
    assert_ok(overwrite(source, target));
    assert_text(target, "1a  |5678");
    assert_ok(copywin(target, target, 1, 0, 1, 1, 1, 3, FALSE));
    assert_text(target, "1a  |5567");
    mvwin(source, 3, 0);
    assert_err(overlay(source, target));
}

static void staging_copies_only_changes_and_touches_only_differences(void **state)
{
    (void)state;
    WINDOW *target = window_of("......|......");
    WINDOW *win = window_of("abcd|efgh");
    mvwaddstr(win, 1, 0, ".x.");
    vtc_window_stage(target, 0, 1, win, (struct vtc_rect){.y = 0, .x = 0, .lines = 2, .cols = 4},
                     false);
    assert_text(target, "......|..x...");
    assert_false(is_wintouched(win));
    assert_true(target->changed.from == 1 && target->changed.to == 2);
    assert_true(target->rows[1].changed.from == 2 && target->rows[1].changed.to == 3);
}

static void staging_clips_and_cuts_no_character(void **state)
{
    (void)state;
    WINDOW *target = window_of("漢字漢|......");
    WINDOW *win = window_of("語a語");
    vtc_window_stage(target, 0, 1, win, (struct vtc_rect){.y = 0, .x = 1, .lines = 1, .cols = 2},
                     true);
    vtc_window_stage(target, 1, 2, win, (struct vtc_rect){.y = 0, .x = 0, .lines = 9, .cols = 9},
                     true);
    assert_text(target, "  a 漢|..語a ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        window_test(sizes_and_places_are_checked),
        window_test(a_parent_outlives_its_subwindows),
        window_test(scrolling_keeps_shared_cells_shared),
        window_test(an_edge_through_a_wide_character_leaves_no_half),
        window_test(mvderwin_takes_descendants_along),
        window_test(wresize_keeps_text_and_clips_subwindows),
        window_test(changes_pass_up_and_down),
        window_test(overlay_skips_blanks_and_overwrite_does_not),
        window_test(staging_copies_only_changes_and_touches_only_differences),
        window_test(staging_clips_and_cuts_no_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
