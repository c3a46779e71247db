#include "edits.h"

typedef void edit(const struct edits *edits, WINDOW *win);

int edits_below(const struct edits *edits, int limit)
{
    return g_rand_int_range(edits->random, 0, MAX(limit, 1));
}

void edits_define_pair(const struct edits *edits, int pair)
{
    int limit = edits_below(edits, 2) ? MIN(COLORS, 16) : COLORS;
    int colors[2];
    for (int i = 0; i < 2; i++)
        colors[i] = edits_below(edits, 4) ? edits_below(edits, limit) : -1;
    init_extended_pair(pair, colors[0], colors[1]);
}

static const char *some_word(const struct edits *edits)
{
    static const char *const narrow[] = {
        "a", "of ",        "the ",    "quick ",   "scrolling ",   "region, ",  "x=1; ",
        " ", "          ", "=======", "aaaaaaaa", "------------", "Terminal ", "0123456789",
    };
    static const char *const wide[] = {
        "漢",      "漢字",    "かなカナ ",      "字字字字字字字", "é",
        "ééééééé", "e\u0301", "漢\u0302\u0323", "───────",
    };
    if (edits->wide && edits_below(edits, 3) == 0)
        return wide[edits_below(edits, G_N_ELEMENTS(wide))];
    return narrow[edits_below(edits, G_N_ELEMENTS(narrow))];
}

static attr_t some_attributes(const struct edits *edits)
{
    static const attr_t choices[] = {A_BOLD,  A_REVERSE, A_UNDERLINE, A_STANDOUT,
                                     A_BLINK, A_DIM,     A_INVIS,     A_ITALIC};
    attr_t attrs = A_NORMAL;
    while (edits->styled && edits_below(edits, 2))
        attrs |= choices[edits_below(edits, G_N_ELEMENTS(choices))];
    return attrs;
}

static short some_pair(const struct edits *edits)
{
    return (short)(edits->styled && COLORS > 0 ? edits_below(edits, EDITS_PAIRS) : 0);
}

static void move_anywhere(const struct edits *edits, WINDOW *win)
{
    int y = edits_below(edits, 5) ? edits_below(edits, getmaxy(win)) : getmaxy(win) - 1;
    int x = edits_below(edits, getmaxx(win));
    int edge = edits_below(edits, 8);
    wmove(win, y, edge == 0 ? 0 : edge == 1 ? MAX(getmaxx(win) - 1 - x % 3, 0) : x);
}

static void set_style(const struct edits *edits, WINDOW *win)
{
    wattr_set(win, some_attributes(edits), some_pair(edits), NULL);
}

static void add_words(const struct edits *edits, WINDOW *win)
{
    for (int n = edits_below(edits, 6); n >= 0; n--) {
        if (edits_below(edits, 4) == 0)
            set_style(edits, win);
        waddstr(win, some_word(edits));
    }
}

static void add_line(const struct edits *edits, WINDOW *win)
{
    add_words(edits, win);
    waddch(win, '\n');
}

void edits_fill(const struct edits *edits, WINDOW *win)
{
    wmove(win, 0, 0);
    for (int y = 0; y < getmaxy(win); y++)
        add_line(edits, win);
}

static void insert_word(const struct edits *edits, WINDOW *win)
{
    winsstr(win, some_word(edits));
}

static void delete_characters(const struct edits *edits, WINDOW *win)
{
    for (int n = edits_below(edits, 4); n >= 0; n--)
        wdelch(win);
}

static void insert_or_delete_lines(const struct edits *edits, WINDOW *win)
{
    winsdelln(win, edits_below(edits, 7) - 3);
}

static void scroll_region(const struct edits *edits, WINDOW *win)
{
    int top = edits_below(edits, 2) ? edits_below(edits, getmaxy(win)) : 0;
    int bottom = getmaxy(win) - 1 - (edits_below(edits, 2) ? edits_below(edits, 4) : 0);
    wsetscrreg(win, top, bottom);
    scrollok(win, TRUE);
    wscrl(win, edits_below(edits, 9) - 4);
    scrollok(win, edits_below(edits, 2));
}

/* As a program does that redraws from its own data: rows appear elsewhere, some of them twice. */
static void copy_rows(const struct edits *edits, WINDOW *win)
{
    WINDOW *copy = dupwin(win);
    int from = edits_below(edits, getmaxy(win));
    int to = getcury(win);
    int count = 1 + edits_below(edits, getmaxy(win) - MAX(from, to));
    copywin(copy, win, from, 0, to, 0, to + count - 1, getmaxx(win) - 1, FALSE);
    if (edits_below(edits, 2))
        copywin(copy, win, to, 0, from, 0, from + count - 1, getmaxx(win) - 1, FALSE);
    delwin(copy);
}

/* Text scrolls between two margins, as beside line numbers, a side bar or a scroll bar. */
static void scroll_between_margins(const struct edits *edits, WINDOW *win)
{
    int left = edits_below(edits, getmaxx(win) / 3);
    int right = getmaxx(win) - 1 - edits_below(edits, getmaxx(win) / 4);
    int lines = MIN(1 + edits_below(edits, 3), getmaxy(win) - 1);
    bool up = edits_below(edits, 2);
    WINDOW *copy = dupwin(win);
    copywin(copy, win, up ? lines : 0, left, up ? 0 : lines, left,
            getmaxy(win) - 1 - (up ? lines : 0), right, FALSE);
    delwin(copy);
}

static void number_rows(const struct edits *edits, WINDOW *win)
{
    int x = edits_below(edits, 2) ? 0 : MAX(getmaxx(win) - 3, 0);
    int cursor = getcury(win);
    for (int y = 0; y < getmaxy(win); y++)
        mvwprintw(win, y, x, "%2d", ABS(y - cursor));
}

static void erase_some(const struct edits *edits, WINDOW *win)
{
    int choice = edits_below(edits, 8);
    if (choice < 5)
        wclrtoeol(win);
    else if (choice < 7)
        wclrtobot(win);
    else
        werase(win);
}

static void draw_lines(const struct edits *edits, WINDOW *win)
{
    int choice = edits_below(edits, 4);
    if (choice == 0)
        box(win, 0, 0);
    else if (choice == 1)
        wvline(win, ACS_VLINE, getmaxy(win));
    else
        whline(win, choice == 2 ? ACS_HLINE : ' ', edits_below(edits, getmaxx(win) + 1));
}

static void change_style(const struct edits *edits, WINDOW *win)
{
    if (edits_below(edits, 4) == 0)
        wbkgd(win, (chtype)(edits_below(edits, 5) ? ' ' : '.') | COLOR_PAIR(some_pair(edits)));
    else
        wchgat(win, edits_below(edits, 12) - 1, some_attributes(edits), some_pair(edits), NULL);
}

void edits_apply_one(const struct edits *edits, WINDOW *win)
{
    static edit *const choices[] = {
        add_words,
        add_words,
        add_line,
        add_line,
        insert_word,
        insert_word,
        delete_characters,
        delete_characters,
        scroll_region,
        copy_rows,
        scroll_region,
        insert_or_delete_lines,
        erase_some,
        draw_lines,
        change_style,
        insert_or_delete_lines,
        edits_fill,
        number_rows,
        scroll_between_margins,
        scroll_between_margins,
    };
    move_anywhere(edits, win);
    choices[edits_below(edits, G_N_ELEMENTS(choices))](edits, win);
}
