#include "terminal/motion.h"

#include "terminal/libvterm.h"

#include <string.h>

/* The parameters of TBC. */
enum {
    CLEAR_THIS_STOP = 0,
    CLEAR_ALL_STOPS = 3,
};

static void place_column(struct vtp_terminal *terminal, int col)
{
    vtp_libvterm_place(terminal, (struct vtp_pos){terminal->cursor.row, col});
}

/*
 * In origin mode libvterm pulls the cursor into the margins after every sequence. xterm does so
 * only for those that address a cell, so libvterm is given their positions on the whole screen.
 */
static bool address(struct vtp_terminal *terminal, int row, int col)
{
    struct vtp_rect bounds = vtp_state_addressable(terminal);
    vtp_libvterm_place(terminal, (struct vtp_pos){CLAMP(row, bounds.top, bounds.bottom),
                                                  CLAMP(col, bounds.left, bounds.right)});
    return true;
}

bool vtp_motion_position(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_pos origin = vtp_state_origin(terminal);
    return address(terminal, origin.row + vtp_token_count(token, 0) - 1,
                   origin.col + vtp_token_count(token, 1) - 1);
}

/* VPA counts from the origin, and VPR from the cursor. */
bool vtp_motion_row(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int top = vtp_state_origin(terminal).row;
    int from = token->final == 'e' ? MAX(terminal->cursor.row, top) : top - 1;
    return address(terminal, from + vtp_token_count(token, 0), terminal->cursor.col);
}

/* CHA and HPA count from the origin, and HPR from the cursor. */
bool vtp_motion_column(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int left = vtp_state_origin(terminal).col;
    int from = token->final == 'a' ? MAX(terminal->cursor.col, left) : left - 1;
    return address(terminal, terminal->cursor.row, from + vtp_token_count(token, 0));
}

/* CUU, CUD, CUF and CUB stop at a margin. */
bool vtp_motion_up(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int room = terminal->cursor.row - vtp_state_reach(terminal).top;
    vtp_libvterm_counted(terminal, MIN(vtp_token_count(token, 0), room), "A");
    return true;
}

bool vtp_motion_down(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int room = vtp_state_reach(terminal).bottom - terminal->cursor.row;
    vtp_libvterm_counted(terminal, MIN(vtp_token_count(token, 0), room), "B");
    return true;
}

bool vtp_motion_right(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int room = vtp_state_reach(terminal).right - terminal->cursor.col;
    vtp_libvterm_counted(terminal, MIN(vtp_token_count(token, 0), room), "C");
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
    vtp_libvterm_place(terminal, (struct vtp_pos){offset / width, left + offset % width});
}

bool vtp_motion_left(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    const bool *on = terminal->modes.on;
    bool reverse_wrap = on[VTP_MODE_REVERSE_WRAP] && on[VTP_MODE_AUTOWRAP];
    int count = vtp_token_count(token, 0) - (reverse_wrap && terminal->wrap_pending);
    int room = terminal->cursor.col - vtp_state_reach(terminal).left;
    if (reverse_wrap && count > room)
        wrap_backwards(terminal, count);
    else
        vtp_libvterm_counted(terminal, MIN(count, room), "D");
    return true;
}

/* CR stops at the left margin. */
bool vtp_motion_return(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int left = MAX(vtp_state_reach(terminal).left, vtp_state_origin(terminal).col);
    (void)token;
    if (left == 0)
        vtp_libvterm_send(terminal, "\r");
    else
        place_column(terminal, left);
    return true;
}

bool vtp_motion_next_line(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return vtp_motion_down(terminal, token) && vtp_motion_return(terminal, token);
}

bool vtp_motion_previous_line(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return vtp_motion_up(terminal, token) && vtp_motion_return(terminal, token);
}

/* IND and RI do not scroll from outside the side margins. */
bool vtp_motion_index(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    if (terminal->cursor.row != terminal->modes.margins.bottom ||
        vtp_state_between_side_margins(terminal))
        vtp_libvterm_send(terminal, "\n");
    return true;
}

bool vtp_motion_reverse_index(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    if (terminal->cursor.row != terminal->modes.margins.top ||
        vtp_state_between_side_margins(terminal))
        vtp_libvterm_send(terminal, "\033M");
    return true;
}

bool vtp_motion_new_line(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return vtp_motion_index(terminal, token) && vtp_motion_return(terminal, token);
}

bool vtp_motion_line_feed(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    return terminal->modes.on[VTP_MODE_NEWLINE] ? vtp_motion_new_line(terminal, token)
                                                : vtp_motion_index(terminal, token);
}

/* HT and CHT stop at the right margin. */
bool vtp_motion_tab(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    vtp_libvterm_counted(terminal, vtp_token_count(token, 0), "I");
    place_column(terminal, MIN(terminal->cursor.col, terminal->modes.margins.right));
    return true;
}

/* CBT stops at the left margin in origin mode. */
bool vtp_motion_back_tab(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    vtp_libvterm_counted(terminal, vtp_token_count(token, 0), "Z");
    place_column(terminal, MAX(terminal->cursor.col, vtp_state_origin(terminal).col));
    return true;
}

bool vtp_motion_set_tab(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    terminal->tab_stops[terminal->cursor.col] = true;
    vtp_libvterm_send(terminal, "\033H");
    return true;
}

bool vtp_motion_clear_tab(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    int which = vtp_token_param(token, 0, 0);
    if (which == CLEAR_THIS_STOP)
        terminal->tab_stops[terminal->cursor.col] = false;
    else if (which == CLEAR_ALL_STOPS)
        memset(terminal->tab_stops, 0, sizeof terminal->tab_stops);
    else
        return false;
    vtp_libvterm_csi(terminal, which, VTP_PARAM_MISSING, "g");
    return true;
}
