/* How the state of a terminal differs from that of a new one. */
#ifndef VTP_TERMINAL_CHANGES_H
#define VTP_TERMINAL_CHANGES_H

#include "terminal/terminal.h"

/*
 * Adds a phrase for each difference, such as "alternate screen on", to an array that frees its
 * strings. The cells and the cursor's position are a program's output, and are not compared.
 */
void vtp_changes_list(const struct vtp_terminal *terminal, GPtrArray *phrases);

#endif
