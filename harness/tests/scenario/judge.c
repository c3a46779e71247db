/* Each expectation against bytes that meet it and bytes that do not, without any curses. */
#include "scenario/judge.h"
#include "support.h"

#include <string.h>

struct judge_case {
    const char *bytes;
    const char *expectation;
    bool holds;
    const char *account; /* part of it; may be NULL */
};

/* 10x5, with the cursor at 0,0. */
static const char first_screen[] = "zero\r\none\r\ntwo\r\nthree\r\nfour\033[H";

static bool judge(const struct judge_case *row, const char *prefix, GString *account)
{
    const struct vtp_size size = {.cols = 10, .rows = 5};
    g_autoptr(vtp_emulator) emulator = vtp_emulator_builtin();
    g_autoptr(GString) bytes = g_string_new(row->bytes);
    g_autoptr(GError) error = NULL;
    struct vtp_expectation expectation = {0};
    struct vtp_tally tally = {0};
    struct vtp_line_reader words;

    vtp_emulator_start(emulator, &(struct vtp_emulator_setup){.size = size});
    vtp_emulator_write(emulator, first_screen, strlen(first_screen));
    vtp_emulator_forget_effects(emulator);
    vtp_emulator_write(emulator, bytes->str, bytes->len);
    vtp_tally_restart(&tally, size);
    vtp_tally_add(&tally, vtp_emulator_effects(emulator));
    vtp_line_reader_start(&words, text_format("%s%s", prefix, row->expectation));
    if (!vtp_expectation_parse(&expectation, &words, size, &error))
        fail_msg("%s: %s", row->expectation, error->message);

    const bool holds = vtp_judge(
        &expectation, &(struct vtp_evidence){.emulator = emulator, .tally = &tally, .bytes = bytes},
        account);
    vtp_expectation_clear(&expectation);
    vtp_tally_clear(&tally);
    return holds;
}

static void check_rows(const struct judge_case *rows, size_t count)
{
    for (const struct judge_case *row = rows; row < rows + count; row++) {
        g_autoptr(GString) account = g_string_new(NULL);
        g_autofree char *shown = g_strescape(row->bytes, NULL);

        if (judge(row, "", account) != row->holds)
            fail_msg("'%s' after %s: %s", row->expectation, shown, account->str);
        if (row->account)
            assert_contains(account->str, row->account);
        assert_int_not_equal(judge(row, "not ", account), row->holds);
    }
}
#define CHECK(rows) check_rows((rows), G_N_ELEMENTS(rows))

static void a_clear_counts_however_it_is_made(void **state G_GNUC_UNUSED)
{
    static const struct judge_case rows[] = {
        {"\033[2J", "clear", true, "the screen was cleared"},
        {"\033[J", "clear", true, NULL},
        {"\033[K\n\033[K\n\033[K\n\033[K\n\033[K", "clear", true, NULL},
        {"\033[K\n\033[K\n\033[Kx\r\n\033[K\n\033[K", "clear", false, "was not cleared"},
        {"\033[K\033[K\033[K\033[K\033[K", "clear", false, NULL},
        {"\033[C\033[J", "clear", false, NULL},
        {"\033[?1049h", "clear", false, NULL},
        {"\033[2J", "erase", true, NULL},
        {"\033[2X", "erase", true, "part of the screen"},
        {"\033[M\033[P  ", "erase", false, "nothing was erased"},
    };
    CHECK(rows);
}

static void a_scroll_counts_by_its_net_effect(void **state G_GNUC_UNUSED)
{
    /* Each takes rows 1 to 3 up by two. */
    static const char *const ways[] = {
        "\033[2;4r\033[2S\033[r",
        "\033[2;4r\033[4H\n\n\033[r",
        "\033[2H\033[2M\033[3H\033[2L",
        "\033[2H\033[M\033[4H\033[L\033[2H\033[M\033[4H\033[L",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(ways); i++) {
        const struct judge_case rows[] = {
            {ways[i], "scroll", true, "the terminal scrolled row 3 up 2"},
            {ways[i], "scroll up", true, NULL},
            {ways[i], "scroll up 2 rows 1-3", true, NULL},
            {ways[i], "scroll up 2 rows 2-4", false, NULL},
            {ways[i], "scroll up 1", false, NULL},
            {ways[i], "scroll down", false, NULL},
            {ways[i], "scroll row 2", true, NULL},
            {ways[i], "scroll row 0", false, NULL},
            {ways[i], "scroll row 4", false, NULL},
        };
        CHECK(rows);
    }

    static const struct judge_case rows[] = {
        {"\033M", "scroll down 1", true, "rows 0-3 down 1"},
        {"\033[5H\033[M", "scroll", true, "no line in a new place"},
        {"\033[5H\033[M", "scroll up", false, NULL},
        {"\n\n", "scroll", false, "did not scroll"},
    };
    CHECK(rows);
}

static void a_shift_counts_by_its_net_effect(void **state G_GNUC_UNUSED)
{
    static const struct judge_case rows[] = {
        {"\n\033[2P", "shift left 2 row 1", true, "shifted row 1 left 2 from column 2"},
        {"\n\033[P\033[P", "shift left 2 row 1", true, NULL},
        {"\n\033[P\033[P", "shift left 1", false, NULL},
        {"\n\033[P", "shift right", false, NULL},
        {"\n\033[P", "shift row 0", false, "no characters there"},
        {"\033[3@abc", "shift right 3", true, NULL},
        {"\033[4habc\033[4l", "shift right 3", true, NULL},
        {"\033[M", "shift", false, NULL},
    };
    CHECK(rows);
}

