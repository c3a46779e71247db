/*
 * After random calls and every refresh, the emulator shows what the windows hold, and nothing
 * happened that an option forbids. VTCURSES_TEST_SEEDS sets the number of seeds for a longer run.
 */
#include "rig.h"

#include "edits.h"
#include "tty/tty.h"

enum {
    DEFAULT_SEEDS = 40,
    REFRESHES = 25,
    MAX_WINDOWS = 4,
};

struct placed_window {
    WINDOW *win;
    int pad_y, pad_x;
    int top, left, rows, cols; /* on the screen */
};

struct session {
    struct rig_options options;
    unsigned seed;
    struct edits edits;
    struct placed_window panes[MAX_WINDOWS];
    int pane_count;
    /* What the windows of the present update allow. */
    bool may_scroll, may_shift, may_clear, all_idcok;
};

static int effects_seen[VTP_EFFECT_KINDS];

static int below(const struct session *session, int limit)
{
    return edits_below(&session->edits, limit);
}

static void check(const struct session *session, const char *complaint)
{
    if (!complaint)
        return;
    g_autofree char *bytes = g_strescape(rig.sent->str, NULL);
    fail_msg("%s, hiding \"%s\", seed %u, %dx%d: %s\nsent: %s", session->options.term,
             session->options.hide, session->seed, session->options.cols, session->options.rows,
             complaint, bytes);
}

static void add_pane(struct session *session)
{
    struct placed_window pane = {.rows = 1 + below(session, LINES),
                                 .cols = 1 + below(session, COLS)};
    if (below(session, 2))
        pane.cols = COLS;
    pane.top = below(session, LINES - pane.rows + 1);
    pane.left = below(session, COLS - pane.cols + 1);
    int kind = below(session, 3);
    if (kind == 0)
        pane.win = newwin(pane.rows, pane.cols, pane.top, pane.left);
    else if (kind == 1)
        pane.win = subwin(stdscr, pane.rows, pane.cols, pane.top, pane.left);
    else
        pane.win = newpad(pane.rows + 6, pane.cols + 6);
    assert_non_null(pane.win);
    session->panes[session->pane_count++] = pane;
}

static void change_options(struct session *session, struct placed_window *pane)
{
    int choice = below(session, 40);
    if (choice < 4)
        idlok(pane->win, choice > 0);
    else if (choice < 8)
        idcok(pane->win, choice > 4);
    else if (choice < 11)
        leaveok(pane->win, choice == 8);
    else if (choice == 11)
        clearok(pane->win, TRUE);
    else if (choice == 12)
        wredrawln(pane->win, below(session, pane->rows), 1 + below(session, 3));
    else if (choice == 13 && COLORS > 0)
        edits_define_pair(&session->edits, 1 + below(session, EDITS_PAIRS - 1));
    else if (choice < 24 && is_pad(pane->win))
        *(choice % 2 ? &pane->pad_y : &pane->pad_x) = below(session, 7);
    else if (choice < 18 && pane->win != stdscr && !is_pad(pane->win) && !is_subwin(pane->win))
        mvwin(pane->win, pane->top = below(session, LINES - pane->rows + 1),
              pane->left = below(session, COLS - pane->cols + 1));
}

static void stage(struct session *session, const struct placed_window *pane)
{
    session->may_scroll |= is_idlok(pane->win);
    session->may_shift |= is_idcok(pane->win);
    session->all_idcok &= is_idcok(pane->win);
    session->may_clear |= is_cleared(pane->win);
    if (is_pad(pane->win))
        pnoutrefresh(pane->win, pane->pad_y, pane->pad_x, pane->top, pane->left,
                     pane->top + pane->rows - 1, pane->left + pane->cols - 1);
    else
        wnoutrefresh(pane->win);
}

static bool has(enum unibi_string cap)
{
    return unibi_get_str(rig.entry, cap) != NULL;
}

/* The ways of terminfo(5) to write the last cell without scrolling. */
static bool corner_is_writable(const struct session *session)
{
    bool inserts = has(unibi_parm_ich) || has(unibi_insert_character) ||
                   (has(unibi_enter_insert_mode) && has(unibi_exit_insert_mode));
    return !unibi_get_bool(rig.entry, unibi_auto_right_margin) ||
           unibi_get_bool(rig.entry, unibi_eat_newline_glitch) ||
           (has(unibi_enter_am_mode) && has(unibi_exit_am_mode)) ||
           (inserts && session->all_idcok && COLS > 2);
}

