/* Random arguments for a call. */
#ifndef VTP_COMPARE_DICE_H
#define VTP_COMPARE_DICE_H

#include "compare/guide.h"

/* What one program draws from. */
struct vtp_dice {
    GRand *random;
    unsigned text_kinds; /* of enum vtp_text_kind */
    unsigned attributes; /* as in struct vtp_argument */
    int pairs;           /* 1 without colour */
    int lowest_color;
    int colors;
};

/* From low to high, both included; low if high is less. */
int vtp_dice_roll(const struct vtp_dice *dice, int low, int high);
bool vtp_dice_one_in(const struct vtp_dice *dice, int n);

/* Chooses the position and the arguments of a call that has its shape and its window. */
void vtp_dice_fill(const struct vtp_dice *dice, const struct vtp_guide *guide,
                   struct vtp_sample_call *call);
/* One of the windows that exist. */
int vtp_dice_window(const struct vtp_dice *dice, const struct vtp_guide *guide);

#endif
