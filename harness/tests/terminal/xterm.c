/* Streams and the screens that they leave. `scripts/xterm-diff --play` shows xterm's answer. */
#include "base/text.h"
#include "play.h"
#include "support.h"

struct example {
    const char *bytes;
    const char *picture;
};

/* Each is played whole, and then a byte at a time. */
static void check(struct vtp_terminal_options options, const struct example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        g_autoptr(vtp_terminal) whole = play_on(options, examples[i].bytes);
        g_autoptr(vtp_terminal) split = play_on(options, "");
        for (const char *at = examples[i].bytes; *at; at++)
            vtp_terminal_write(split, at, 1);
        g_autofree char *name = g_strescape(examples[i].bytes, NULL);
        const char *wanted = text_format("%s: %s", name, examples[i].picture);
        assert_string_equal(text_format("%s: %s", name, picture(whole)), wanted);
        assert_string_equal(text_format("%s: %s", name, picture(split)), wanted);
    }
}

#define CHECK(examples, ...)                                                                       \
    check((struct vtp_terminal_options){__VA_ARGS__}, examples, G_N_ELEMENTS(examples))

static void repeats_and_wraps(void **state)
{
    static const struct example examples[] = {
        {"\e[3bX", "X @0,1"},
        {"a\e[8bXY", "aaaaaaaaaX/Y @1,1"},
        {"a\e[14bX", "aaaaaaaaaa/aaaaaX @1,6"},
        {"a\e[m\e[3bX", "aX @0,2"},
        {"a\u0308\e[2b", "a\u0308aa @0,3"},
        {"a\e[2b\e[2b", "aaa @0,3"},
        {"\e(0q\e[2b", "─── @0,3"},
        {"a\e[65535bX", "aaaaaaaaaa/aaaaaaaaaa/aaaaaaaaaa/aaaaaaX @3,7"},
        {"0123456789", "0123456789 @0,9"},
        {"0123456789\e[KX", "012345678X @0,9"},
        {"0123456789\e[1mX", "0123456789/X @1,1; 1,0 bold"},
        {"0123456789\bX", "01234567X9 @0,9"},
        {"0123456789\nX", "0123456789/         X @1,9"},
        {"0123456789\tX", "0123456789/X @1,1"},
        {"0123456789\e[PX", "012345678X @0,9"},
        {"0123456789\e7\e[H\e8X", "0123456789/X @1,1"},
        {"\e[?7l0123456789XY", "012345678Y @0,9"},
        {"\e[?45h\r\n\bX", "         X @0,9"},
        {"\e[?45h\e[1;3r\b", " @2,9"},
    };
    (void)state;
    CHECK(examples, 0);
}

static void regions_and_margins(void **state)
{
    static const struct example examples[] = {
        {"abc\e[LX", "X/abc @0,1"},
        {"abc\r\ndef\e[A\e[MX", "Xef @0,1"},
        {"\e[2;3r\e[2;1H\e[5AX", "/X @1,1"},
        {"\e[2;3r\e[2;1H\e[5BX", "//X @2,1"},
        {"\e[2;3r\e[4;1H\e[5AX", "/X @1,1"},
        {"\e[2;3r\e[2;4H\e[5EX\e[5FY", "/Y/X @1,1"},
        {"a\r\nb\r\nc\e[2;2r\e[2;1H\nX", "a/b/X @2,1"},
        {"abc\e[2;3r\e[P", "bc @0,0"},
        {"abc\e[2;3r\e[4hX", "Xabc @0,1"},
        {"abc\e[2;3r\e[C\e[L", "abc @0,1"},
        {"a\eMb", " b/a @0,2"},
        {"\e[2;3r\e[?6hX\e[9;1HY", "/X/Y @2,1"},
        {"\e[?69h\e[3;5s\e[1;3Habcde\rX", "  abc/  Xe @1,3"},
        {"\e[?69h\e[3;5s\e[?6h\e[2GX", "   X @0,4"},
        {"\e[?69h\e[3;5s\e[1;3H\e[9CX\e[9DY\tZ", "  Y Z @0,4"},
        {"abcdefg\e[?69h\e[3;5s\e[S", "ab   fg @0,0"},
        {"abcdefg\e[?69h\e[3;5s\e[4;1H\n", "abcdefg @3,0"},
        {"\e[?69h\e[3;5s\e[?69labcdefg", "abcdefg @0,7"},
        {"\e[?69h\e[3;5s\e[1;10Ha\e[@b", "         b @0,9"},
        {"\e[?6h\e7\e[3;4r\e8X\e[3GY", "X//  Y @2,3"},
        {"abc\e[ @", "bc @0,3"},
        {"abc\r\e['}", " abc @0,0"},
        {"a\r\nb\el\n\n\n", "a @3,1"},
        {"\e[2;3r\e[?6h\e#8\e[2;4r\e[J", " @0,0"},
    };
    (void)state;
    CHECK(examples, 0);
}

