/* Printable characters: their widths, combining marks, wrapping, insert mode and REP. */
#ifndef VTP_TERMINAL_TEXT_H
#define VTP_TERMINAL_TEXT_H

#include "terminal/state.h"

void vtp_text_write(struct vtp_terminal *terminal, const uint32_t *chars, int count);
vtp_handler vtp_text_repeat;
vtp_handler vtp_text_alignment_pattern;

#endif
