/* Printable characters: their widths, combining marks, clusters, wrapping, insert mode and REP. */
#ifndef VTP_TERMINAL_GLYPHS_H
#define VTP_TERMINAL_GLYPHS_H

#include "terminal/state.h"

void vtp_glyphs_write(struct vtp_terminal *terminal, const uint32_t *chars, int count);
vtp_handler vtp_glyphs_repeat;
vtp_handler vtp_glyphs_alignment_pattern;

#endif
