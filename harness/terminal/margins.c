#include "terminal/margins.h"

#include "terminal/libvterm.h"
#include "terminal/settings.h"

static void set_and_home(struct vtp_terminal *terminal, struct vtp_rect margins)
{
    vtp_libvterm_set_margins(terminal, margins);
    vtp_libvterm_place(terminal, vtp_state_origin(terminal));
    terminal->wrap_pending = false;
}

/* DECSTBM and DECSLRM are ignored unless they leave at least two rows or columns. */
static bool read_margins(const struct vtp_token *token, int size, int *first, int *last)
{
    int end = vtp_token_param(token, 1, 0);
    *first = vtp_token_count(token, 0) - 1;
    *last = (end == 0 ? size : MIN(end, size)) - 1;
    return *first < *last;
}

bool vtp_margins_set_rows(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect margins = terminal->modes.margins;
    if (read_margins(token, terminal->size.rows, &margins.top, &margins.bottom))
        set_and_home(terminal, margins);
    return true;
}

/* Until side margins are allowed, CSI s saves the cursor. */
bool vtp_margins_set_sides(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect margins = terminal->modes.margins;
    if (!terminal->modes.on[VTP_MODE_SIDE_MARGINS])
        return token->count == 1 && token->params[0] <= 0 &&
               vtp_settings_save_cursor(terminal, token);
    if (read_margins(token, terminal->size.cols, &margins.left, &margins.right))
        set_and_home(terminal, margins);
    return true;
}

/* xterm's meml and memu move the top margin to the cursor's row, and back. */
bool vtp_margins_lock_memory(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_rect margins = terminal->modes.margins;
    margins.top = token->final == 'l' ? terminal->cursor.row : 0;
    if (margins.top < margins.bottom)
        vtp_libvterm_set_margins(terminal, margins);
    return true;
}
