/* What can be observed besides the screen: modes, colours, the title, replies, and resizing. */
#include "play.h"
#include "support.h"

static const char *modes_on(const char *bytes)
{
    g_autoptr(vtp_terminal) terminal = play("\e[?7;8;25l");
    g_autoptr(GString) names = g_string_new(NULL);
    feed(terminal, bytes);
    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++)
        if (vtp_terminal_modes(terminal)->on[mode])
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", vtp_mode_name(mode));
    return text_format("%s", names->str);
}

static void modes_are_set_and_reset(void **state)
{
    (void)state;
    assert_string_equal(modes_on("\e[?1h\e="), "application cursor keys, application keypad");
    assert_string_equal(modes_on("\e[?1h\e=\e[?1l\e>"), "");
    assert_string_equal(modes_on("\e[4h\e[?2004;2026;1004h"),
                        "insert mode, focus reports, bracketed paste, synchronised output");
    assert_string_equal(modes_on("\e[?1000;1005;1002;1006h"),
                        "mouse drag reports, SGR mouse encoding");
    assert_string_equal(modes_on("\e[?1002h\e[?1000l"), "");
    assert_string_equal(modes_on("\e)0\016"), "line drawing");
    assert_string_equal(modes_on("\e[?1h\e[?1s\e[?1l\e[?1r"), "application cursor keys");
    assert_string_equal(modes_on("\e[4h\e[?1;6;2004h\e[!p"),
                        "autowrap, visible cursor, bracketed paste");
    assert_string_equal(modes_on("\e[4h\e[?1;6;1049;2004h\ec"),
                        "autowrap, key repeat, visible cursor");
}

static void margins_tabs_and_the_cursor_can_be_read(void **state)
{
    g_autoptr(vtp_terminal) terminal =
        play("\e[2;3r\e[?69h\e[4;6s\e[5 q\e[?8c\e[3G\eH\e[9G\e[g\e[1;10H\e[3mx\e[");
    const struct vtp_modes *modes = vtp_terminal_modes(terminal);
    (void)state;
    assert_memory_equal(&modes->margins,
                        (&(struct vtp_rect){.top = 1, .left = 3, .bottom = 2, .right = 5}),
                        sizeof modes->margins);
    assert_int_equal(modes->cursor_shape, 5);
    assert_int_equal(modes->cursor_size, 8);
    assert_true(vtp_terminal_tab_stop(terminal, 2));
    assert_false(vtp_terminal_tab_stop(terminal, 8));
    assert_int_equal(vtp_terminal_pen(terminal).attributes, VTP_ITALIC);
    assert_true(vtp_terminal_wrap_pending(terminal));
    assert_true(vtp_terminal_in_sequence(terminal));
    feed(terminal, "H");
    assert_false(vtp_terminal_wrap_pending(terminal));
    assert_false(vtp_terminal_in_sequence(terminal));
}

static void colors_title_and_clipboard(void **state)
{
    g_autoptr(vtp_terminal) terminal = play("\e]4;1;rgb:12/34/56;200;#abc\e\\\e]12;#010203\a");
    (void)state;
    assert_int_equal(vtp_terminal_palette(terminal, 1), 0x123456);
    assert_int_equal(vtp_terminal_palette(terminal, 200), 0xa0b0c0);
    assert_int_equal(vtp_terminal_modes(terminal)->cursor_color, VTP_COLOR_RGB | 0x010203);
    feed(terminal, "\e]104;1\a\e]112\a");
    assert_int_equal(vtp_terminal_palette(terminal, 1), 0xcd0000);
    assert_int_equal(vtp_terminal_palette(terminal, 200), 0xa0b0c0);
    assert_int_equal(vtp_terminal_modes(terminal)->cursor_color, VTP_COLOR_DEFAULT);
    feed(terminal, "\e]104\a");
    assert_int_equal(vtp_terminal_palette(terminal, 200), 0xff00d7);

    feed(terminal, "\e]0;a;é\a\e[22t\e]2;b\e\\\e]52;c;aGk=\a");
    assert_string_equal(vtp_terminal_title(terminal), "b");
    feed(terminal, "\e[23t");
    assert_string_equal(vtp_terminal_title(terminal), "a;é");
    assert_string_equal(vtp_terminal_clipboard(terminal), "aGk=");
    assert_string_equal(effects(terminal), "");
}

static const char *link_at(struct vtp_terminal *terminal, int col)
{
    return vtp_terminal_link(terminal, vtp_screen_cell(vtp_terminal_screen(terminal), 0, col));
}

