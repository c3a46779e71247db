/* Random arguments for a call. */
#ifndef VTP_COMPARE_RANDOM_ARGS_H
#define VTP_COMPARE_RANDOM_ARGS_H

#include "compare/validator.h"

/* The random numbers of one program, and the kinds of argument that it may use. */
struct vtp_random_args {
    GRand *random;
    unsigned text_kinds; /* of enum vtp_text_kind */
    unsigned attributes; /* as in struct vtp_argument */
    int pairs;           /* 1 without colour */
    int lowest_color;
    int colors;
};

/* From low to high, both included; low if high is less. */
int vtp_random_args_between(const struct vtp_random_args *args, int low, int high);
bool vtp_random_args_one_in(const struct vtp_random_args *args, int n);

/* Chooses the position and the arguments of a call whose function and window are set. */
void vtp_random_args_fill(const struct vtp_random_args *args, const struct vtp_validator *validator,
                          struct vtp_random_call *call);
/* One of the windows that exist. */
int vtp_random_args_window(const struct vtp_random_args *args,
                           const struct vtp_validator *validator);

#endif