static void wide_and_combining_characters(void **state)
{
    static const struct example examples[] = {
        {"漢字\e[1;2Hx", " x字 @0,2"},
        {"漢字\rx", "x 字 @0,1"},
        {"abcd\r\e[4h漢", "漢abcd @0,2"},
        {"\U0001F972x", "\U0001F972x @0,3"},
        {"012345678漢", "012345678/漢 @1,2"},
        {"01234567漢", "01234567漢 @0,9"},
        {"01234567漢\r\e[@", " 01234567 @0,0"},
        {"漢字\r\e[P", " 字 @0,0"},
        {"漢字\e[1;2H\e[2X", " @0,1"},
        {"漢\r\e[44mx", "x @0,1; 0,0-1 bg=blue"},
        {"e\u0301漢\u0308x", "e\u0301漢\u0308x @0,4"},
        {"012345678e\u0301", "012345678e\u0301 @0,9"},
        {"a\u0300\u0301\u0302\u0303\u0304", "a\u0300\u0301\u0302\u0303 @0,1"},
        {"a\xe2\x80\xae"
         "b",
         "ab @0,2"},
        {"\xff\xe6\xbcx\xc0\xaf", "\uFFFD\uFFFDx\uFFFD @0,4"},
    };
    (void)state;
    CHECK(examples, 0);
}

static void saves_switches_and_resets(void **state)
{
    static const struct example examples[] = {
        {"ab\e[s\e[3;3H\e[uX", "abX @0,3"},
        {"abc\e[?47hX\e[?47l", "abc @0,4"},
        {"abc\e[?1049hX\e[?1049l", "abc @0,3"},
        {"abc\e[?1049h\e[3;3H\e7\e[?1049l", "abc @0,3"},
        {"\e[?47hX\e[?47l\e[?47h", "X @0,1"},
        {"\e[?1047hX\e[?1047l\e[?47h", " @0,1"},
        {"\e(0\e7\e(B\e8q", "─ @0,1"},
        {"\e(0yz", "≤≥ @0,2"},
        {"\e)0q\016q\017q", "q─q @0,3"},
        {"\e+0\eOqq", "─q @0,2"},
        {"\e[1m\e[!pq", "q @0,1"},
        {"\e[3g\e[4G\eH\r\e[!p\tX\e[ZY", "   Y @0,4"},
        {"\e[3g\e[1;44m\e(0\e[2;3r\e[4hq\ec\tq", "        q @0,9"},
    };
    (void)state;
    CHECK(examples, 0);
}

#define LETTERS "abcde\r\nfghij\r\nklmno"