static void links_stay_with_their_cells(void **state)
{
    g_autoptr(vtp_terminal) terminal =
        play_with((struct vtp_terminal_features){.links = true},
                  "a\e]8;id=1;file:///x;y\e\\b\e[mcd\e]8;;\e\\e\e[4G\e[X\r\e[@");
    (void)state;
    assert_null(link_at(terminal, 1));
    assert_string_equal(link_at(terminal, 2), "file:///x;y");
    assert_string_equal(link_at(terminal, 3), "file:///x;y");
    assert_null(link_at(terminal, 4));
    assert_null(link_at(terminal, 5));
    assert_null(vtp_terminal_unknown_note(terminal));
    for (int i = 2; i <= 8191; i++)
        feed(terminal, text_format("\e]8;;%d\a\e[%dGx", i, 9 + i % 2));
    assert_string_equal(link_at(terminal, 8), "8190");
    assert_string_equal(link_at(terminal, 9), "");
}

static void the_clipboard_is_decoded(void **state)
{
    static const char *const cases[][2] = {
        {"aGk=", "hi"}, {"aGk", "hi"},        {"w6k", "é"}, {"YWJj", "abc"},
        {"YQ", "a"},    {"YQBi", "a\ufffdb"}, {"!", ""},    {"", ""},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_terminal) terminal =
            play(text_format("\e]52;c;eA==\a\e]52;c;%s\a", cases[i][0]));
        g_autofree char *text = vtp_terminal_clipboard_text(terminal);
        assert_string_equal(text, cases[i][1]);
    }
}

static void the_cursor_has_a_shape(void **state)
{
    static const char *const shapes[] = {"block",     "block", "block", "underline",
                                         "underline", "bar",   "bar"};
    (void)state;
    for (int style = 0; style < (int)G_N_ELEMENTS(shapes); style++) {
        g_autoptr(vtp_terminal) terminal = play(text_format("\e[%d q", style));
        const struct vtp_modes *modes = vtp_terminal_modes(terminal);
        assert_string_equal(vtp_cursor_shape_name(vtp_modes_cursor_shape(modes)), shapes[style]);
        assert_int_equal(vtp_modes_cursor_blinks(modes), style == 1 || style == 3 || style == 5);
    }
}

