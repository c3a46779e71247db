/* What `must restore terminal` notices, and what it rightly lets pass. */
#include "play.h"
#include "program/unrestored.h"
#include "support.h"
#include "terminal/state.h"

#include <fcntl.h>
#include <termios.h>

static const char *left(const struct vtp_terminal *terminal, const struct vtp_pty *pty)
{
    g_autofree char *list = vtp_unrestored_list(terminal, pty);
    return text_format("%s", list ? list : "");
}

static void each_change_is_named_until_it_is_undone(void **state)
{
    /* The change, how it is named, and one way to undo it. */
    static const char *const changes[][3] = {
        {"\e[?1006h", "SGR mouse encoding on", "\e[?1006l"},
        {"\e[?8l", "key repeat off", "\e[?8h"},
        {"\e[2;3r", "margins 1,0 to 2,9", "\e[1;4r"},
        {"\e[58;5;1m", "pen ul=red", "\e[59m"},
        {"\e[1\"q", "character protection on", "\e[2\"q"},
        {"\e[2*x", "attribute changes by rectangle on", "\e[1*x"},
        {"\e[5 q", "cursor style 5", "\e[0 q"},
        {"\e[5 q", "cursor style 5", "\e[2 q"},
        {"\e[?8c", "cursor size changed", "\e[?0c"},
        {"\e[>4;2m", "modifyOtherKeys on", "\e[>4;m"},
        {"\e[>4;1m", "modifyOtherKeys on", "\e[>4n"},
        {"\e[>1;3m", "the encoding of modified keys changed", "\e[>1;2m"},
        {"\e[>2n", "the encoding of modified keys changed", "\e[>m"},
        {"\e]4;1;#123456\a", "palette colour 1 changed", "\e]4;1;rgb:cd/00/00\a"},
        {"\e]4;3;#123;9;#456\a", "palette colour 3 and 1 more changed", "\e]104\a"},
        {"\e]4;3;pink\a", "a named colour in palette entry 3", "\e]104\a"},
        {"\e]10;#123456\a", "foreground colour #123456", "\e]110\a"},
        {"\e]11;#123456\a", "background colour #123456", "\e]11;rgb:1010/1010/1010\a"},
        {"\e]12;#123456\a", "cursor colour #123456", "\e]112\a"},
        {"\e]12;red\a", "the colour of OSC 12 changed", "\e]112\a"},
        {"\e]17;#123456\a", "the colour of OSC 17 changed", "\e]117\a"},
        {"\e(0", "line drawing on", "\e(B"},
        {"\e(A", "British characters in G0", "\e(B"},
        {"\e*0", "line-drawing characters in G2", "\e[!p"},
        {"\e(K", "an unknown character set in G0", "\e(B"},
        {"\016", "a character set other than G0 in use", "\017"},
        {"\eN", "a single shift pending", "x"},
        {"\e[3g", "tab stops changed", "\e[9G\eH"},
        {"\e]2;t\a", "title \"t\"", "\e]2;\a"},
        {"\e[22t\e]0;t\a", "icon name \"t\", title \"t\", title stack 1 deep", "\e[23t"},
        {"\e[22;2t\e[22;1t", "title stack 2 deep", "\e]0;t\a\e[23;2t\e[23;1t"},
        {"\e]8;;file:///a\e\\", "a hyperlink open", "\e]8;;\e\\"},
        {"\e G", "eight-bit replies on", "\e F"},
        {"\e]0;", "an unfinished sequence", "\a"},
        {"\e[?2027h", "mode ?2027 on", "\e[?2027l"},
        {"\e[2h\e[?2048h", "mode 2 on, mode ?2048 on", "\ec"},
        {"\e[?1001s\e[?1001h", "mode ?1001 on", "\e[?1001r"},
        {"\e[?1036l", "mode ?1036 off", "\e[?1036h"},
        {"\e[34l", "mode 34 off", "\e[34h"},
        {"\e[>1u\e[>3u\e[<u", "kitty keyboard flags pushed", "\e[<u"},
        {"\e[=1u\e[>0u\e[<u", "kitty keyboard flags set", "\e[=1;3u"},
        {"\e[>1u\e[?1049h\e[<u\e[?1049l", "kitty keyboard flags pushed", "\e[<9u"},
        {"\e[?47h\e[>1u\e[?47l", "kitty keyboard flags pushed on the alternate screen", "\ec"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autoptr(vtp_terminal) terminal = play(changes[i][0]);
        assert_string_equal(left(terminal, NULL), changes[i][1]);
        feed(terminal, changes[i][2]);
        assert_string_equal(left(terminal, NULL), "");
    }
}

static void output_and_saved_copies_do_not_count(void **state)
{
    g_autoptr(vtp_terminal) terminal =
        play("\e[?1049h\e[1m漢\e7\e[m\e[?1049l\e)0\e[?1h\e[?1s\e[?1l\e]52;c;aGk=\a\e[c\e[5y"
             "\e[?2027l\e[<u0123456789");
    (void)state;
    vtp_terminal_screen(terminal);
    assert_string_equal(left(terminal, NULL), "");
    vtp_terminal_resize(terminal, (struct vtp_size){30, 9});
    assert_string_equal(left(terminal, NULL), "");
}

static void what_the_features_add_is_compared_too(void **state)
{
    const struct vtp_terminal_features all = {.scrollback = true,
                                              .links = true,
                                              .kitty_keyboard = true,
                                              .graphemes = VTP_GRAPHEMES_ON_REQUEST};
    g_autoptr(vtp_terminal) terminal =
        play_with(all, "\e[?2027h\e[>1u\e]8;;file:///a\aa\n\n\n\n\n");
    (void)state;
    assert_string_equal(left(terminal, NULL),
                        "grapheme clusters on, a hyperlink open, kitty keyboard flags pushed");
    feed(terminal, "\e[?2027s\e[?2027l\e[<u\e]8;;\a");
    assert_string_equal(left(terminal, NULL), "");
    feed(terminal, "\e[?2027h\e[>1u\e]8;;file:///a\a\ec");
    assert_string_equal(left(terminal, NULL), "");
}

static void the_start_is_that_of_the_entry(void **state)
{
    g_autoptr(vtp_terminal) terminal =
        play_on((struct vtp_terminal_options){.no_autowrap = true}, "");
    (void)state;
    assert_string_equal(left(terminal, NULL), "");
    feed(terminal, "\e[?7h");
    assert_string_equal(left(terminal, NULL), "autowrap on");
}

/* The padding between two fields stands in for a field that is added later. */
static void state_that_nobody_listed_is_compared_too(void **state)
{
    g_autoptr(vtp_terminal) terminal = play("");
    const size_t unlisted = offsetof(struct vtp_terminal, view_stale) + sizeof(bool);
    (void)state;
    assert_true(unlisted < offsetof(struct vtp_terminal, pen));
    ((char *)terminal)[unlisted] = 1;
    assert_string_equal(left(terminal, NULL), "other state of the terminal changed");
}

static void the_whole_tty_is_compared(void **state)
{
    g_autoptr(vtp_terminal) terminal = play("");
    g_autoptr(vtp_pty) pty = vtp_pty_open(10, 4, NULL);
    struct termios start;
    (void)state;
    assert_int_equal(tcgetattr(pty->slave, &start), 0);
    struct termios modes = start;
    modes.c_iflag |= IXOFF;
    modes.c_oflag |= TAB3;
    modes.c_cc[VINTR] = 7;
    cfsetospeed(&modes, B9600);
    assert_int_equal(tcsetattr(pty->slave, TCSANOW, &modes), 0);
    assert_string_equal(
        left(terminal, pty),
        text_format("tty speed changed, tty ixoff on, tty c_oflag bits %#x changed, "
                    "tty intr 7 instead of 3",
                    TAB3));
    assert_int_equal(tcsetattr(pty->slave, TCSANOW, &start), 0);
    assert_string_equal(left(terminal, pty), "");

    assert_true(vtp_pty_resize(pty, 7, 3));
    assert_int_equal(fcntl(pty->slave, F_SETFL, O_NONBLOCK), 0);
    assert_string_equal(left(terminal, pty), "tty size 7x3, tty O_NONBLOCK on");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_change_is_named_until_it_is_undone),
        cmocka_unit_test(output_and_saved_copies_do_not_count),
        cmocka_unit_test(what_the_features_add_is_compared_too),
        cmocka_unit_test(the_start_is_that_of_the_entry),
        cmocka_unit_test(state_that_nobody_listed_is_compared_too),
        cmocka_unit_test(the_whole_tty_is_compared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
