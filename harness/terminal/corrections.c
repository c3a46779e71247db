#include "terminal/corrections.h"

#include "terminal/emulator.h"
#include "terminal/log.h"
#include "terminal/settings.h"

static void send_count(struct vtp_terminal *terminal, int count, const char *final)
{
    if (count > 0)
        vtp_emulator_csi(terminal, count, VTP_PARAM_MISSING, final);
}

static void place_column(struct vtp_terminal *terminal, int col)
{
    vtp_emulator_place(terminal, (struct vtp_pos){terminal->cursor.row, col});
}

static bool between_side_margins(const struct vtp_terminal *terminal)
{
    return terminal->cursor.col >= terminal->modes.margins.left &&
           terminal->cursor.col <= terminal->modes.margins.right;
}

bool vtp_correct_pass_count(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    send_count(terminal, vtp_token_count(token, 0), (char[]){(char)token->final, '\0'});
    return true;
}

/*
 * In origin mode libvterm pulls the cursor into the margins after every sequence. xterm does so
 * only for those that address a cell, so libvterm is given their positions on the whole screen.
 */
static bool address(struct vtp_terminal *terminal, int row, int col)
{
    struct vtp_rect bounds = vtp_state_addressable(terminal);
    vtp_emulator_place(terminal, (struct vtp_pos){CLAMP(row, bounds.top, bounds.bottom),
                                                  CLAMP(col, bounds.left, bounds.right)});
    return true;
}

bool vtp_correct_position(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_pos origin = vtp_state_origin(terminal);
    return address(terminal, origin.row + vtp_token_count(token, 0) - 1,
                   origin.col + vtp_token_count(token, 1) - 1);
}

/* VPA counts from the origin, and VPR from the cursor. */
bool vtp_correct_row(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int top = vtp_state_origin(terminal).row;
    int from = token->final == 'e' ? MAX(terminal->cursor.row, top) : top - 1;
    return address(terminal, from + vtp_token_count(token, 0), terminal->cursor.col);
}

/* CHA and HPA count from the origin, and HPR from the cursor. */
bool vtp_correct_column(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int left = vtp_state_origin(terminal).col;
    int from = token->final == 'a' ? MAX(terminal->cursor.col, left) : left - 1;
    return address(terminal, terminal->cursor.row, from + vtp_token_count(token, 0));
}

/* CUU, CUD, CUF and CUB stop at a margin. */
bool vtp_correct_up(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int room = terminal->cursor.row - vtp_state_reach(terminal).top;
    send_count(terminal, MIN(vtp_token_count(token, 0), room), "A");
    return true;
}

bool vtp_correct_down(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int room = vtp_state_reach(terminal).bottom - terminal->cursor.row;
    send_count(terminal, MIN(vtp_token_count(token, 0), room), "B");
    return true;
}

bool vtp_correct_right(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int room = vtp_state_reach(terminal).right - terminal->cursor.col;
    send_count(terminal, MIN(vtp_token_count(token, 0), room), "C");
    return true;
}

/* With reverse wrap, BS and CUB go on from the end of the row above, or of the bottom row. */
static void wrap_backwards(struct vtp_terminal *terminal, int count)
{
    struct vtp_rect margins = terminal->modes.margins;
    int left = vtp_state_reach(terminal).left;
    int width = margins.right - left + 1;
    int cells = width * terminal->size.rows;
    int offset = terminal->cursor.row * width + terminal->cursor.col - left - count;
    if (vtp_pos_equal(terminal->cursor, (struct vtp_pos){margins.top, margins.left}))
        offset = (margins.bottom + 1) * width - 1;
    offset = (offset % cells + cells) % cells;
    vtp_emulator_place(terminal, (struct vtp_pos){offset / width, left + offset % width});
}

bool vtp_correct_left(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    const bool *on = terminal->modes.on;
    bool reverse_wrap = on[VTP_MODE_REVERSE_WRAP] && on[VTP_MODE_AUTOWRAP];
    int count = vtp_token_count(token, 0) - (reverse_wrap && terminal->wrap_pending);
    int room = terminal->cursor.col - vtp_state_reach(terminal).left;
    if (reverse_wrap && count > room)
        wrap_backwards(terminal, count);
    else
        send_count(terminal, MIN(count, room), "D");
    return true;
}

/* CR stops at the left margin. */
bool vtp_correct_return(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int left = MAX(vtp_state_reach(terminal).left, vtp_state_origin(terminal).col);
    (void)token;
    if (left == 0)
        vtp_emulator_send(terminal, "\r");
    else
        place_column(terminal, left);
    return true;
}

bool vtp_correct_next_line(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return vtp_correct_down(terminal, token) && vtp_correct_return(terminal, token);
}

bool vtp_correct_previous_line(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return vtp_correct_up(terminal, token) && vtp_correct_return(terminal, token);
}

/* IND and RI do not scroll from outside the side margins. */
bool vtp_correct_index(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    if (terminal->cursor.row != terminal->modes.margins.bottom || between_side_margins(terminal))
        vtp_emulator_send(terminal, "\n");
    return true;
}

bool vtp_correct_reverse_index(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    if (terminal->cursor.row != terminal->modes.margins.top || between_side_margins(terminal))
        vtp_emulator_send(terminal, "\033M");
    return true;
}

bool vtp_correct_new_line(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return vtp_correct_index(terminal, token) && vtp_correct_return(terminal, token);
}

bool vtp_correct_line_feed(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return terminal->modes.on[VTP_MODE_NEWLINE] ? vtp_correct_new_line(terminal, token)
                                                : vtp_correct_index(terminal, token);
}

