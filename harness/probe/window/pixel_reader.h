/*
 * Reads a terminal's state from its pixels. Any terminal draws equal cells with equal pixels, so a
 * guess at the state is checked by drawing it with standard sequences.
 */
#ifndef VTP_PROBE_WINDOW_PIXEL_READER_H
#define VTP_PROBE_WINDOW_PIXEL_READER_H

#include "probe/window/camera.h"
#include "probe/window/looks.h"

struct vtp_pixel_reader {
    struct vtp_camera *camera;
    GString *scene; /* the bytes that reset the terminal, for its owner to keep up to date */

    /* Set by vtp_pixel_reader_calibrate(). */
    struct vtp_looks *looks;
    uint64_t facets;       /* what the pictures show */
    unsigned visible_pens; /* see visible_pens.h */
    bool blinks;
    uint64_t no_cursor; /* the tile of the last cell, while the cursor is hidden */
};

/* False if the terminal's pictures do not settle. */
bool vtp_pixel_reader_calibrate(struct vtp_pixel_reader *reader);

/* What the state may be, the likelier first: what the probe expects, and what an xterm would do. */
struct vtp_guesses {
    const struct vtp_term_state *expected;
    const struct vtp_term_state *predicted;
};

/* The bytes to send after a trial. They type a few samples into the bottom row, and a marker. */
GString *vtp_pixel_reader_end_frame(struct vtp_pixel_reader *reader, struct vtp_guesses guesses);
/* Takes that frame. `careful` has the window drawn afresh. NULL if it does not show or settle. */
struct vtp_shot *vtp_pixel_reader_shoot(struct vtp_pixel_reader *reader, struct vtp_guesses guesses,
                                        bool careful);
/*
 * Stores the given facets of that picture in `actual`. It draws the guesses if it has to, which
 * resets the terminal. False if their pictures do not settle.
 */
bool vtp_pixel_reader_decode(struct vtp_pixel_reader *reader, const struct vtp_shot *shot,
                             struct vtp_guesses guesses, uint64_t facets,
                             struct vtp_term_state *actual);
/* Draws the state with standard sequences, and learns its looks. NULL if it does not settle. */
struct vtp_shot *vtp_pixel_reader_draw(struct vtp_pixel_reader *reader,
                                       const struct vtp_term_state *state, bool careful);
/* The index of the first cell that the samples and the camera overwrite. */
int vtp_pixel_reader_cells(const struct vtp_pixel_reader *reader);

#endif
