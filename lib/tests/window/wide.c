/* Wide and combining characters, bad encodings, and the C locale. */
#include "fixture.h"
#include "window/acs.h"

static void a_wide_character_wraps_whole(void **state)
{
    (void)state;
    WINDOW *win = window_of("...|...");
    assert_ok(waddstr(win, "ab漢"));
    assert_text(win, "ab |漢.");
    assert_err(waddstr(win, "字"));
    assert_text(win, "ab |漢 ");
    assert_err(waddstr(window_of(".|."), "漢"));
}

static void overwriting_one_half_erases_the_other(void **state)
{
    (void)state;
    WINDOW *win = window_of("漢字漢字|漢字漢字|漢字漢字");
    wbkgdset(win, '.');
    mvwaddch(win, 0, 1, 'a');
    mvwaddstr(win, 0, 4, "b");
    mvwaddwstr(win, 1, 1, L"語");
    wmove(win, 1, 7);
    wclrtoeol(win);
    mvwhline(win, 2, 1, '-', 2);
    mvwvline(win, 2, 7, '!', 1);
    assert_text(win, ".a字b.字|.語.漢..|.--.漢.!");
}

static void shifting_moves_whole_characters(void **state)
{
    (void)state;
    WINDOW *win = window_of("a漢字");
    assert_ok(mvwinsch(win, 0, 2, 'b'));
    assert_text(win, "ab漢 ");
    assert_ok(mvwins_wstr(win, 0, 0, L"語"));
    assert_text(win, "語ab ");
    assert_ok(mvwdelch(win, 0, 1));
    assert_text(win, "ab   ");
    assert_ok(mvwinsstr(win, 0, 4, "漢" ACUTE));
    assert_text(win, "ab   ");
}

static void every_way_to_write_a_mark_gives_the_same_cells(void **state)
{
    (void)state;
    WINDOW *win = window_of("...|...|...|...|...|...");
    const cchar_t whole[] = {complex_char(L"漢\u0301"), {0}};
    const cchar_t mark = complex_char(L"\u0301");
    mvwaddstr(win, 0, 0, "漢" ACUTE);
    mvwadd_wch(win, 1, 0, whole);
    mvwaddwstr(win, 2, 0, L"漢");
    wadd_wch(win, &mark);
    mvwadd_wchstr(win, 3, 0, whole);
    mvwinsstr(win, 4, 0, "漢" ACUTE);
    wmove(win, 5, 0);
    for (const char *at = "漢" ACUTE; *at; at++)
        waddch(win, (unsigned char)*at);
    assert_contains(text_of(win), "漢" ACUTE ".|");
    for (int y = 1; y < 6; y++)
        assert_memory_equal(win->rows[0].cells, win->rows[y].cells, 3 * sizeof(vtc_cell));
}

static void a_mark_follows_its_character_to_the_edge(void **state)
{
    (void)state;
    WINDOW *win = window_of("..|..");
    assert_ok(waddstr(win, ACUTE "ab" ACUTE));
    assert_err(waddstr(win, "cd"));
    assert_ok(waddstr(win, ACUTE ACUTE ACUTE ACUTE ACUTE ACUTE));
    assert_text(win, "ab" ACUTE "|cd" ACUTE ACUTE ACUTE ACUTE);
    assert_err(wins_wstr(win, L"\u0301"));

    win = window_of("..|..|..");
    wsetscrreg(win, 0, 1);
    assert_ok(mvwaddstr(win, 2, 1, "e" ACUTE));
    assert_text(win, "..|..|.e" ACUTE);
}

static void sequences_keep_their_glyphs_as_the_table_grows(void **state)
{
    (void)state;
    uint32_t first = vtc_glyph_combine('e', 0x301);
    for (uint32_t base = 0x4e00; base < 0x6000; base++) {
        wchar_t chars[CCHARW_MAX];
        assert_int_equal(vtc_glyph_chars(vtc_glyph_combine(base, 0x302), chars), 2);
        assert_true(chars[0] == (wchar_t)base && chars[1] == 0x302);
    }
    assert_int_equal(vtc_glyph_combine('e', 0x301), first);
}

static void bad_encodings_show_as_substitutes(void **state)
{
    (void)state;
    static const char *const bad[] = {"\x80",         "\xff",         "\xe6\xbc",
                                      "\xe0\x80\x9b", "\xed\xb0\x9b", "\xf4\x90\x80\x80"};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        WINDOW *win = window_of("...");
        assert_ok(wprintw(win, "%sx", bad[i]));
        assert_text(win, REPLACEMENT "x.");
    }
    WINDOW *win = window_of("....");
    assert_ok(waddwstr(win, (const wchar_t[]){0xdc1b, 0x110000, -1, 0}));
    assert_text(win, REPLACEMENT REPLACEMENT REPLACEMENT ".");
}

static void a_move_abandons_half_a_sequence(void **state)
{
    (void)state;
    WINDOW *win = window_of("....");
    waddnstr(win, "漢", 2);
    mvwaddch(win, 0, 1, 'a');
    assert_text(win, ".a..");
}

