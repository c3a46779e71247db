/* Small terminals for tests. ESC is written \e here, which GCC and Clang both take. */
#ifndef VTP_TESTS_TERMINAL_PLAY_H
#define VTP_TESTS_TERMINAL_PLAY_H

#include "terminal/terminal.h"

/* A terminal of 10 columns and 4 rows that has been given bytes. */
struct vtp_terminal *play(const char *bytes);
struct vtp_terminal *play_on(struct vtp_terminal_options options, const char *bytes);
struct vtp_terminal *play_with(struct vtp_terminal_features features, const char *bytes);
void feed(struct vtp_terminal *terminal, const char *bytes);

/* These strings last until the program exits. */

/* "row/row @R,C", without the blanks and blank rows at the end, then "; " and each style. */
const char *picture(struct vtp_terminal *terminal);
/* The effects since the last call, in words, with "; " between them. */
const char *effects(struct vtp_terminal *terminal);
const char *replies(struct vtp_terminal *terminal);

#endif
