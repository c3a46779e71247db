/* No stream may crash the terminal, break its screen, or depend on how it is split into writes. */
#include "play.h"
#include "snapshot/snapshot.h"
#include "snapshot/svg.h"
#include "support.h"
#include "terminal/decode.h"
#include "terminal/printed.h"

#include <string.h>

enum {
    STREAMS = 3000,
    PIECES = 80,
};

#define PICK(rand, array) (array)[g_rand_int_range((rand), 0, G_N_ELEMENTS(array))]

static void append_csi(GString *out, GRand *rand)
{
    static const char *const leaders[] = {"", "", "", "", "?", "?", ">", "="};
    static const char *const numbers[] = {"",   "0",  "1",  "2",  "3",    "4",          "5",  "6",
                                          "7",  "9",  "11", "12", "38",   "45",         "47", "48",
                                          "69", "44", "20", "25", "1049", "99999999999"};
    static const char *const finals[] = {"@",  "A",  "B",  "C",  "D",  "E",  "F",  "G",   "H",  "I",
                                         "J",  "K",  "L",  "M",  "P",  "S",  "T",  "X",   "Z",  "a",
                                         "b",  "d",  "e",  "g",  "h",  "h",  "l",  "m",   "n",  "r",
                                         "s",  "t",  "u",  " @", " A", "!p", "$p", "'}",  "'~", "",
                                         "$x", "$z", "${", "$v", "$r", "$t", "*x", "\"q", "*y"};
    g_string_append_printf(out, "\e[%s", PICK(rand, leaders));
    const char *final = PICK(rand, finals);
    int usual_most = *final == '$' ? 9 : 3; /* a rectangle takes up to eight parameters */
    int count = g_rand_int_range(rand, 0, g_rand_int_range(rand, 0, 30) ? usual_most : 100);
    for (int i = 0; i < count; i++) {
        if (i > 0)
            g_string_append_c(out, g_rand_int_range(rand, 0, 9) ? ';' : ':');
        g_string_append(out, PICK(rand, numbers));
    }
    g_string_append(out, final);
}

static GString *make_stream(GRand *rand)
{
    static const char *const fragments[] = {"a",
                                            "word ",
                                            "漢",
                                            "字字字",
                                            "\u0301",
                                            "\U0001F972",
                                            "\r",
                                            "\n",
                                            "\b",
                                            "\t",
                                            "\e",
                                            "\e7",
                                            "\e8",
                                            "\eM",
                                            "\ec",
                                            "\e#8",
                                            "\e(0",
                                            "\eH",
                                            "\el",
                                            "\e[?69h",
                                            "\e[2;3s",
                                            "\e[?6h",
                                            "\e[?45h",
                                            "\e[4h",
                                            "\e[?7l",
                                            "\e]4;1;",
                                            "\e]0;",
                                            "\e]10;?",
                                            "rgb:1/2/3",
                                            "#123",
                                            "\eP$qm",
                                            "\e\\",
                                            "\a",
                                            "\030",
                                            "\xc2",
                                            "\xc2\x9b",
                                            "\xf0\x9f",
                                            "\e[11m",
                                            "漢\e[99b",
                                            "\e[2;3r",
                                            "\e6",
                                            "\e9",
                                            "\e[1\"q",
                                            "\U0001FA77",
                                            "\e[22t",
                                            "\e[23;1t",
                                            "👍🏽",
                                            "\u200d",
                                            "\ufe0f",
                                            "⚠",
                                            "🇩",
                                            "👩🏽\u200d❤\ufe0f\u200d💋\u200d",
                                            "\e[?2027h",
                                            "\e[?2027l",
                                            "\e]8;;",
                                            "\e[>5u",
                                            "a line that wraps"};
    GString *out = g_string_new(NULL);
    for (int i = 0; i < PIECES; i++) {
        int kind = g_rand_int_range(rand, 0, 10);
        if (kind < 4)
            append_csi(out, rand);
        else if (kind < 9)
            g_string_append(out, PICK(rand, fragments));
        else
            g_string_append_c(out, (char)g_rand_int_range(rand, 0, 256));
    }
    return out;
}

static struct vtp_size random_size(GRand *rand)
{
    int cols = g_rand_int_range(rand, 1, 13);
    return (struct vtp_size){cols, g_rand_int_range(rand, 1, 7)};
}

static void check_inside(struct vtp_terminal *terminal)
{
    struct vtp_size size = vtp_terminal_size(terminal);
    struct vtp_rect screen = vtp_rect_of_size(size);
    const GArray *log = vtp_terminal_effects(terminal);
    assert_true(vtp_rect_contains(screen, vtp_terminal_cursor(terminal)));
    for (guint i = 0; i < log->len; i++) {
        const struct vtp_effect *effect = &g_array_index(log, struct vtp_effect, i);
        if (effect->kind > VTP_EFFECT_PAINT)
            continue;
        assert_true(
            vtp_rect_contains(screen, (struct vtp_pos){effect->area.top, effect->area.left}));
        assert_true(
            vtp_rect_contains(screen, (struct vtp_pos){effect->area.bottom, effect->area.right}));
        assert_true(effect->area.top <= effect->area.bottom);
        assert_true(effect->area.left <= effect->area.right);
    }
}

