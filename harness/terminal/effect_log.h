/* Adds effects to a terminal's log, and to its tally if it has one. */
#ifndef VTP_TERMINAL_EFFECT_LOG_H
#define VTP_TERMINAL_EFFECT_LOG_H

#include "terminal/state.h"

void vtp_effect_log_event(struct vtp_terminal *terminal, enum vtp_effect_kind kind, int amount);
/* A paint that carries on from the one before it becomes part of that one. */
void vtp_effect_log_area(struct vtp_terminal *terminal, enum vtp_effect_kind kind,
                         struct vtp_rect area, int amount);
/* Before count cells are written at the cursor. */
void vtp_effect_log_paint(struct vtp_terminal *terminal, const uint32_t *glyphs, int count);
void vtp_effect_log_move(struct vtp_terminal *terminal, struct vtp_pos from, struct vtp_pos to);
void vtp_effect_log_unknown(struct vtp_terminal *terminal, const struct vtp_token *token);

#endif
