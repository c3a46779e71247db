#include "terminal/editing.h"

#include "terminal/effect_log.h"
#include "terminal/libvterm.h"
#include "terminal/motion.h"
#include "terminal/scrollback.h"

/* The parameters of ED and EL. */
enum {
    ERASE_TO_END,
    ERASE_TO_START,
    ERASE_ALL,
    ERASE_SCROLLBACK,
};

bool vtp_editing_pass_on(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    vtp_libvterm_counted(terminal, vtp_token_count(token, 0), (char[]){(char)token->final, '\0'});
    return true;
}

/* ED and EL. With a leading ? they are DECSED and DECSEL, which spare protected cells. */
static void erase(struct vtp_terminal *terminal, const struct vtp_token *token, int which)
{
    char plain[] = {'\033', '[', (char)('0' + which), (char)token->final, '\0'};
    char selective[] = {'\033', '[', '?', (char)('0' + which), (char)token->final, '\0'};
    vtp_libvterm_send(terminal, token->leader ? selective : plain);
    terminal->wrap_pending = false;
}

/* An ED that reaches every cell is one clear, whichever form it takes. */
bool vtp_editing_erase_display(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int which = vtp_token_param(token, 0, ERASE_TO_END);
    struct vtp_pos first = {0, 0};
    struct vtp_pos last = {terminal->size.rows - 1, terminal->size.cols - 1};
    if (which == ERASE_SCROLLBACK) {
        vtp_scrollback_erase(terminal);
        vtp_effect_log_event(terminal, VTP_EFFECT_ERASE_SCROLLBACK, 0);
        return true;
    }
    if (which > ERASE_ALL)
        return false;
    if (vtp_pos_equal(terminal->cursor, which == ERASE_TO_END ? first : last))
        which = ERASE_ALL;
    erase(terminal, token, which);
    return true;
}

bool vtp_editing_erase_line(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int which = vtp_token_param(token, 0, ERASE_TO_END);
    if (which > ERASE_ALL)
        return false;
    erase(terminal, token, which);
    return true;
}

/* IL and DL return to the left margin. */
bool vtp_editing_lines(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    if (vtp_rect_contains(terminal->modes.margins, terminal->cursor)) {
        vtp_editing_pass_on(terminal, token);
        vtp_motion_return(terminal, token);
        terminal->wrap_pending = false;
    }
    return true;
}

/* ICH and DCH also work above and below the scrolling region. */
bool vtp_editing_shift_row(struct vtp_terminal *terminal, int amount)
{
    struct vtp_pos at = terminal->cursor;
    if (!vtp_state_between_side_margins(terminal))
        return false;
    if (vtp_rect_contains(terminal->modes.margins, at))
        vtp_libvterm_counted(terminal, ABS(amount), amount > 0 ? "P" : "@");
    else
        vtp_libvterm_shift(terminal, vtp_rect_in_row(at.row, at.col, terminal->modes.margins.right),
                           amount);
    return true;
}

bool vtp_editing_characters(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int count = vtp_token_count(token, 0);
    bool inserts = token->final == '@';
    if (vtp_editing_shift_row(terminal, inserts ? -count : count) || inserts)
        terminal->wrap_pending = false;
    return true;
}

bool vtp_editing_columns(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    vtp_libvterm_counted(terminal, vtp_token_count(token, 0), token->final == '}' ? "'}" : "'~");
    return true;
}

/* libvterm has no SL and SR. */
bool vtp_editing_scroll_sideways(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int count = vtp_token_count(token, 0);
    if (vtp_rect_contains(terminal->modes.margins, terminal->cursor))
        vtp_libvterm_shift(terminal, terminal->modes.margins, token->final == '@' ? count : -count);
    return true;
}

/* DECBI and DECFI move one column. At a side margin they scroll the region sideways instead. */
bool vtp_editing_index_sideways(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect margins = terminal->modes.margins;
    bool forward = token->final == '9';
    if (terminal->cursor.col != (forward ? margins.right : margins.left)) {
        (forward ? vtp_motion_right : vtp_motion_left)(terminal, token);
        terminal->wrap_pending = false;
    } else if (vtp_rect_contains(margins, terminal->cursor)) {
        vtp_libvterm_shift(terminal, margins, forward ? 1 : -1);
    }
    return true;
}

/* With several parameters, or with 0, the same final byte starts xterm's highlight tracking. */
bool vtp_editing_scroll_down(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return token->count == 1 && token->params[0] != 0 && vtp_editing_pass_on(terminal, token);
}
