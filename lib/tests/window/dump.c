/* putwin and getwin, on good files and on damaged ones. */
#include "fixture.h"

#include <stdlib.h>

static GBytes *dump_of(WINDOW *win)
{
    char *bytes;
    size_t length;
    FILE *file = open_memstream(&bytes, &length);
    assert_ok(putwin(win, file));
    assert_int_equal(fclose(file), 0);
    return g_bytes_new_with_free_func(bytes, length, free, bytes);
}

static WINDOW *window_from(const void *bytes, size_t length)
{
    FILE *file = fmemopen((void *)bytes, length, "r");
    WINDOW *win = getwin(file);
    assert_int_equal(fclose(file), 0);
    return win;
}

static WINDOW *sample(void)
{
    WINDOW *win = window_of("漢" ACUTE "a|bcd|efg");
    mvwin(win, 1, 2);
    wbkgdset(win, '.' | A_DIM);
    wsetscrreg(win, 1, 2);
    scrollok(win, TRUE);
    idcok(win, FALSE);
    mvwchgat(win, 2, 1, 1, A_ITALIC, 300, NULL);
    return win;
}

static void a_window_comes_back_as_it_was(void **state)
{
    (void)state;
    WINDOW *win = sample();
    g_autoptr(GBytes) dump = dump_of(win);
    WINDOW *copy = window_from(g_bytes_get_data(dump, NULL), g_bytes_get_size(dump));
    for (int y = 0; y < 3; y++)
        assert_memory_equal(copy->rows[y].cells, win->rows[y].cells, 3 * sizeof(vtc_cell));
    assert_cursor(copy, 2, 1);
    assert_true(getbegy(copy) == 1 && getbegx(copy) == 2 && copy->top == 1);
    assert_true(is_scrollok(copy) && !is_idcok(copy) && is_wintouched(copy));
    assert_int_equal(getbkgd(copy), '.' | A_DIM);
    assert_int_equal(wgetdelay(copy), -1);
}

static void another_locale_gets_substitutes_in_the_same_columns(void **state)
{
    (void)state;
    g_autoptr(GBytes) dump = dump_of(sample());
    use_c_locale();
    assert_text(window_from(g_bytes_get_data(dump, NULL), g_bytes_get_size(dump)), "??a|bcd|efg");
}

static void a_short_file_is_refused(void **state)
{
    (void)state;
    g_autoptr(GBytes) dump = dump_of(sample());
    const WINDOW *newest = context.windows;
    for (size_t length = 1; length < g_bytes_get_size(dump); length++)
        assert_null(window_from(g_bytes_get_data(dump, NULL), length));
    assert_ptr_equal(context.windows, newest);
}

static void any_flipped_bit_gives_null_or_a_sound_window(void **state)
{
    (void)state;
    g_autoptr(GByteArray) dump = g_bytes_unref_to_array(dump_of(sample()));
    for (guint bit = 0; bit < 8 * dump->len; bit++) {
        dump->data[bit / 8] ^= 1U << bit % 8;
        WINDOW *win = window_from(dump->data, dump->len);
        dump->data[bit / 8] ^= 1U << bit % 8;
        if (win) {
            assert_true(bit / 8 >= sizeof "vtcurses window 1");
            assert_sound(win);
            assert_ok(delwin(win));
        }
    }
}

static void a_pad_keeps_its_view_unless_that_is_out_of_range(void **state)
{
    (void)state;
    WINDOW *pad = sample();
    pad->is_pad = true;
    pad->pad_y = 1;
    pad->pad_x = 2;
    pad->pad_view = (struct vtc_rect){.y = 3, .x = 4, .lines = 5, .cols = 6};
    g_autoptr(GBytes) dump = dump_of(pad);
    const WINDOW *copy = window_from(g_bytes_get_data(dump, NULL), g_bytes_get_size(dump));
    assert_non_null(copy);
    assert_int_equal(copy->pad_y, 1);
    assert_int_equal(copy->pad_x, 2);
    assert_memory_equal(&copy->pad_view, &pad->pad_view, sizeof pad->pad_view);

    pad->pad_view.cols = VTC_MAX_EXTENT + 1;
    g_autoptr(GBytes) bad = dump_of(pad);
    assert_null(window_from(g_bytes_get_data(bad, NULL), g_bytes_get_size(bad)));
}

static void a_failed_write_gives_err(void **state)
{
    (void)state;
    char room[40];
    FILE *file = fmemopen(room, sizeof room, "w");
    assert_err(putwin(stdscr, file));
    (void)fclose(file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        window_test(a_window_comes_back_as_it_was),
        window_test(another_locale_gets_substitutes_in_the_same_columns),
        window_test(a_short_file_is_refused),
        window_test(any_flipped_bit_gives_null_or_a_sound_window),
        window_test(a_pad_keeps_its_view_unless_that_is_out_of_range),
        window_test(a_failed_write_gives_err),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