/* A wide character that the pane's edge cuts is not shown, so the edge columns are left out. */
static void check_pane(const struct session *session, const struct placed_window *pane)
{
    int margin = session->edits.wide ? 1 : 0;
    for (int y = 0; y < pane->rows; y++)
        for (int x = margin; x < pane->cols - margin; x++)
            if (pane->top + y < LINES - 1 || pane->left + x < COLS - 2)
                check(session, rig_cell_difference(pane->win, pane->pad_y + y, pane->pad_x + x,
                                                   pane->top + y, pane->left + x));
}

static void check_effects(const struct session *session)
{
    if (!session->may_scroll && rig_count(VTP_EFFECT_SCROLL) > 0)
        check(session, "scrolled without idlok");
    if (!session->may_shift && rig_count(VTP_EFFECT_SHIFT) > 0)
        check(session, "shifted without idcok");
    if (!session->may_clear && LINES > 1 && rig_count(VTP_EFFECT_CLEAR) > 0)
        check(session, "cleared without clearok");
    if (rig_count(VTP_EFFECT_UNKNOWN) + rig_count(VTP_EFFECT_HIDE_CURSOR) > 0)
        check(session, "sent an unknown sequence, or hid the cursor");
    if (rig.writes > 1)
        check(session, "wrote more than once");
    for (int kind = 0; kind < VTP_EFFECT_KINDS; kind++)
        effects_seen[kind] += rig_count(kind);
}

static void play_refresh(struct session *session)
{
    session->may_scroll = session->may_shift = session->may_clear = false;
    session->all_idcok = true;
    struct placed_window *pane = NULL;
    bool whole = session->pane_count == 1;
    for (int n = 1 + (below(session, 3) == 0); n > 0; n--) {
        pane = &session->panes[below(session, session->pane_count)];
        for (int edits = below(session, 4); edits > 0; edits--)
            edits_apply_one(&session->edits, pane->win);
        change_options(session, pane);
        if (n == 1 && !whole && (whole = below(session, 2)))
            touchwin(pane->win);
        stage(session, pane);
    }

    rig_forget();
    assert_int_equal(doupdate(), OK);
    check(session, rig_difference(!corner_is_writable(session)));
    if (whole || is_pad(pane->win))
        check_pane(session, pane);
    check_effects(session);

    if (corner_is_writable(session)) {
        rig_forget();
        doupdate();
        check(session, rig.sent->len > 0 ? "wrote with nothing to do" : NULL);
    }
}

static void play(struct rig_options options, unsigned seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    struct session session = {.seed = seed, .edits = {.random = random}};
    static const unsigned drivers[] = {0, 0, VTC_TTY_NL_TO_CRNL, VTC_TTY_NL_UNKNOWN};
    bool tiny = below(&session, 10) == 0;
    options.rows = tiny ? 1 + below(&session, 3) : 4 + below(&session, 9);
    options.cols = tiny ? 2 + below(&session, 5) : 10 + below(&session, 32);
    options.c_locale = below(&session, 5) == 0;
    options.driver = drivers[below(&session, G_N_ELEMENTS(drivers))];
    session.options = options;
    session.edits.wide = !options.c_locale && below(&session, 2);
    session.edits.styled = below(&session, 2);
    rig_open(options);
    rig.maps_newline |= options.driver == VTC_TTY_NL_UNKNOWN && below(&session, 2);

    if (session.edits.styled && has_colors()) {
        start_color();
        if (below(&session, 3))
            use_default_colors();
        for (int pair = 1; pair < EDITS_PAIRS; pair++)
            edits_define_pair(&session.edits, pair);
        refresh();
    }
    session.panes[session.pane_count++] =
        (struct placed_window){.win = stdscr, .rows = LINES, .cols = COLS};
    while (session.pane_count < MAX_WINDOWS && below(&session, 2))
        add_pane(&session);
    for (int i = 0; i < session.pane_count; i++) {
        idlok(session.panes[i].win, below(&session, 4) > 0);
        edits_fill(&session.edits, session.panes[i].win);
    }
    for (int i = 0; i < REFRESHES; i++)
        play_refresh(&session);
}

/* What stands beside the text, in columns from..to. */
static void draw_margin(struct session *session, int from, int to, int seed)
{
    static const char *const marks[] = {"1", "27", "src/", "a.c", "|", "#", " ", "漢", "é"};
    for (int y = 0; from < to && y < LINES; y++) {
        int pick = (y * y + seed) % (int)(G_N_ELEMENTS(marks) - (session->edits.wide ? 0 : 2));
        attrset(session->edits.styled && pick % 3 == 0 ? A_REVERSE : A_NORMAL);
        mvaddstr(y, from, marks[pick]);
    }
    attrset(A_NORMAL);
}

