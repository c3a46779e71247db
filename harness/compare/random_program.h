/*
 * A random program is a screen size, a locale and a list of calls. Calls are plain values, so that
 * the shrinker can copy and simplify them; to_statement.c writes them in the call language.
 */
#ifndef VTP_COMPARE_RANDOM_PROGRAM_H
#define VTP_COMPARE_RANDOM_PROGRAM_H

#include "language/role.h"
#include "snapshot/geometry.h"

enum {
    VTP_RANDOM_WINDOWS = 5, /* window 0 is stdscr */
    VTP_RANDOM_PAIRS = 4,   /* pair 0 included */
    VTP_RANDOM_TEXT = 40,
    VTP_RANDOM_ARGUMENTS = 8,
    VTP_RANDOM_CELLS = 4,
    /* In text, this plus an index of vtp_random_lines stands for an ACS_ or WACS_ constant. */
    VTP_RANDOM_LINE = 0x110000,
};

extern const char *const vtp_random_lines[];
extern const int vtp_random_line_count;
extern const char *const vtp_random_attributes[];
extern const int vtp_random_attribute_count;

/* All zeros is the simplest argument. A line without text is 0 or NULL, which means the default. */
struct vtp_argument {
    int number;          /* for a role that is drawn from its list, the index in that list */
    unsigned attributes; /* bit i is vtp_random_attributes[i] */
    int pair;
    int length;
    gunichar text[VTP_RANDOM_TEXT];
};

struct vtp_random_call {
    const struct vtp_row *row; /* of the plain form */
    int window;
    int created; /* the window that it makes */
    bool moves;  /* the mv form, to `to` */
    struct vtp_pos to;
    struct vtp_argument arguments[VTP_RANDOM_ARGUMENTS];

    /* The validator sets these. `fails` is whether the built-in core gives ERR. */
    bool fails;
    bool judge_result;
    bool judge_screen;
    bool judge_cursor;
};

struct vtp_random_program {
    struct vtp_size size;
    bool c_locale;
    GArray *calls; /* of struct vtp_random_call */
};

struct vtp_random_program *vtp_random_program_new(struct vtp_size size, bool c_locale);
struct vtp_random_program *vtp_random_program_copy(const struct vtp_random_program *program);
void vtp_random_program_free(struct vtp_random_program *program);

static inline struct vtp_random_call *
vtp_random_program_call(const struct vtp_random_program *program, guint index)
{
    return &g_array_index(program->calls, struct vtp_random_call, index);
}

/* The row of a function that is in the call table. */
const struct vtp_row *vtp_random_function(const char *name);
/* Whether programs call the row's function. */
bool vtp_random_function_is_used(const struct vtp_row *row);

/* The roles of `arguments`, up to a VOID. They exclude the window and the mv position. */
static inline const enum vtp_role *vtp_random_call_roles(const struct vtp_random_call *call)
{
    return call->row->parameters + (call->row->parameters[0] == VTP_ROLE_WIN);
}

/* Whether it acts on `window`, by a parameter or by its w form. */
static inline bool vtp_random_call_has_window(const struct vtp_random_call *call)
{
    return call->row->forms > VTP_FORM_W || call->row->parameters[0] == VTP_ROLE_WIN;
}

/* "stdscr", "w1" ... */
const char *vtp_random_window_name(int window);
/* Whether the call is to one of these functions, given as "addch addstr". */
bool vtp_random_call_is(const struct vtp_random_call *call, const char *names);

enum vtp_text_kind {
    VTP_TEXT_WIDE = 1 << 0,
    VTP_TEXT_MARK = 1 << 1,
    VTP_TEXT_CONTROL = 1 << 2,
    VTP_TEXT_LINE = 1 << 3,
    VTP_TEXT_BEYOND_ASCII = 1 << 4, /* of one column */
};

/* 0 for printable ASCII. */
unsigned vtp_random_text_kind(gunichar character);
/* The kinds of text in all its arguments. */
unsigned vtp_random_call_text(const struct vtp_random_call *call);
/* The attributes in all its arguments. */
unsigned vtp_random_call_attributes(const struct vtp_random_call *call);
/* Makes it a call to a function with the same first arguments, unless its text does not fit. */
bool vtp_random_call_convert(struct vtp_random_call *call, const struct vtp_row *row);

typedef struct vtp_random_program vtp_random_program;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_random_program, vtp_random_program_free)

#endif