static void paint_counts_different_cells(void **state G_GNUC_UNUSED)
{
    static const struct judge_case rows[] = {
        {"", "paint", false, "nothing was painted"},
        {"", "paint 0 cells", true, NULL},
        {"z", "paint 1 cell", true, "1 cell was painted, at 0,0"},
        {"ab\rab", "paint 2 cells", true, NULL},
        {"漢", "paint 2 cells", true, NULL},
        {"\033[5C   ", "paint", false, NULL},
        {"      ", "paint 4 cells", true, NULL},
        {"\033[5C\033[7m ", "paint 1 cell", true, NULL},
        {"abc", "paint at most 3 cells", true, NULL},
        {"abc", "paint at most 2 cells", false, "3 cells were painted, within 0,0 to 0,2"},
        {"abc", "paint at least 4 cells", false, NULL},
        {"abc", "paint outside 0,0 to 0,2", false, "nothing was painted there"},
        {"abc", "paint 1 cell outside 0,0 to 0,1", true, "at 0,2"},
        {"abc", "paint 2 cells within 0,1 to 4,9", true, NULL},
    };
    CHECK(rows);
}

static void a_repaint_leaves_nothing_from_before(void **state G_GNUC_UNUSED)
{
    static const struct judge_case rows[] = {
        {first_screen, "repaint", true, NULL},
        {first_screen, "paint all text", true, NULL},
        {"zero\r\none\r\ntwo\r\nthree\r\nfou", "repaint", false, "left from before, at 4,3"},
        {"\033[2Jx", "repaint", true, NULL},
        {"\033[2J", "repaint", false, "shows nothing"},
        /* The last cell of a terminal that would scroll is drawn early and shifted into place. */
        {"\033[2J\033[5;9Hb\b\033[@a", "repaint", true, NULL},
        {"\033[2J\033[44m\033[K", "repaint", true, NULL},
        {"\033[2J\033[44m\033[K", "paint all text", false, NULL},
        {"\033[4Mxxx", "repaint", false, NULL},
    };
    CHECK(rows);
}

static void events_and_bytes_are_seen(void **state G_GNUC_UNUSED)
{
    static const struct judge_case rows[] = {
        {"abc", "move cursor", false, NULL},
        {"\033[H", "move cursor", false, NULL},
        {"\n\033[H", "move cursor", true, "2 times"},
        {"\033[?25l\033[?25h", "hide cursor", true, NULL},
        {"\033[?25l\033[?25h", "show cursor", true, NULL},
        {"\033[?25h", "show cursor", false, NULL},
        {"\a", "ring", true, NULL},
        {"\a", "flash", false, NULL},
        {"\033[?5h\033[?5l", "flash", true, NULL},
        {"", "write", false, "nothing was written"},
        {"\033[m", "write", true, "3 bytes were written"},
        {"\033[m", "write at most 2 bytes", false, NULL},
        {"a\033[m", "write \"\\e[m\"", true, NULL},
        {"a\033[", "write \"\\e[m\"", false, NULL},
    };
    CHECK(rows);
}

static void the_present_state_is_seen(void **state G_GNUC_UNUSED)
{
    static const struct judge_case rows[] = {
        {"\nab", "cursor 1,2", true, NULL},
        {"\nab", "cursor 2,1", false, "visible at 1,2"},
        {"\033[?25l", "cursor 0,0", true, NULL},
        {"\033[?25l", "cursor 0,0 hidden", true, NULL},
        {"\033[?25l", "cursor 0,0 visible", false, NULL},
        {"", "show \"hre\"", true, "at 3,1"},
        {"", "show \"five\"", false, NULL},
        {"\033[?1049h", "have alternate screen", true, NULL},
        {"\033[?25l", "have hidden cursor", true, NULL},
        {"", "have hidden cursor", false, NULL},
        {"\033[?1002h", "have mouse reports", true, NULL},
        {"\033]2;top\a", "have title \"top\"", true, NULL},
        {"\033]2;top\a", "have title \"to\"", false, "\"top\""},
        {"\033[?1049h\033[1m\033[m\033[?1049l", "restore terminal", true, NULL},
        {"\033[?1049h", "restore terminal", false, "alternate screen on"},
        {"\033[2;3r\033[1m", "restore terminal", false, "margins 1,0 to 2,9, pen bold"},
    };
    CHECK(rows);
}

static void an_area_is_rows_or_cells_as_in_a_snapshot(void **state G_GNUC_UNUSED)
{
    static const struct judge_case rows[] = {
        {"\033[2;3Habc", "paint outside row 1", false, NULL},
        {"\033[2;3Habc", "paint 3 cells within rows 1-4", true, NULL},
        {"\033[2;3Habc", "paint within rows 2-4", false, NULL},
        {"\033[2;3Habc", "paint 2 cells within 1,3-9", true, NULL},
        {"\033[2;3Habc", "paint 2 cells outside 1,3", true, NULL},
    };
    CHECK(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clear_counts_however_it_is_made),
        cmocka_unit_test(a_scroll_counts_by_its_net_effect),
        cmocka_unit_test(a_shift_counts_by_its_net_effect),
        cmocka_unit_test(paint_counts_different_cells),
        cmocka_unit_test(a_repaint_leaves_nothing_from_before),
        cmocka_unit_test(events_and_bytes_are_seen),
        cmocka_unit_test(the_present_state_is_seen),
        cmocka_unit_test(an_area_is_rows_or_cells_as_in_a_snapshot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
