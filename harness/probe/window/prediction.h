/* What the built-in terminal makes of a trial. It is only a guess, for the real one to confirm. */
#ifndef VTP_PROBE_WINDOW_PREDICTION_H
#define VTP_PROBE_WINDOW_PREDICTION_H

#include "probe/target.h"

struct vtp_prediction {
    struct vtp_term_state state;
    struct vtp_pen preamble_pen;
    char preamble_title[VTP_TERM_STATE_TEXT];
    bool has_unknown; /* a sequence that the built-in terminal does not know */
    /* The modes, cursor style and title that the trial may change. Others need no slow reading. */
    uint64_t touched;
};

/* `scene` leads to `initial`. From the cell with the index `cells` on, all is as expected. */
void vtp_prediction_make(struct vtp_prediction *prediction, const struct vtp_play *play,
                         const GString *scene, const struct vtp_term_state *initial, int cells);
void vtp_prediction_clear(struct vtp_prediction *prediction);

typedef struct vtp_prediction vtp_prediction;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_prediction, vtp_prediction_clear)

#endif
