/* A listing is a program as the lines of a scenario, without expectations. */
#ifndef VTP_REGRESSION_LISTING_H
#define VTP_REGRESSION_LISTING_H

#include "port/entry.h"
#include "snapshot/geometry.h"

enum vtp_line_kind {
    VTP_LINE_STATEMENT,
    VTP_LINE_EXPRESSION, /* only its value is of interest: "LINES" */
    VTP_LINE_SEND,       /* the text is a string literal */
    VTP_LINE_RESIZE,     /* the text is COLSxROWS */
    VTP_LINE_SIGNAL,     /* the text is INT or TERM; it comes last, since it may end the process */
};

/* Its strings belong to the listing, and to all its copies. */
struct vtp_line {
    enum vtp_line_kind kind;
    const char *text;
    const char *equal;   /* a variable: its name is the value of an expression that equals it */
    const char *window;  /* whose state is compared after it; NULL for stdscr */
    const char *risk;    /* what to avoid if it crashes: "addstr" or "addstr 1=NULL"; may be NULL */
    bool reads_cells;    /* that window's cells are compared too */
    bool needs_previous; /* it would wait, or mean nothing, without the line above */
    bool is_fixed;       /* a simpler form of it could make a later line wait */
    bool ignores_value;  /* it is the version of the build */
    bool ignores_outputs; /* the lines below read them one by one */
};

struct vtp_listing {
    struct vtp_size size;
    bool c_locale;
    bool starts_manually; /* its own lines open the screen */
    int fill;             /* what unset memory holds; see driver/guarded_memory.h */
    bool wipes_stack;     /* with that byte; see driver/stack_wiper.h */
    struct vtp_entry *entry;
    GPtrArray *hidden;      /* of const char *, as for vtp_entry_hide() */
    GArray *lines;          /* of struct vtp_line */
    GStringChunk **strings; /* shared with its copies, by a reference count */
};

struct vtp_listing *vtp_listing_new(void);
struct vtp_listing *vtp_listing_copy(const struct vtp_listing *listing);
void vtp_listing_free(struct vtp_listing *listing);
void vtp_listing_swap(struct vtp_listing *a, struct vtp_listing *b);

static inline struct vtp_line *vtp_listing_line(const struct vtp_listing *listing, guint index)
{
    return &g_array_index(listing->lines, struct vtp_line, index);
}

static inline struct vtp_line *vtp_listing_last(const struct vtp_listing *listing)
{
    return vtp_listing_line(listing, listing->lines->len - 1);
}

/* A copy of text that lasts as long as the listing and its copies. */
const char *vtp_listing_keep(const struct vtp_listing *listing, const char *text);
/* The result is valid until the next change. */
struct vtp_line *vtp_listing_add(struct vtp_listing *listing, enum vtp_line_kind kind,
                                 const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Also removes the lines below them that need them. */
void vtp_listing_remove(struct vtp_listing *listing, guint first, guint count);

/* The end of the risk of a call that is made too early, or after standard input has gone. */
#define VTP_RISK_NO_SCREEN " without a screen"
#define VTP_RISK_NO_KEYBOARD " without a keyboard"
/* Whether an argument, or a risk, is a null pointer, a number far out of range, or one of those. */
bool vtp_listing_is_extreme(const char *text);

/* Its entry without the hidden capabilities. */
struct vtp_entry *vtp_listing_entry(const struct vtp_listing *listing);
/* Appends the settings and the lines. The last line has no newline yet, so a check can follow. */
void vtp_listing_print(GString *out, const struct vtp_listing *listing);

typedef struct vtp_listing vtp_listing;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_listing, vtp_listing_free)

#endif