static void the_c_locale_spells_what_it_cannot_show(void **state)
{
    (void)state;
    WINDOW *win = window_of("...........");
    use_c_locale();
    assert_ok(waddstr(win, "\xe9\x9b\xff"));
    assert_ok(waddwstr(win, L"漢"));
    assert_ok(wadd_wch(win, WACS_HLINE));
    assert_text(win, "M-i~[~??─..");
}

static void lines_and_backgrounds_take_one_column(void **state)
{
    (void)state;
    WINDOW *win = window_of("a  ");
    const cchar_t wide = complex_char(L"漢");
    assert_err(whline_set(win, &wide, 2));
    assert_err(box_set(win, &wide, NULL));
    assert_ok(wbkgrnd(win, &wide));
    assert_ok(wbkgd(win, '\033'));
    assert_ok(mvwadd_wchnstr(win, 0, 2, &wide, 1));
    assert_text(win, "a  ");
}

static void reading_gives_whole_characters(void **state)
{
    (void)state;
    WINDOW *win = window_of("e" ACUTE "漢z");
    char bytes[16];
    wchar_t text[8];
    cchar_t cells[8];
    assert_int_equal(winnstr(win, bytes, 5), 3);
    assert_string_equal(bytes, "e" ACUTE);
    assert_int_equal(winstr(win, bytes), 7);
    assert_err(winnwstr(win, text, 1));
    assert_int_equal(winnwstr(win, text, 3), 3);
    assert_int_equal(wcscmp(text, L"e\u0301漢"), 0);
    assert_ok(win_wchstr(win, cells));
    assert_true(cells[1].chars[0] == L'漢' && cells[2].chars[0] == L'z' && !cells[3].chars[0]);
    assert_ok(mvwin_wch(win, 0, 2, cells));
    assert_int_equal(cells[0].chars[0], L'漢');
}

static void line_drawing_has_three_names(void **state)
{
    (void)state;
    assert_int_equal(vtc_acs_by_letter('q')->unicode, L'─');
    assert_int_equal(vtc_acs_by_unicode(L'║')->letter, 'x');
    assert_int_equal(vtc_acs_by_unicode(L'┏')->ascii, '+');
    assert_null(vtc_acs_by_letter('Q'));
    assert_null(vtc_acs_by_unicode(0));
}

/* Examples 4 and 5 of curses(3XCURSES), with # as the background. */
static void a_copy_takes_a_cut_character_whole_if_it_has_room(void **state)
{
    (void)state;
    static const struct {
        int left;
        const char *result;
    } cases[] = {{1, "漢cd56|7hi字2"}, {0, "#cd456|hi字12"}, {3, "12漢cd|789hi#"}};
    WINDOW *source = window_of("漢cdef|ghi字l");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        WINDOW *target = window_of("123456|789012");
        wbkgdset(target, '#');
        assert_ok(copywin(source, target, 0, 1, 0, cases[i].left, 1, cases[i].left + 2, FALSE));
        assert_text(target, cases[i].result);
    }
}

/* waddstr takes runs of characters at once, and waddch takes a byte. */
static void a_string_is_added_as_its_bytes_are(void **state)
{
    (void)state;
    static const char *const pieces[] = {
        "漢",       "字字字字字字字字字", "é", "😀", "a", " ", ACUTE, "\xe6\xbc", "\xbc",
        "\xc2\x85", "\xed\xa0\x80",       "\n"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 100; round++) {
        int cols = g_rand_int_range(random, 2, 90);
        WINDOW *whole = vtc_window_new(&context, 2, cols, 0, 0);
        WINDOW *bytewise = vtc_window_new(&context, 2, cols, 0, 0);
        scrollok(whole, TRUE);
        scrollok(bytewise, TRUE);
        for (int call = 0; call < 4; call++) {
            g_autoptr(GString) text = g_string_new(NULL);
            for (int n = 0; n < 12; n++)
                g_string_append(
                    text,
                    pieces[g_rand_int_range(random, 0, round % 2 ? 3 : (int)G_N_ELEMENTS(pieces))]);
            int x = g_rand_int_range(random, 0, cols);
            assert_ok(mvwaddstr(whole, 0, x, text->str));
            wmove(bytewise, 0, x);
            for (const char *byte = text->str; *byte; byte++)
                assert_ok(waddch(bytewise, (unsigned char)*byte));
            assert_text(whole, text_of(bytewise));
            assert_int_equal(getcurx(whole), getcurx(bytewise));
            assert_sound(whole);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        window_test(a_wide_character_wraps_whole),
        window_test(overwriting_one_half_erases_the_other),
        window_test(shifting_moves_whole_characters),
        window_test(every_way_to_write_a_mark_gives_the_same_cells),
        window_test(a_mark_follows_its_character_to_the_edge),
        window_test(sequences_keep_their_glyphs_as_the_table_grows),
        window_test(bad_encodings_show_as_substitutes),
        window_test(a_string_is_added_as_its_bytes_are),
        window_test(a_move_abandons_half_a_sequence),
        window_test(the_c_locale_spells_what_it_cannot_show),
        window_test(lines_and_backgrounds_take_one_column),
        window_test(reading_gives_whole_characters),
        window_test(line_drawing_has_three_names),
        window_test(a_copy_takes_a_cut_character_whole_if_it_has_room),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
