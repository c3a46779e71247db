/*
 * A sample is one random program: a screen size, a locale and a list of calls. Calls are plain
 * values, so that the shrinker can copy and simplify them; spell.c turns them into statements.
 */
#ifndef VTP_COMPARE_SAMPLE_H
#define VTP_COMPARE_SAMPLE_H

#include "compare/shape.h"
#include "snapshot/geometry.h"

enum {
    VTP_SAMPLE_WINDOWS = 5, /* window 0 is stdscr */
    VTP_SAMPLE_PAIRS = 4,   /* pair 0 included */
    VTP_SAMPLE_TEXT = 40,
    VTP_SAMPLE_ARGUMENTS = 8,
    VTP_SAMPLE_CELLS = 4,
    /* In text, this plus an index of vtp_sample_lines stands for an ACS_ or WACS_ constant. */
    VTP_SAMPLE_LINE = 0x110000,
};

extern const char *const vtp_sample_lines[];
extern const int vtp_sample_line_count;
extern const char *const vtp_sample_attributes[];
extern const int vtp_sample_attribute_count;

/* All zeros is the simplest argument. A graphic without text is 0 or NULL: the default. */
struct vtp_argument {
    int number;
    unsigned attributes; /* bit i is vtp_sample_attributes[i] */
    int pair;
    int length;
    gunichar text[VTP_SAMPLE_TEXT];
};

struct vtp_sample_call {
    const struct vtp_shape *shape;
    int window;
    int created; /* the window that it makes */
    bool moves;  /* the mv form, to `to` */
    struct vtp_pos to;
    struct vtp_argument arguments[VTP_SAMPLE_ARGUMENTS];

    /* From the guide: whether it gives ERR there, and what may be judged after it. */
    bool fails;
    bool judge_result;
    bool judge_screen;
    bool judge_cursor;
};

struct vtp_sample {
    struct vtp_size size;
    bool c_locale;
    GArray *calls; /* of struct vtp_sample_call */
};

struct vtp_sample *vtp_sample_new(struct vtp_size size, bool c_locale);
struct vtp_sample *vtp_sample_copy(const struct vtp_sample *sample);
void vtp_sample_free(struct vtp_sample *sample);

static inline struct vtp_sample_call *vtp_sample_call(const struct vtp_sample *sample, guint index)
{
    return &g_array_index(sample->calls, struct vtp_sample_call, index);
}

/* "stdscr", "w1" ... */
const char *vtp_sample_window_name(int window);
/* Whether the call is to one of these functions, given as "addch addstr". */
bool vtp_sample_call_is(const struct vtp_sample_call *call, const char *names);

enum vtp_text_kind {
    VTP_TEXT_WIDE = 1 << 0,
    VTP_TEXT_MARK = 1 << 1,
    VTP_TEXT_CONTROL = 1 << 2,
    VTP_TEXT_LINE = 1 << 3,
    VTP_TEXT_BEYOND_ASCII = 1 << 4, /* of one column */
};

/* 0 for printable ASCII. */
unsigned vtp_sample_text_kind(gunichar character);
/* The kinds of text in all its arguments. */
unsigned vtp_sample_call_text(const struct vtp_sample_call *call);
/* Likewise the attributes. */
unsigned vtp_sample_call_attributes(const struct vtp_sample_call *call);
/* Makes it a call to a function with the same first arguments, unless its text does not fit. */
bool vtp_sample_call_convert(struct vtp_sample_call *call, const struct vtp_shape *shape);

typedef struct vtp_sample vtp_sample;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_sample, vtp_sample_free)

#endif