static void queries_are_answered(void **state)
{
    static const char *const exchanges[][2] = {
        {"\e[2;3H\e[6n", "\e[2;3R"},
        {"\e[2;3r\e[?6h\e[6n\e[?6n", "\e[1;1R\e[?1;1;1R"},
        {"\e[5n", "\e[0n"},
        {"\e[c", "\e[?64;6;21;22;28c"},
        {"\e[>c", "\e[>41;379;0c"},
        {"\e[>q", "\eP>|XTerm(379)\e\\"},
        {"\e[?7$p\e[4$p\e[?2026$p\e[?99$p", "\e[?7;1$y\e[4;2$y\e[?2026;2$y\e[?99;0$y"},
        {"\e[>4;1m\e[?4m\e[?1m", "\e[>4;1m"},
        {"\e[?2027h\e[?2027$p\e[?u", "\e[?2027;0$y"},
        {"\eP+q4d73\e\\", "\eP0+r\e\\"},
        {"\e[1\"q\eP$q\"q\e\\\e[2*x\eP$q*x\e\\", "\eP1$r1\"q\e\\\eP1$r2*x\e\\"},
        {"\e[1$p\e[19$p\e[6$p\e[257$p", "\e[1;4$y\e[19;4$y\e[6;0$y\e[257;0$y"},
        {"\e[?15n\e[?26n\e[?62n\e[?63;7n\e[?99n\e[15n",
         "\e[?13n\e[?27;1;0;0n\e[0000*{\eP7!~0000\e\\"},
        /* The checksums are those of xterm 379. */
        {"\e[4*y\e[5;1;3;3;1;1*y", "\eP4!~FFE0\e\\\eP5!~0000\e\\"},
        {"A\e[CB\e[1;1;1;1;1;5*y", "\eP1!~FF7D\e\\"},
        {"\e[2CA\e[1;1;1;1;999;999*y", "\eP1!~FF9F\e\\"},
        {"\e[1;4;5;7;31mA\e[1*y", "\eP1!~FECF\e\\"},
        {"\e[8mA\e[1*y", "\eP1!~FFE0\e\\"},
        {"\e[2;3r\e[?6hé\e[1;1;1;1;1;1*y", "\eP1!~FF17\e\\"},
        {"\e[18t", "\e[8;4;10t"},
        {"\e]11;?\a", "\e]11;rgb:1010/1010/1010\a"},
        {"\e]4;1;?\e\\", "\e]4;1;rgb:cdcd/0000/0000\e\\"},
        {"\e[1;4;91;48;5;99m\eP$qm\e\\", "\eP1$r0;1;4;91;48:5:99m\e\\"},
        {"\e[6;53;4:3;32;48:2::1:2:3;58;5;1m\eP$qm\e\\",
         "\eP1$r0;5;53;4:3;32;48:2::1:2:3;58:5:1m\e\\"},
        {"\e[14t\e[16t\e[19t", "\e[4;64;80t\e[6;16;8t\e[9;4;10t"},
        {"\e[2;3r\eP$qr\e\\\eP$qx\e\\", "\eP1$r2;3r\e\\\eP0$r\e\\"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(exchanges); i++) {
        g_autoptr(vtp_terminal) terminal = play(exchanges[i][0]);
        assert_string_equal(replies(terminal), exchanges[i][1]);
        assert_string_equal(replies(terminal), "");
    }
}

static void unknown_sequences_are_remembered_without_the_log(void **state)
{
    g_autoptr(vtp_terminal) terminal = play("\e[1mknown");
    (void)state;
    assert_null(vtp_terminal_unknown_note(terminal));
    vtp_terminal_log_effects(terminal, false);
    feed(terminal, "\e[5y\e#6\e[5y\ec");
    g_autofree char *few = vtp_terminal_unknown_note(terminal);
    assert_string_equal(few, "the terminal ignored 3 unknown sequences: \\e[5y \\e#6");
    feed(terminal, "\e[1y\e[2y\e[3y\e[4y\e[6y");
    g_autofree char *many = vtp_terminal_unknown_note(terminal);
    assert_contains(many, "8 unknown sequences: \\e[5y \\e#6 \\e[1y \\e[2y \\e[3y and others");
}

static void a_guarded_area_survives_all_erasures_but_those_of_rectangles(void **state)
{
    static const char *const cases[][2] = {
        {"\e[2J", " b @0,0"}, {"\e[K", " b @0,0"}, {"\e[3X", " b @0,0"},   {"\e[?K", " b @0,0"},
        {"\e[${", " @0,0"},   {"\e[$z", " @0,0"},  {"\e[!p\e[K", " @0,0"}, {"\e[0\"q\e[K", " @0,0"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_terminal) terminal = play(text_format("a\eVb\eWc\r%s", cases[i][0]));
        assert_string_equal(picture(terminal), cases[i][1]);
    }
}

static const char *resized(const char *before, int cols, int rows, const char *after)
{
    g_autoptr(vtp_terminal) terminal = play(before);
    vtp_terminal_screen(terminal);
    vtp_terminal_resize(terminal, (struct vtp_size){cols, rows});
    feed(terminal, after);
    assert_int_equal(vtp_terminal_screen(terminal)->cols, cols);
    return picture(terminal);
}

static void resizing_keeps_the_cursors_row(void **state)
{
    (void)state;
    assert_string_equal(resized("a\r\nb\r\nc", 10, 2, ""), "b/c @1,1");
    assert_string_equal(resized("a\r\nb\r\nc\e[H", 10, 2, ""), "a/b @0,0");
    assert_string_equal(resized("ab漢", 3, 4, ""), "ab @0,2");
    assert_string_equal(resized("\e[1;2r\e[9G\e[g\e[4G\eH\r", 20, 6, "\t\tx\e[9By"),
                        "                x/////                 y @5,18");
    assert_string_equal(resized("a\r\nb\r\nc\e[?1049h\e[H", 5, 2, "\e[?1049lx"), "b/cx @1,2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modes_are_set_and_reset),
        cmocka_unit_test(margins_tabs_and_the_cursor_can_be_read),
        cmocka_unit_test(colors_title_and_clipboard),
        cmocka_unit_test(links_stay_with_their_cells),
        cmocka_unit_test(the_clipboard_is_decoded),
        cmocka_unit_test(the_cursor_has_a_shape),
        cmocka_unit_test(queries_are_answered),
        cmocka_unit_test(unknown_sequences_are_remembered_without_the_log),
        cmocka_unit_test(a_guarded_area_survives_all_erasures_but_those_of_rectangles),
        cmocka_unit_test(resizing_keeps_the_cursors_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
