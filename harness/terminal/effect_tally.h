/*
 * The net result of a run of effects. Ports reach the same screen by different means, so what is
 * judged is where each line and cell ended up, and which cells were drawn: not the single steps.
 */
#ifndef VTP_TERMINAL_EFFECT_TALLY_H
#define VTP_TERMINAL_EFFECT_TALLY_H

#include "terminal/effect.h"

enum vtp_drawn {
    VTP_DRAWN_BEFORE,   /* it holds what it did at the start */
    VTP_DRAWN_REVEALED, /* by a switch between the normal and the alternate screen */
    VTP_DRAWN_ERASED,
    VTP_DRAWN_PAINTED,
};

enum {
    VTP_TALLY_NEW = -1, /* the origin of what a scroll or a shift brought in */
};

/* What moves with a cell when it is scrolled or shifted. */
struct vtp_trace {
    int16_t origin_col;
    uint16_t drawn; /* an enum vtp_drawn */
};

struct vtp_tally {
    struct vtp_size size;
    size_t counts[VTP_EFFECT_KINDS];
    bool cleared;
    int *origin_rows;         /* for each row, where its line began */
    bool *shifted_rows;       /* for each row, whether characters were inserted or deleted there */
    struct vtp_trace *traces; /* row by row, as are the next two */
    bool *painted;            /* by where the cell was when it was painted */
    size_t *erased_at;        /* 1 + the number of paints before its last erasure */
    int erased_since_paint;
};

/* Start with {0}. Forgets all effects. */
void vtp_tally_restart(struct vtp_tally *tally, struct vtp_size size);
void vtp_tally_add_effect(struct vtp_tally *tally, const struct vtp_effect *effect);
/* Adds the struct vtp_effect of an array. */
void vtp_tally_add(struct vtp_tally *tally, const GArray *effects);
void vtp_tally_clear(struct vtp_tally *tally);

static inline struct vtp_trace vtp_tally_trace(const struct vtp_tally *tally, int row, int col)
{
    return tally->traces[row * tally->size.cols + col];
}

#endif
