#include "tty/mode.h"

#include "tty/motion.h"
#include "tty/pen.h"

static const enum unibi_string visibility_caps[] = {
    [VTC_CURSOR_HIDDEN] = unibi_cursor_invisible,
    [VTC_CURSOR_NORMAL] = unibi_cursor_normal,
    [VTC_CURSOR_VERY_VISIBLE] = unibi_cursor_visible,
};

void vtc_mode_enter(struct vtc_tty *tty)
{
    /* enacs comes first: smcup may save the character sets, and a program that sends rmcup to stay
     * on the normal screen gets the saved ones back. */
    vtc_tty_put(tty, unibi_ena_acs);
    vtc_tty_put(tty, unibi_enter_ca_mode);
    if (tty->visibility != VTC_CURSOR_NORMAL)
        vtc_tty_put(tty, visibility_caps[tty->visibility]);
    vtc_tty_forget(tty);
}

void vtc_mode_restore(struct vtc_tty *tty)
{
    if (tty->rows > 1)
        vtc_caps_send_two(&tty->caps, unibi_change_scroll_region, 0, tty->rows - 1);
    vtc_caps_put(&tty->caps, VTC_OP_INSERT_MODE_OFF, 1);
    if (tty->wraps)
        vtc_caps_put(&tty->caps, VTC_OP_WRAP_ON, 1);
    vtc_tty_forget(tty);
}

static void leave(struct vtc_tty *tty, bool show_cursor)
{
    vtc_pen_set_plain(tty);
    /* The program may have written past curses, so the cursor is addressed absolutely. */
    tty->cursor = VTC_CURSOR_UNKNOWN;
    if (tty->rows == 1 || vtc_tty_can_address(tty))
        vtc_motion_go(tty, tty->rows - 1, 0);
    if (show_cursor)
        vtc_tty_put(tty, unibi_cursor_normal);
    vtc_tty_put(tty, unibi_exit_ca_mode);
    vtc_tty_forget(tty);
}

void vtc_mode_leave(struct vtc_tty *tty)
{
    leave(tty, tty->visibility != VTC_CURSOR_NORMAL);
}

int vtc_tty_set_visibility(struct vtc_tty *tty, int visibility)
{
    int previous = tty->visibility;
    if (visibility < VTC_CURSOR_HIDDEN || visibility > VTC_CURSOR_VERY_VISIBLE)
        return -1;
    if (visibility == previous)
        return previous;
    if (!vtc_entry_format(tty->caps.entry, visibility_caps[visibility]))
        return -1;
    /* Some entries' cvvis only alters the cursor's shape, and does not undo civis. */
    if (previous == VTC_CURSOR_HIDDEN && visibility == VTC_CURSOR_VERY_VISIBLE)
        vtc_tty_put(tty, unibi_cursor_normal);
    vtc_tty_put(tty, visibility_caps[visibility]);
    tty->visibility = visibility;
    return previous;
}

static ssize_t refuse(void *context, const void *bytes, size_t length)
{
    (void)context;
    (void)bytes;
    (void)length;
    return 0;
}

/* Runs vtc_mode_leave's steps on a copy of the tty, which has a buffer of its own and no padding.
 */
size_t vtc_tty_leave_bytes(struct vtc_tty *tty, char *bytes, size_t capacity)
{
    char buffer[2 * VTC_SINK_MIN_CAPACITY];
    struct vtc_tty copy = *tty;
    copy.sink = (struct vtc_sink){
        .start = buffer, .next = buffer, .end = buffer + sizeof buffer, .writer = refuse};
    copy.caps.sink = &copy.sink;
    copy.caps.padding = vtc_padding_for(tty->caps.entry, 0);
    copy.caps.padding.has_byte = true;
    vtc_mode_restore(&copy);
    leave(&copy, true);
    /* The copy shares the table of costs, and has filled some in without their padding. */
    vtc_caps_forget(&tty->caps);

    size_t length = (size_t)(copy.sink.next - buffer);
    if (copy.sink.failed || length > capacity)
        return 0;
    memcpy(bytes, buffer, length);
    return length;
}