/* HT and CHT stop at the right margin. */
bool vtp_correct_tab(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    send_count(terminal, vtp_token_count(token, 0), "I");
    place_column(terminal, MIN(terminal->cursor.col, terminal->modes.margins.right));
    return true;
}

/* CBT stops at the left margin in origin mode. */
bool vtp_correct_back_tab(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    vtp_correct_pass_count(terminal, token);
    place_column(terminal, MAX(terminal->cursor.col, vtp_state_origin(terminal).col));
    return true;
}

bool vtp_correct_set_tab(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    terminal->tab_stops[terminal->cursor.col] = true;
    vtp_emulator_send(terminal, "\033H");
    return true;
}

bool vtp_correct_clear_tab(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int which = vtp_token_param(token, 0, 0);
    if (which != 0 && which != 3)
        return false;
    for (int col = 0; col < VTP_LIMIT_COLS; col++)
        terminal->tab_stops[col] &= which == 0 && col != terminal->cursor.col;
    vtp_emulator_csi(terminal, which, VTP_PARAM_MISSING, "g");
    return true;
}

/* An ED that reaches every cell is one clear, whichever form it takes. */
bool vtp_correct_erase_display(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int which = vtp_token_param(token, 0, 0);
    struct vtp_pos last = {terminal->size.rows - 1, terminal->size.cols - 1};
    if (which == 3)
        vtp_log_event(terminal, VTP_EFFECT_ERASE_SCROLLBACK, 0);
    if (which >= 3)
        return which == 3;
    if (vtp_pos_equal(terminal->cursor, which == 0 ? (struct vtp_pos){0, 0} : last))
        which = 2;
    vtp_emulator_csi(terminal, which, VTP_PARAM_MISSING, "J");
    terminal->wrap_pending = false;
    return true;
}

bool vtp_correct_erase_line(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int which = vtp_token_param(token, 0, 0);
    if (which > 2)
        return false;
    vtp_emulator_csi(terminal, which, VTP_PARAM_MISSING, "K");
    terminal->wrap_pending = false;
    return true;
}

/* IL and DL return to the left margin. */
bool vtp_correct_edit_lines(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    if (vtp_rect_contains(terminal->modes.margins, terminal->cursor)) {
        vtp_correct_pass_count(terminal, token);
        vtp_correct_return(terminal, token);
        terminal->wrap_pending = false;
    }
    return true;
}

/* ICH and DCH also work above and below the scrolling region. */
bool vtp_correct_shift_row(struct vtp_terminal *terminal, int amount)
{
    struct vtp_pos at = terminal->cursor;
    if (!between_side_margins(terminal))
        return false;
    if (vtp_rect_contains(terminal->modes.margins, at))
        send_count(terminal, ABS(amount), amount > 0 ? "P" : "@");
    else
        vtp_emulator_shift(terminal,
                           (struct vtp_rect){at.row, at.col, at.row, terminal->modes.margins.right},
                           amount);
    return true;
}

bool vtp_correct_edit_characters(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int count = vtp_token_count(token, 0);
    bool inserts = token->final == '@';
    if (vtp_correct_shift_row(terminal, inserts ? -count : count) || inserts)
        terminal->wrap_pending = false;
    return true;
}

bool vtp_correct_edit_columns(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    send_count(terminal, vtp_token_count(token, 0), token->final == '}' ? "'}" : "'~");
    return true;
}

/* libvterm has no SL and SR. */
bool vtp_correct_scroll_sideways(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int count = vtp_token_count(token, 0);
    if (vtp_rect_contains(terminal->modes.margins, terminal->cursor))
        vtp_emulator_shift(terminal, terminal->modes.margins, token->final == '@' ? count : -count);
    return true;
}

/* With several parameters, or with 0, the same final byte starts xterm's highlight tracking. */
bool vtp_correct_scroll_down(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return token->count == 1 && token->params[0] != 0 && vtp_correct_pass_count(terminal, token);
}

/* DECSTBM and DECSLRM are ignored unless they leave at least two rows or columns. */
static bool read_margins(const struct vtp_token *token, int size, int *first, int *last)
{
    int end = vtp_token_param(token, 1, 0);
    *first = vtp_token_count(token, 0) - 1;
    *last = (end == 0 ? size : MIN(end, size)) - 1;
    return *first < *last;
}

bool vtp_correct_row_margins(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect margins = terminal->modes.margins;
    if (read_margins(token, terminal->size.rows, &margins.top, &margins.bottom)) {
        vtp_emulator_set_margins(terminal, margins);
        terminal->wrap_pending = false;
    }
    return true;
}

/* Until side margins are allowed, CSI s saves the cursor. */
bool vtp_correct_side_margins(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect margins = terminal->modes.margins;
    if (!terminal->modes.on[VTP_MODE_SIDE_MARGINS])
        return token->count == 1 && token->params[0] <= 0 &&
               vtp_settings_save_cursor(terminal, token);
    if (read_margins(token, terminal->size.cols, &margins.left, &margins.right)) {
        vtp_emulator_set_margins(terminal, margins);
        terminal->wrap_pending = false;
    }
    return true;
}

/* xterm's meml and memu move the top margin to the cursor's row, and back. */
bool vtp_correct_memory_lock(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect margins = terminal->modes.margins;
    struct vtp_pos cursor = terminal->cursor;
    margins.top = token->final == 'l' ? cursor.row : 0;
    if (margins.top < margins.bottom) {
        vtp_emulator_set_margins(terminal, margins);
        vtp_emulator_place(terminal, cursor);
    }
    return true;
}