/* Pages of text move by a few lines between margins that stand still or change. */
static void play_margins(const char *term, unsigned seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    struct session session = {.seed = seed, .edits = {.random = random}};
    session.edits.wide = below(&session, 2);
    session.edits.styled = below(&session, 2);
    session.options = (struct rig_options){
        .term = term, .hide = "", .rows = 6 + below(&session, 9), .cols = 40 + below(&session, 30)};
    rig_open(session.options);
    session.may_scroll = seed % 4 > 0;
    session.may_shift = session.all_idcok = true;
    idlok(stdscr, session.may_scroll);
    int left = below(&session, 3) * 5;
    int right = COLS - below(&session, 2) * 5;
    for (int i = 0, top = 100; i < REFRESHES / 2; i++, top += below(&session, 7) - 3) {
        erase();
        for (int y = 0; y < LINES; y++)
            if ((top + y) % 5 > 0)
                mvaddnstr(y, left, rig_sentence(top + y), right - left);
        draw_margin(&session, 0, left, below(&session, 4) == 0);
        draw_margin(&session, right, COLS, i / 3);
        if (below(&session, 3) == 0)
            edits_apply_one(&session.edits, stdscr);
        rig_forget();
        assert_int_equal(refresh(), OK);
        check(&session, rig_difference(!corner_is_writable(&session)));
        check_effects(&session);
    }
}

static unsigned seed_count(void)
{
    const char *text = g_getenv("VTCURSES_TEST_SEEDS");
    return text ? (unsigned)g_ascii_strtoull(text, NULL, 10) : DEFAULT_SEEDS;
}

static void shows_what_windows_hold(void **state)
{
    memset(effects_seen, 0, sizeof effects_seen);
    for (unsigned seed = 0; seed < seed_count(); seed++)
        play((struct rig_options){.term = *state, .hide = ""}, seed);

    /* The calls are of no use unless they lead the optimiser to its harder choices. */
    assert_true(effects_seen[VTP_EFFECT_SCROLL] > 0);
    assert_true(effects_seen[VTP_EFFECT_ERASE] > 0);
    assert_true(effects_seen[VTP_EFFECT_SHIFT] > 0 || !has(unibi_parm_dch));
}

static void shows_text_that_moves_between_margins(void **state)
{
    memset(effects_seen, 0, sizeof effects_seen);
    unsigned seeds = seed_count() / 4;
    for (unsigned seed = 0; seed < seeds; seed++)
        play_margins(*state, seed);
    assert_true(effects_seen[VTP_EFFECT_SCROLL] >= (int)seeds * REFRESHES / 8);
}

/* Any of these may go. What stays is enough to reach every cell and to end every attribute. */
static void shows_it_with_capabilities_hidden(void **state)
{
    static const char *const optional[] = {
        "csr",  "ind",  "indn", "ri",   "rin",  "il",  "il1", "dl",    "dl1",   "ich",   "ich1",
        "dch",  "dch1", "smir", "ech",  "el",   "el1", "ed",  "clear", "rep",   "hpa",   "vpa",
        "cuu",  "cuu1", "cub",  "cub1", "cud",  "cuf", "cr",  "cup",   "am",    "xenl",  "bce",
        "msgr", "rmam", "rmso", "rmul", "ritm", "sgr", "rev", "bold",  "smacs", "rmacs", "acsc",
    };
    for (unsigned seed = 0; seed < seed_count(); seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed ^ g_str_hash(*state));
        g_autoptr(GString) hide = g_string_new(NULL);
        int odds = g_rand_int_range(random, 2, 7);
        for (size_t i = 0; i < G_N_ELEMENTS(optional); i++)
            if (g_rand_int_range(random, 0, odds) == 0)
                g_string_append_printf(hide, "%s ", optional[i]);
        if (!strstr(hide->str, "sgr ") && g_rand_boolean(random))
            g_string_append(hide, "sgr0");
        play((struct rig_options){.term = *state, .hide = hide->str}, 1000000 + seed);
    }
}

#define ON_ENTRY(term)                                                                             \
    {"whole " term, shows_what_windows_hold, NULL, rig_close, term},                               \
        {"margins " term, shows_text_that_moves_between_margins, NULL, rig_close, term},           \
    {                                                                                              \
        "hidden " term, shows_it_with_capabilities_hidden, NULL, rig_close, term                   \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_ENTRY("xterm-256color"), ON_ENTRY("tmux-256color"), ON_ENTRY("screen"),
        ON_ENTRY("linux"),          ON_ENTRY("vt100"),         ON_ENTRY("vt220"),
        ON_ENTRY("ansi"),           ON_ENTRY("xterm-direct"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
