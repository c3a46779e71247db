/*
 * All that a probe can know about a terminal. A trial has two of these: the one that the model
 * predicts, and the one that the target shows. A facet is a part that can be read, needed or
 * ignored by itself.
 */
#ifndef VTP_PROBE_VIEW_H
#define VTP_PROBE_VIEW_H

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
    VTP_VIEW_TEXT = 96,
    VTP_VIEW_TAB_COLS = 64,
};

#define VTP_FACET_MODE(mode) ((uint64_t)1 << (VTP_FACET_FIRST_MODE + (mode)))
#define VTP_FACET_MODES (UINT64_MAX << VTP_FACET_FIRST_MODE)

struct vtp_view {
    struct vtp_screen *screen; /* its cursor_hidden is not kept up: see modes */
    struct vtp_pen pen;
    struct vtp_modes modes;
    uint64_t tab_stops; /* a bit for each of the first VTP_VIEW_TAB_COLS columns */
    bool wrap_pending;  /* for the model alone */
    bool rang;
    bool flashed;
    bool scrollback_erased;
    char title[VTP_VIEW_TEXT];
    char clipboard[VTP_VIEW_TEXT];
    char reply[VTP_VIEW_TEXT];
};

/* Start with {0}. A view owns its screen, and keeps it while the size stays the same. */
void vtp_view_copy(struct vtp_view *to, const struct vtp_view *from);
void vtp_view_set_screen(struct vtp_view *view, const struct vtp_screen *screen);
void vtp_view_clear(struct vtp_view *view);

/* The facets that differ. Cells count as TEXT, whatever their difference. */
uint64_t vtp_view_differences(const struct vtp_view *expected, const struct vtp_view *actual);
/* Those in words, for the caller to free: "the cursor is at 2,4, not 3,5; insert mode is on". */
char *vtp_view_describe(const struct vtp_view *expected, const struct vtp_view *actual,
                        uint64_t facets);
/* "the screen's text", "insert mode": the first of the facets. */
const char *vtp_view_facet_name(uint64_t facets);

#endif