static void rectangles_and_protection(void **state)
{
    static const struct example examples[] = {
        {LETTERS "\e[44m\e[42;1;2;2;3$x", "a**de/f**ij/klmno @2,5; 0,1-2 bg=blue; 1,1-2 bg=blue"},
        {LETTERS "\e[42;3;9;99;99$x", "abcde/fghij/klmno   **/        ** @2,5"},
        {LETTERS "\e[42;2;3;1;4$x\e[42;5;1;5;4$x\e[7$x", "abcde/fghij/klmno @2,5"},
        {LETTERS "\e[2;3r\e[?6h\e[1;2;9;2$z", "abcde/f hij/k mno @1,0"},
        {LETTERS "\e[1;1;2;3;1;2;2;1$v", "abcde/fabcj/kfgho @2,5"},
        {LETTERS "\e[2;2;3;4;1;1;1;1$v", "ghide/lmnij/klmno @2,5"},
        {LETTERS "\e[1;1;3;5;1;4;9;1$v", "abcde/fghij/klmno/        ab @2,5"},
        {LETTERS "\e[2*x\e[1;2;2;3;1;7$r\e[2;3;2;3;27$r",
         "abcde/fghij/klmno @2,5; 0,1-2 bold reverse; 1,1 bold reverse; 1,2 bold"},
        {LETTERS "\e[1;2;2;3;1$r", "abcde/fghij/klmno @2,5; 0,1-4 bold; 1,0-2 bold"},
        {"\e[4ma\e[mb\e[1;1;1;2;4$t", "ab @0,2; 0,1 underline"},
        {"\e[1;4;31mab\e[1;1;1;1;0$r", "ab @0,2; 0,0 fg=red; 0,1 bold underline fg=red"},
        {"漢字\e[42;1;2;1;3$x", " ** @0,4"},
        {"漢a字\e[1;2;1;4;1;2;1;1$v", "漢a字/ a @0,5"},
        {"漢\e[1;2;1;2;1$r", "漢 @0,2; 0,0-1 bold"},
        {"a\e[1\"qb\e[\"qc\e[?2K", " b @0,3"},
        {"a\e[1\"q漢\e[\"qc\r\nd\e[?2J", " 漢 @1,1"},
        {"\e[1\"qab\e[2K", " @0,2"},
        {"\e[44ma\e[1\"qb\e[m\e[${", " b @0,2; 0,0-1 bg=blue"},
        {"\e[1\"q\e7\e[\"q\e8a\e[?2K", "a @0,1"},
        {"\e[1\"q\e[!pa\e[?2K", " @0,1"},
        {"ab\e6X", "aX @0,2"},
        {"ab\r\ncd\r\e6", " ab/ cd @1,0"},
        {"ab\e[10G\e9", "b @0,9"},
        {"abcde\e[?69h\e[2;4s\e[4G\e9", "acd e @0,3"},
    };
    (void)state;
    CHECK(examples, 0);
}

/* U+1FA77 came with Unicode 15, after glibc 2.36. The others are not assigned at all. */
static void characters_that_libc_does_not_know_are_kept(void **state)
{
    static const struct example examples[] = {
        {"\U0001FA77x", "\U0001FA77x @0,3"},
        {"\U0003FFFDx", "\U0003FFFDx @0,3"},
        {"\u0378\U0010FFFFx", "\u0378\U0010FFFFx @0,3"},
    };
    (void)state;
    size_t first = glib_check_version(2, 74, 0) ? 1 : 0; /* an older GLib lacks Unicode 15 too */
    check((struct vtp_terminal_options){0}, examples + first, G_N_ELEMENTS(examples) - first);
    assert_int_equal(vtp_text_unicode_width(0x6f22), 2);
    assert_int_equal(vtp_text_unicode_width(0xe9), 1);
    assert_int_equal(vtp_text_unicode_width(0x301), 0);
    assert_int_equal(vtp_text_unicode_width(0x2028), 0);
    assert_int_equal(vtp_text_unicode_width(0x9b), -1);
    assert_int_equal(vtp_text_unicode_width(0xd800), -1);
}

