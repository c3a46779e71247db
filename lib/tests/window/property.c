/*
 * Random calls, good and bad, on a family of windows: every window stays sound, and the recorded
 * changes are enough to bring a copy of the parent up to date.
 */
#include "fixture.h"

enum {
    MEMBERS = 4
};

static GRand *dice;

static int roll(int from, int to)
{
    return g_rand_int_range(dice, from, to + 1);
}

static const char *some_text(void)
{
    static const char *const pieces[] = {"a",  "bcd ef", "漢", "字語", ACUTE,  "\n",
                                         "\t", "\b",     "\r", "\033", "\xe6", "\xff"};
    static char text[40];
    text[0] = '\0';
    for (int i = roll(1, 4); i > 0; i--)
        g_strlcat(text, pieces[roll(0, G_N_ELEMENTS(pieces) - 1)], sizeof text);
    return text;
}

static int draw(WINDOW *win, const WINDOW *other)
{
    const cchar_t cells[] = {
        {.chars = {L'漢'}}, {.chars = {0x301}}, {.chars = {roll(1, 200)}}, {0}};
    int a = roll(-1, 6);
    int b = roll(-1, 9);
    switch (roll(0, 19)) {
    case 0:
        return winsstr(win, some_text());
    case 1:
        return wdelch(win);
    case 2:
        return wscrl(win, a - 3);
    case 3:
        return winsdelln(win, a - 3);
    case 4:
        return wclrtoeol(win);
    case 5:
        return wchgat(win, b, A_BOLD, (short)a, NULL);
    case 6:
        return wvline(win, (chtype)roll(0, 255), a);
    case 7:
        return wadd_wchstr(win, cells);
    case 8:
        return wbkgd(win, (chtype)roll(30, 36) | COLOR_PAIR(roll(0, 2)));
    case 9:
        return copywin(other, win, 0, roll(0, 3), 0, roll(0, 3), a, b, roll(0, 1));
    case 10:
        return wsetscrreg(win, a, b);
    case 11:
        return scrollok(win, roll(0, 1));
    case 12:
        return mvderwin(win, a, b);
    case 13:
        return wresize(win, roll(1, 6), roll(1, 9));
    case 14:
    case 15:
        return wmove(win, a, b);
    default:
        return waddstr(win, some_text());
    }
}

static void play(void)
{
    WINDOW *family[MEMBERS] = {vtc_window_new(&context, 6, 9, 0, 0)};
    WINDOW *shown = vtc_window_new(&context, 6, 9, 0, 0);
    WINDOW *root = family[0];
    int members = 1;
    for (int step = 0; step < 200; step++) {
        WINDOW *win = family[roll(0, members - 1)];
        if (members < MEMBERS && roll(0, 30) == 0) {
            family[members] = derwin(win, roll(0, 3), roll(0, 5), roll(0, 2), roll(0, 3));
            members += family[members] != NULL;
        }
        draw(win, family[roll(0, members - 1)]);
        wsyncup(win);
        vtc_window_stage(shown, 0, 0, root,
                         (struct vtc_rect){.y = 0, .x = 0, .lines = 6, .cols = 9}, false);
        for (int i = 0; i < members; i++) {
            assert_sound(family[i]);
            untouchwin(family[i]);
        }
        assert_sound(shown);
        for (int y = 0; y < root->lines; y++)
            assert_memory_equal(shown->rows[y].cells, root->rows[y].cells,
                                (size_t)root->cols * sizeof(vtc_cell));
    }
    while (members > 0)
        assert_ok(delwin(family[--members]));
    assert_ok(delwin(shown));
}

static void windows_stay_sound_and_record_every_change(void **state)
{
    (void)state;
    for (guint32 seed = 1; seed <= 1000; seed++) {
        dice = g_rand_new_with_seed(seed);
        play();
        g_rand_free(dice);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        window_test(windows_stay_sound_and_record_every_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
