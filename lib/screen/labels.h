/* Soft labels: the terminal's own if it has them, or else drawn on lines ripped off the bottom. */
#ifndef VTC_SCREEN_LABELS_H
#define VTC_SCREEN_LABELS_H

#include "input/encoding.h"
#include "screen/state.h"

enum {
    VTC_MAX_LABELS = 16,
    VTC_LABEL_WIDTH = 32,                  /* the most columns */
    VTC_LABEL_CHARS = 2 * VTC_LABEL_WIDTH, /* leaves room for combining marks */
};

struct vtc_label_format {
    int count, width;
    int gaps_after[2]; /* label numbers, 0 for none */
    int lines;         /* the first of two shows the keys' names */
};

struct vtc_label {
    wchar_t chars[VTC_LABEL_CHARS + 1];
    char text[VTC_LABEL_CHARS * VTC_UTF8_MAX + 1];
    int width;  /* of the text */
    int indent; /* of the text within the label */
    int x;
    bool changed;
};

struct vtc_labels {
    struct vtc_label_format format; /* 0 lines: the terminal's own labels */
    bool hidden;
    attr_t attrs;
    int pair;
    struct vtc_label labels[VTC_MAX_LABELS];
};

/* Takes up what slk_init asked for. The number of lines to rip off, or -1 if memory ran out. */
int vtc_labels_create(SCREEN *screen);
void vtc_labels_touch(struct vtc_labels *labels);

/* These two do nothing on a screen without labels. Arrange them after each change of width. */
void vtc_labels_arrange(SCREEN *screen);
void vtc_labels_stage(SCREEN *screen);

#endif
