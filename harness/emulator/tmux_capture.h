/*
 * Reads what tmux prints about a pane. It does no I/O, and owes nothing to the built-in terminal.
 * An error's message is worded to follow "tmux".
 */
#ifndef VTP_EMULATOR_TMUX_CAPTURE_H
#define VTP_EMULATOR_TMUX_CAPTURE_H

#include "emulator/backend.h"

/* It prints a line for each row. */
#define VTP_TMUX_CAPTURE_ROWS "capture-pane -p -e -N\n"

/*
 * Fills the screen's cells from one such line for each of its rows. tmux leaves out the end of a
 * row that was never written to: lengths gets the cells that it gave, and the rest are blank.
 */
bool vtp_tmux_capture_rows(char *const *lines, struct vtp_screen *screen, int *lengths,
                           GError **error);

/* Appends a command that prints one line, with the size, the cursor, the modes and the title. */
void vtp_tmux_capture_ask_state(GString *commands);
bool vtp_tmux_capture_state(const char *line, struct vtp_emulator_view *view, GError **error);
/* 1 << an enum vtp_mode, for each mode on that line. */
uint64_t vtp_tmux_capture_modes(void);

#endif
