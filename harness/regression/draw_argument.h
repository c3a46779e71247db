/* Chooses the arguments of a call by their roles. */
#ifndef VTP_REGRESSION_DRAW_ARGUMENT_H
#define VTP_REGRESSION_DRAW_ARGUMENT_H

#include "regression/author.h"

/* A call whose arguments are being chosen, from left to right. */
struct vtp_call_draft {
    const struct vtp_row *row;
    struct vtp_handle *handles[VTP_PARAMETERS]; /* NULL where the argument is none */
    struct vtp_handle *target;                  /* of a copy; else stdscr */
    /* By enum vtp_axis. A size of 0 reaches to the edge, and an origin is on the screen. */
    int size[2];
    int origin[2];
    int source[2];
    bool has_size;
    bool has_origin;
    bool may_lack_input; /* a read, with delays turned off */
};

/* Appends an ordinary argument. Lines that prepare it are added to the program. */
void vtp_draw_argument(struct vtp_author *author, struct vtp_call_draft *draft, size_t position,
                       GString *out);
/* A position on an axis of the present window. The edges, and where it last drew, are likeliest. */
int vtp_draw_coordinate(struct vtp_author *author, enum vtp_axis axis);

#endif
