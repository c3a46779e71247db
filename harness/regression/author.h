/*
 * The state of writing one random program. No port runs meanwhile, so what it knows about windows
 * is a guess. A wrong guess only makes a call fail, which is worth comparing too.
 */
#ifndef VTP_REGRESSION_AUTHOR_H
#define VTP_REGRESSION_AUTHOR_H

#include "language/role.h"
#include "regression/builds.h"
#include "regression/listing.h"

enum vtp_axis {
    VTP_AXIS_Y,
    VTP_AXIS_X,
};

enum {
    VTP_AUTHOR_HANDLES = 64,
    VTP_AUTHOR_SCREENS = 6,
};

/* A variable that holds a window, a panel or the like. */
struct vtp_handle {
    const char *name;
    enum vtp_type type;
    int size[2];   /* by enum vtp_axis */
    int origin[2]; /* on the screen */
    int spot[2];   /* the last position that was used in it */
    bool is_pad;
    bool is_gone;
    bool belongs_to_port;                      /* so it is never deleted */
    struct vtp_handle *parent;                 /* which has to outlive it; may be NULL */
    const struct vtp_author_screen *waits_for; /* it is gone only until that is current again */
};

/* A screen from newterm(). */
struct vtp_author_screen {
    const char *name;
    bool is_open;
    /* The author's own, while another screen is current. */
    int size[2];
    int reserved_rows;
    bool has_colors;
};

struct vtp_author {
    const struct vtp_builds *builds;
    GHashTable *avoided; /* the risks of lines that crash both builds */
    GRand *rand;
    struct vtp_listing *listing;

    /* Each program has a taste of its own. */
    unsigned text_kinds; /* of enum vtp_text_kind */
    int boundary_percent;
    int rendition_percent;
    int wide_percent;
    const struct vtp_row *favourite; /* one whose code has changed; may be NULL */
    int pairs[4];                    /* the colour pairs that it mostly uses */

    struct vtp_handle handles[VTP_AUTHOR_HANDLES]; /* stdscr comes first */
    int handle_count;
    struct vtp_handle *window; /* the one that calls are about */
    struct vtp_handle *saved;  /* to a file, last */
    struct vtp_author_screen screens[VTP_AUTHOR_SCREENS];
    int screen_count;
    struct vtp_author_screen *screen; /* the current one; NULL if it has no name */
    const char *last_values[VTP_ROLES];
    int reserved_rows; /* of the screen, for labels and ripped-off lines */
    int cchar_count;
    bool used_halfdelay;
    bool used_notimeout;
    bool has_flooded;     /* the input of one program has a limit */
    bool has_colors;      /* without start_color(), a pair means nothing */
    bool has_no_screen;   /* yet */
    bool has_no_keyboard; /* standard input is closed, or a file */
    bool may_have_input;  /* that nothing has read */
};

/* From least to most, both included; least if most is smaller. */
static inline int vtp_author_between(struct vtp_author *author, int least, int most)
{
    return most <= least ? least : g_rand_int_range(author->rand, least, most + 1);
}

static inline bool vtp_author_chance(struct vtp_author *author, int percent)
{
    return g_rand_int_range(author->rand, 0, 100) < percent;
}

/* If not, each wait is real. */
static inline bool vtp_author_simulates_clock(const struct vtp_author *author)
{
    return vtp_builds_row(author->builds, "milliseconds_waited") != NULL;
}

#define VTP_AUTHOR_PICK(author, array)                                                             \
    ((array)[vtp_author_between((author), 0, (int)G_N_ELEMENTS(array) - 1)])

/* NULL if there is no room for another. */
struct vtp_handle *vtp_author_add_handle(struct vtp_author *author, enum vtp_type type);
/* One that has not gone, or NULL. traits may ask for a pad, or for no pad. */
struct vtp_handle *vtp_author_pick_handle(struct vtp_author *author, enum vtp_type type,
                                          unsigned traits);
int vtp_author_count_handles(const struct vtp_author *author, enum vtp_type type);
bool vtp_author_has_dependants(const struct vtp_author *author, const struct vtp_handle *handle);
/* With all that depends on it. */
void vtp_author_forget_handle(struct vtp_author *author, struct vtp_handle *handle);
/* Windows shrink with the screen. */
void vtp_author_resize_screen(struct vtp_author *author, const int size[2]);

/* The name of a constant of that type, which begins with prefix; NULL if the builds have none. */
const char *vtp_author_pick_constant(struct vtp_author *author, enum vtp_type type,
                                     const char *prefix);
/* Adds a statement about the present window. */
struct vtp_line *vtp_author_add(struct vtp_author *author, const char *format, ...)
    G_GNUC_PRINTF(2, 3);
/* The same for a statement that may go wrong. It is left out once it is known to. */
void vtp_author_add_risky(struct vtp_author *author, const char *text);

#endif