static void pens(void **state)
{
    static const struct example examples[] = {
        {"\e[2ma\e[0;8mb", "ab @0,2; 0,0 dim; 0,1 conceal"},
        {"\e[1;2;3;5;7;9;53ma\e[22;23;25;27;29;55mb",
         "ab @0,2; 0,0 bold dim italic blink reverse strike overline"},
        {"\e[7;4m\e[K", " @0,0"},
        {"\e[7;4;31;44m\e[K", " @0,0; 0,0-9 bg=blue"},
        {"\e[44m\e[S\e[2@", " @0,0; 0,0-1 bg=blue; 3,0-9 bg=blue"},
        {"\e[91;104ma\e[38;5;200;48:5:17mb",
         "ab @0,2; 0,0 fg=bright-red bg=bright-blue; 0,1 fg=200 bg=17"},
        {"\e[38;2;1;2;3;1ma\e[0;38:2::1:2:3mb\e[48:2:4:5:6;39mc",
         "abc @0,3; 0,0 bold fg=#010203; 0,1 fg=#010203; 0,2 bg=#040506"},
        {"\e[4:3;58:2::9:8:7ma\e[21;59mb\e[4:0mc",
         "abc @0,3; 0,0 curly-underline ul=#090807; 0,1 double-underline"},
        {"\e[38;5;256;1ma", "a @0,1; 0,0 bold"},
        {"\e[1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1mX",
         "X @0,1; 0,0 bold"},
    };
    (void)state;
    CHECK(examples, 0);
}

static void broken_and_interrupted_sequences(void **state)
{
    static const struct example examples[] = {
        {"\e[5\030X", "X @0,1"},
        {"\e[5\e[2CX", "  X @0,3"},
        {"\e[2\nCX", "/  X @1,3"},
        {"\e]0;title\e[2CX", "  X @0,3"},
        {"\e_ignored\e\\X", "X @0,1"},
        {"\e]P1ff0000X\e]RY", "XY @0,2"},
        {"\e[99999999999999999999CX", "         X @0,9"},
        {"\e[1?CX", "X @0,1"},
        {"\xc2\x9b"
         "2CX",
         "  X @0,3"},
    };
    (void)state;
    CHECK(examples, 0);
}

static void other_terminals(void **state)
{
    static const struct example immediate[] = {
        {"0123456789", "0123456789 @1,0"},
        {"0123456789\r\nX", "0123456789//X @2,1"},
        {"a\e[4;10Hz\u0301", "//         z\u0301 @3,0"},
        {"\e[?7l0123456789X", "012345678X @0,9"},
    };
    static const struct example no_bce[] = {{"\e[44ma\e[K\e[S\e[Hb", "b @0,1; 0,0 bg=blue"}};
    static const struct example latin1[] = {{"\xe9\x9b"
                                             "2Cx",
                                             "é  x @0,4"}};
    static const struct example pc[] = {
        {"\e[11m\xda\xc4\030\004\e[10mé", "┌─↑♦é @0,5"},
        {"\e[12mD\r\n\e[0;10mD", "─/D @1,1"},
    };
    (void)state;
    CHECK(immediate, .immediate_wrap = true);
    CHECK(no_bce, .no_bce = true);
    CHECK(latin1, .latin1 = true);
    CHECK(pc, .pc_charset = true);
}

static void padding_changes_nothing(void **state)
{
    static const char bytes[] = "0123456789\0\0\177X\e[\0002C";
    g_autoptr(vtp_terminal) terminal = play("");
    (void)state;
    vtp_terminal_write(terminal, bytes, sizeof bytes - 1);
    assert_string_equal(picture(terminal), "0123456789/X @1,3");
    assert_lacks(effects(terminal), "unknown");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeats_and_wraps),
        cmocka_unit_test(regions_and_margins),
        cmocka_unit_test(wide_and_combining_characters),
        cmocka_unit_test(saves_switches_and_resets),
        cmocka_unit_test(rectangles_and_protection),
        cmocka_unit_test(characters_that_libc_does_not_know_are_kept),
        cmocka_unit_test(pens),
        cmocka_unit_test(broken_and_interrupted_sequences),
        cmocka_unit_test(other_terminals),
        cmocka_unit_test(padding_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
