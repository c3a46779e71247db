/* The terminal's guard. The first two bytes choose the size and the options. */
#include "targets.h"

#include "snapshot/snapshot.h"
#include "terminal/decode.h"
#include "terminal/printed.h"

static struct vtp_terminal *new_terminal(unsigned char shape, unsigned char flags)
{
    const struct vtp_terminal_options options = {
        .immediate_wrap = flags & 1,
        .no_bce = flags & 2,
        .latin1 = flags & 4,
        .pc_charset = flags & 8,
    };
    const struct vtp_terminal_features features = {
        .scrollback = shape & 16,
        .links = flags & 16,
        .kitty_keyboard = flags & 32,
        .graphemes = (enum vtp_graphemes)(flags / 64 % 3),
    };
    struct vtp_terminal *terminal =
        vtp_terminal_new((struct vtp_size){1 + shape % 16, 1 + shape / 32}, &options);
    vtp_terminal_set_features(terminal, features);
    return terminal;
}

/* Whatever a terminal shows can be stored as a snapshot that matches it. */
static void check_snapshot(const struct vtp_screen *screen)
{
    g_autoptr(GString) printed = g_string_new(NULL);
    vtp_snapshot_print(printed, screen, "");
    g_auto(GStrv) lines = g_strsplit(printed->str, "\n", -1);
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_snapshot) snapshot =
        vtp_snapshot_parse(lines, (int)g_strv_length(lines), "printed", 1, screen->cols, &error);
    g_assert_no_error(error);
    g_assert_true(vtp_snapshot_matches(snapshot, screen));
}

void fuzz_terminal(const char *bytes, size_t length)
{
    if (length < 2)
        return;
    const unsigned char shape = (unsigned char)bytes[0];
    const unsigned char flags = (unsigned char)bytes[1];
    g_autoptr(vtp_terminal) whole = new_terminal(shape, flags);
    g_autoptr(vtp_terminal) split = new_terminal(shape, flags);
    vtp_terminal_write(whole, bytes + 2, length - 2);
    for (size_t i = 2; i < length; i++)
        vtp_terminal_write(split, bytes + i, 1);
    g_assert_true(vtp_screen_equal(vtp_terminal_screen(whole), vtp_terminal_screen(split)));
    check_snapshot(vtp_terminal_screen(whole));

    vtp_printed_mark(whole);
    vtp_terminal_resize(whole, (struct vtp_size){1 + flags / 16, 1 + shape % 5});
    vtp_terminal_write(whole, bytes + 2, length - 2);
    check_snapshot(vtp_terminal_screen(whole));
    g_autoptr(vtp_pattern) pattern = vtp_pattern_of_text("ab", 2);
    vtp_printed_search(whole,
                       &(struct vtp_printed_search){.pattern = pattern, .only_new = flags & 1});
    g_autoptr(vtp_screen) all = vtp_printed_scrollback_and_screen(whole);
    check_snapshot(all);
    g_ptr_array_unref(vtp_decode(bytes, length, length));
}
