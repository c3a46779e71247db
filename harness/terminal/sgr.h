/* SGR (ECMA-48 8.3.117). libvterm's pen lacks dim, overline, underline colours and two styles. */
#ifndef VTP_TERMINAL_SGR_H
#define VTP_TERMINAL_SGR_H

#include "terminal/state.h"

vtp_handler vtp_sgr_apply;
/* The parameters that set pen, whatever the pen was: "0;1;31". */
void vtp_sgr_encode(GString *out, struct vtp_pen pen);
/* In words: "plain bold fg=red", "no underline". */
void vtp_sgr_describe(GString *out, const struct vtp_token *token);

#endif
