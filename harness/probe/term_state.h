/*
 * All that a probe can know about a terminal. A trial compares two of these states: the expected
 * one and the actual one. A facet is a part of the state, such as the cursor, the pen or one mode;
 * sets of facets are bit masks.
 */
#ifndef VTP_PROBE_TERM_STATE_H
#define VTP_PROBE_TERM_STATE_H

#include "snapshot/screen.h"
#include "terminal/modes.h"

enum vtp_facet {
    VTP_FACET_CURSOR = 1 << 0,
    VTP_FACET_TEXT = 1 << 1,
    VTP_FACET_GLYPHS = 1 << 2, /* line drawing can be told from letters */
    VTP_FACET_STYLES = 1 << 3, /* the cells' attributes and colours */
    VTP_FACET_PEN = 1 << 4,
    VTP_FACET_MARGINS = 1 << 5,
    VTP_FACET_SHAPE = 1 << 6,
    VTP_FACET_BELL = 1 << 7,
    VTP_FACET_FLASH = 1 << 8,
    VTP_FACET_SCROLLBACK = 1 << 9,
    VTP_FACET_TITLE = 1 << 10,
    VTP_FACET_CLIPBOARD = 1 << 11,
    VTP_FACET_REPLY = 1 << 12,
    VTP_FACET_TABS = 1 << 13,
    VTP_FACET_KEYS = 1 << 14, /* the keys are those of terminal/input.h */
};

enum {
    VTP_FACET_FIRST_MODE = 16,
    VTP_TERM_STATE_TEXT = 96,
    VTP_TERM_STATE_TAB_COLS = 64,
};

#define VTP_FACET_MODE(mode) ((uint64_t)1 << (VTP_FACET_FIRST_MODE + (mode)))
#define VTP_FACET_MODES (UINT64_MAX << VTP_FACET_FIRST_MODE)

struct vtp_term_state {
    struct vtp_screen *screen; /* cursor_hidden is unused: see modes */
    struct vtp_pen pen;
    struct vtp_modes modes;
    uint64_t tab_stops; /* a bit for each of the first VTP_VIEW_TAB_COLS columns */
    bool wrap_pending;  /* for the model alone */
    bool rang;
    bool flashed;
    bool scrollback_erased;
    char title[VTP_TERM_STATE_TEXT];
    char clipboard[VTP_TERM_STATE_TEXT];
    char reply[VTP_TERM_STATE_TEXT];
};

/* Start with {0}. A state owns its screen, and reuses it while the size stays the same. */
void vtp_term_state_copy(struct vtp_term_state *to, const struct vtp_term_state *from);
void vtp_term_state_set_screen(struct vtp_term_state *state, const struct vtp_screen *screen);
void vtp_term_state_clear(struct vtp_term_state *state);

/* The facets that differ. Cells count as TEXT, whatever their difference. */
uint64_t vtp_term_state_differences(const struct vtp_term_state *expected,
                                    const struct vtp_term_state *actual);
/* Describes those facets: "the cursor is at 2,4, not 3,5". The caller frees the result. */
char *vtp_term_state_describe(const struct vtp_term_state *expected,
                              const struct vtp_term_state *actual, uint64_t facets);
/* The name of the first of the facets, such as "the screen's text" or "insert mode". */
const char *vtp_term_state_facet_name(uint64_t facets);

#endif
