/*
 * Reads what tmux prints about a pane. It does no I/O, and owes nothing to the built-in terminal.
 * An error's message is worded to follow "tmux".
 */
#ifndef VTP_EMULATOR_TMUX_CAPTURE_H
#define VTP_EMULATOR_TMUX_CAPTURE_H

#include "emulator/backend.h"

/* How this version of tmux lays out emoji, which its captures do not say. */
struct vtp_tmux_emoji {
    bool joins;  /* a skin tone, or the second half of a flag, shares the cells before it */
    bool widens; /* U+FE0F makes a narrow character wide */
};

struct vtp_tmux_row {
    int length;    /* tmux leaves out the end of a row that was never written to */
    int first_tab; /* its column, or -1 */
};

/*
 * Fills the screen's cells from the lines of `capture-pane -e -N`, one for each row. What is left
 * out is blank, and a tab is one blank.
 */
bool vtp_tmux_capture_rows(char *const *lines, struct vtp_tmux_emoji emoji,
                           struct vtp_screen *screen, struct vtp_tmux_row *rows, GError **error);

/* Appends a command that prints one line, with the size, the cursor, the modes and the title. */
void vtp_tmux_capture_ask_state(GString *commands);
bool vtp_tmux_capture_state(const char *line, struct vtp_emulator_view *view, GError **error);
/* 1 << an enum vtp_mode, for each mode on that line. */
uint64_t vtp_tmux_capture_modes(void);

#endif