/* Half a character, or an unprintable one, would not survive this. */
static void check_round_trip(const struct vtp_screen *screen)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    vtp_snapshot_print(text, screen, "  ");
    g_auto(GStrv) lines = g_strsplit(text->str, "\n", -1);
    g_autoptr(vtp_snapshot) snapshot =
        vtp_snapshot_parse(lines, (int)g_strv_length(lines), "f", 1, screen->cols, &error);
    if (error)
        fail_msg("%s in\n%s", error->message, text->str);
    assert_true(vtp_snapshot_matches(snapshot, screen));
    vtp_svg_print(text, screen);
    assert_true(g_utf8_validate(text->str, (gssize)text->len, NULL));
}

static void check_same(struct vtp_terminal *a, struct vtp_terminal *b)
{
    const struct vtp_screen *screen = vtp_terminal_screen(a);
    const GArray *logs[] = {vtp_terminal_effects(a), vtp_terminal_effects(b)};
    assert_memory_equal(screen, vtp_terminal_screen(b), vtp_screen_bytes(screen));
    assert_int_equal(logs[0]->len, logs[1]->len);
    assert_memory_equal(logs[0]->data, logs[1]->data, logs[0]->len * sizeof(struct vtp_effect));
    assert_string_equal(replies(a), replies(b));

    g_autoptr(GString) first = g_string_new(NULL);
    g_autoptr(GString) second = g_string_new(NULL);
    vtp_printed_append(first, a, false);
    vtp_printed_append(second, b, false);
    assert_string_equal(first->str, second->str);
}

static void check_decoding(const GString *stream)
{
    g_autoptr(GString) text = g_string_new(NULL);
    vtp_decode_print(text, stream->str, stream->len, PIECES, "");
    assert_true(g_utf8_validate(text->str, (gssize)text->len, NULL));
    assert_null(strpbrk(text->str, "\e\r\a\b"));
}

static void random_streams_are_safe_however_split(void **state)
{
    (void)state;
    for (guint32 seed = 0; seed < STREAMS; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        struct vtp_terminal_options options = {
            .immediate_wrap = seed % 3 == 1,
            .no_bce = seed % 5 == 1,
            .latin1 = seed % 7 == 1,
            .pc_charset = seed % 4 == 1,
        };
        struct vtp_size size = random_size(rand);
        g_autoptr(vtp_terminal) whole = vtp_terminal_new(size, &options);
        g_autoptr(vtp_terminal) split = vtp_terminal_new(size, &options);
        const struct vtp_terminal_features features = {
            .scrollback = seed % 2,
            .links = seed % 2,
            .kitty_keyboard = seed % 2,
            .graphemes = (enum vtp_graphemes)(seed / 3 % 3),
        };
        vtp_terminal_set_features(whole, features);
        vtp_terminal_set_features(split, features);
        for (int round = 0; round < 2; round++) {
            g_autoptr(GString) stream = make_stream(rand);
            vtp_terminal_write(whole, stream->str, stream->len);
            for (size_t at = 0, length; at < stream->len; at += length) {
                length = (size_t)g_rand_int_range(rand, 0, 4);
                length = MIN(length, stream->len - at);
                vtp_terminal_write(split, stream->str + at, length);
            }
            check_same(whole, split);
            check_inside(whole);
            g_autoptr(vtp_screen) all = vtp_printed_scrollback_and_screen(whole);
            check_round_trip(all);
            if (seed % 10 == 0)
                check_decoding(stream);
            size = random_size(rand);
            for (int i = 0; i < 2; i++) {
                vtp_terminal_resize(i ? split : whole, size);
                vtp_terminal_forget_effects(i ? split : whole);
            }
        }
    }
}

static void very_long_sequences_end_cleanly(void **state)
{
    static const char *const shapes[][3] = {
        {"\e[", ";", "m"},    {"\e[", "1:", "m"},   {"\e[", " ", "q"},
        {"\e]0;", "x", "\a"}, {"\eP", "x", "\e\\"}, {"\e", "(", "B"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_autoptr(vtp_terminal) terminal = play(shapes[i][0]);
        for (int count = 0; count < 100000; count++)
            feed(terminal, shapes[i][1]);
        feed(terminal, shapes[i][2]);
        feed(terminal, "X");
        assert_string_equal(picture(terminal), "X @0,1");
        assert_string_equal(vtp_terminal_title(terminal), "");
    }
}

static void unread_replies_do_not_pile_up(void **state)
{
    g_autoptr(vtp_terminal) terminal = play("");
    (void)state;
    for (int count = 0; count < 100000; count++)
        feed(terminal, "\e[5n");
    assert_int_equal(strlen(replies(terminal)), 64 * 1024);
}

static void the_largest_screen_works(void **state)
{
    g_autoptr(vtp_terminal) terminal = vtp_terminal_new((struct vtp_size){1000, 1000}, NULL);
    (void)state;
    feed(terminal, "\e#8\e[999S\e[1000;1000Hxy");
    assert_int_equal(vtp_screen_cell(vtp_terminal_screen(terminal), 998, 999)->chars[0], 'x');
    assert_int_equal(vtp_screen_cell(vtp_terminal_screen(terminal), 999, 0)->chars[0], 'y');
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_streams_are_safe_however_split),
        cmocka_unit_test(very_long_sequences_end_cleanly),
        cmocka_unit_test(unread_replies_do_not_pile_up),
        cmocka_unit_test(the_largest_screen_works),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
