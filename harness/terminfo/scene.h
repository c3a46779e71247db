/* The steps that set a trial's scene. Each adds standard bytes, and has the model follow. */
#ifndef VTP_TERMINFO_SCENE_H
#define VTP_TERMINFO_SCENE_H

#include "terminfo/exam.h"
#include "terminfo/model.h"

#define VTP_SCENE_START ((struct vtp_pos){.row = 4, .col = 7})

/* Begins a small trial with the cursor at VTP_SCENE_START, from where any stray move shows. */
void vtp_scene_begin(struct vtp_exam *exam);
/*
 * Begins a full-size trial after is1, is2, is3 and smcup, unless they failed, with the pattern
 * painted anew. False if the entry has none of them.
 */
bool vtp_scene_begin_initialised(struct vtp_exam *exam);

void vtp_scene_move(struct vtp_exam *exam, int row, int col);
void vtp_scene_type(struct vtp_exam *exam, const char *text);
void vtp_scene_pen(struct vtp_exam *exam, struct vtp_pen pen);
void vtp_scene_mode(struct vtp_exam *exam, enum vtp_mode mode, bool on);
/* Scrolls the region up by line feeds on its last row; if count is negative, down from its first.
 */
void vtp_scene_scroll(struct vtp_exam *exam, int count);
/* These home the cursor. */
void vtp_scene_region(struct vtp_exam *exam, int top, int bottom);
void vtp_scene_side_margins(struct vtp_exam *exam, int left, int right);
/* Text near the end of every row, since a capture leaves out trailing blanks and their colour. */
void vtp_scene_fence(struct vtp_exam *exam);

/* With these, it is for the caller to change the model. */
void vtp_scene_bytes(struct vtp_exam *exam, const char *bytes);
/* Another of the entry's strings; params is NULL, or has nine. False if it cannot be sent. */
bool vtp_scene_borrow(struct vtp_exam *exam, const char *name, const struct vtc_param *params);

/* Plays the trial, and expects whatever it erased and whichever colours it chose, but no text. */
void vtp_scene_allow_erasing(struct vtp_exam *exam);

#endif
