/*
 * The call table as data: calls.def, and the types and roles that it is written in. This header
 * needs no curses.h, so the parser and the random programs read the same rows as the driver.
 */
#ifndef VTP_DRIVER_TABLE_H
#define VTP_DRIVER_TABLE_H

#include <stddef.h>

enum vtp_type {
#define TYPE(name, ...) VTP_TYPE_##name,
#include "types.def"
    VTP_TYPES
};

/* How the values of a type are written, kept and passed. */
enum vtp_kind {
    VTP_KIND_NOTHING,
    VTP_KIND_NUMBER,
    VTP_KIND_STRUCT, /* the machine holds its address */
    VTP_KIND_HANDLE,
    VTP_KIND_STREAM,
    VTP_KIND_NULL_POINTER,
    VTP_KIND_ADDRESS, /* of a struct that the call reads */
    VTP_KIND_ARRAY,

    /* Parameters that name a variable for the call to fill in. */
    VTP_KIND_OUT,
    VTP_KIND_OUT_ARRAY,
    VTP_KIND_LVALUE,
    VTP_KIND_RIPPED,

    /* Parameters that are string literals. */
    VTP_KIND_PATH,
    VTP_KIND_FORMAT
};

struct vtp_type_info {
    enum vtp_kind kind;
    enum vtp_type element; /* of an array, or of the variable that a pointer names */
    const char *c_name;
    const char *needs;       /* the function without which a port lacks the type */
    const char *description; /* "a window" */
};

extern const struct vtp_type_info vtp_types[VTP_TYPES];

static inline int vtp_type_is_chtype(enum vtp_type type)
{
    return type == VTP_TYPE_CH || type == VTP_TYPE_ATTR;
}

static inline int vtp_type_is_pointer(enum vtp_type type)
{
    return vtp_types[type].kind > VTP_KIND_NUMBER;
}

struct vtp_member {
    const char *name;
    enum vtp_type owner;
    enum vtp_type type;
    size_t offset; /* in the port's structure */
};

/* Ends with a NULL name. */
extern const struct vtp_member vtp_members[];

/* Each type is also a role, with the same number. */
enum vtp_role {
#define TYPE(name, ...) VTP_ROLE_##name,
#include "types.def"
#define ROLE_ENTRY(name, ...) VTP_ROLE_##name,
#include "roles.def"
    VTP_ROLES
};

/* How compare/random_args.c chooses an argument. All but the first fit it to the program so far. */
enum vtp_draw {
    VTP_DRAW_LISTED, /* one of the role's ordinary values */
    VTP_DRAW_SWITCH,
    VTP_DRAW_WINDOW,
    VTP_DRAW_COORDINATE,
    VTP_DRAW_COUNT,
    VTP_DRAW_DISTANCE,
    VTP_DRAW_COLOR,
    VTP_DRAW_PAIR,
    VTP_DRAW_ATTRIBUTES,
    VTP_DRAW_RENDITION,
    VTP_DRAW_CHARACTER,
    VTP_DRAW_CHARACTERS,
    VTP_DRAW_LINE,
    VTP_DRAW_BACKGROUND,
    VTP_DRAW_STRING,

    /* From here on, numbers that are drawn together: first those for rows, then for columns. */
    VTP_DRAW_SIZE,
    VTP_DRAW_PAD_SIZE,
    VTP_DRAW_NEW_SIZE,
    VTP_DRAW_ORIGIN,
    VTP_DRAW_INNER_ORIGIN,
    VTP_DRAW_MOVED_ORIGIN,
    VTP_DRAW_MOVED_INNER_ORIGIN,
    VTP_DRAW_SOURCE_START,
    VTP_DRAW_TARGET_START,
    VTP_DRAW_TARGET_END,
    VTP_DRAW_VISIBILITY
};

/* roles.def explains the fields. */
struct vtp_role_info {
    enum vtp_type type;
    enum vtp_draw draw;
    int limit; /* 0 if there is none */
    const char *unit;
    const char *ordinary;
    const char *boundaries;
};

extern const struct vtp_role_info vtp_roles[VTP_ROLES];

/* Each random program leaves out some groups, so that calls of the others meet more often. */
enum vtp_call_group {
    VTP_GROUP_REFRESH,
    VTP_GROUP_MOVE,
    VTP_GROUP_ADD,
    VTP_GROUP_CREATE,
    VTP_GROUP_ADD_CELLS,
    VTP_GROUP_INSERT,
    VTP_GROUP_DELETE,
    VTP_GROUP_SCROLL,
    VTP_GROUP_ERASE,
    VTP_GROUP_LINE,
    VTP_GROUP_ATTRIBUTE,
    VTP_GROUP_BACKGROUND,
    VTP_GROUP_COLOR,
    VTP_GROUP_OPTION,
    VTP_GROUP_SUBWINDOW,
    VTP_GROUP_PAD,
    VTP_GROUP_GEOMETRY,
    VTP_GROUP_COPY,
    VTP_GROUP_TOUCH,
    VTP_GROUP_READ_BACK,
    VTP_GROUP_TERMINAL,
    VTP_GROUP_INPUT_MODE,
    VTP_GROUP_INPUT,
    VTP_GROUP_SOFT_LABEL,
    VTP_GROUP_DUMP,
    VTP_GROUP_PROCESS, /* the C library, and what a driver observes */
    VTP_GROUP_VALUE,

    /* From here on, the parts that many ports lack. */
    VTP_GROUP_EXTENSION,
    VTP_GROUP_OF_NCURSES, /* port_curses.h leaves each of these four out of the other libraries */
    VTP_GROUP_OF_NETBSD,
    VTP_GROUP_OF_PDCURSES,
    VTP_GROUP_OF_BOTH,
    VTP_GROUP_MOUSE,
    VTP_GROUP_PANEL,
    VTP_GROUP_SCREEN,
    VTP_GROUP_TERMINFO,
    VTP_GROUP_TERMCAP
};

enum vtp_trait {
    VTP_REFRESHES = 1 << 0,
    VTP_DRAWS = 1 << 1,   /* changes a window's cells */
    VTP_READS = 1 << 2,   /* may wait for the keyboard */
    VTP_EARLY = 1 << 3,   /* comes before initscr */
    VTP_CREATES = 1 << 4, /* the handle that it returns */
    VTP_DELETES = 1 << 5, /* the handle that is its first argument */
    VTP_RESIZES = 1 << 6, /* a window, or the screen */
    VTP_SAVES = 1 << 7,   /* a window to a file */
    VTP_PURE = 1 << 8,    /* only computes a value */
    VTP_CONSTANT = 1 << 9,
    VTP_FOR_PADS = 1 << 10,
    VTP_NOT_FOR_PADS = 1 << 11,
    VTP_OPENS_PROGRAM = 1 << 12,  /* a random program may begin with it, whatever its weight */
    VTP_WIDE_INTERFACE = 1 << 13, /* a narrow port lacks it, though its types are narrow */
    VTP_TAKES_NO_NULL = 1 << 14,  /* libc would follow the pointer */
    VTP_ALLOCATES = 1 << 15,      /* the string that it returns, for the caller to free */
    VTP_OPENS_TERMINAL = 1 << 16, /* so it may stand in place of initscr */
    VTP_NEEDS_NO_SCREEN = 1 << 17,
    VTP_NEEDS_NO_TERMINAL = 1 << 18, /* nor a screen */
    VTP_NEEDS_PROCESS = 1 << 19,     /* uses a descriptor, or sets what outlasts a screen */
    VTP_ASKS_DRIVER = 1 << 20,       /* so a plain C program has no such call */
    VTP_FREE_NAME = 1 << 21          /* no curses has to have the name, so a variable may take it */
};

/* The rows of a function's forms follow each other in this order. */
enum vtp_form {
    VTP_FORM_PLAIN,
    VTP_FORM_W,
    VTP_FORM_MV,
    VTP_FORM_MVW
};

enum {
    VTP_PARAMETERS = 9,
    VTP_FORMAT_ARGUMENTS = 8,
    VTP_TEMPLATE_ARGUMENTS = 9, /* of tparm, after its string */
    VTP_COLLECTED_BYTES = 8192, /* that an array keeps of what tputs gives it */
    VTP_RIPPED_LINES = 8        /* kernel(3ncurses) allows five, and a scenario may try for more */
};

struct vtp_value {
    long long number;
    void *pointer;
    int is_void; /* the port declares the function void */
};

/* What tigetstr returns for a name that is no string capability. */
#define VTP_NOT_A_STRING ((char *)-1) /* NOLINT(performance-no-int-to-ptr) */

/* Whether the role is a parameterised string that brings its own arguments. */
static inline int vtp_role_is_template(enum vtp_role role)
{
    return role == VTP_ROLE_TEMPLATE || role == VTP_ROLE_LONG_TEMPLATE;
}

struct vtp_row {
    const char *name;
    const char *text; /* as a row of calls.def */
    /* Makes the call. NULL if the port lacks it. */
    void (*thunk)(const struct vtp_value *in, struct vtp_value *out);
    int forms; /* 1, 2 or 4 in a function's plain form, and 0 in every other row */
    enum vtp_call_group group;
    int weight;
    unsigned traits;
    enum vtp_type result;
    enum vtp_role parameters[VTP_PARAMETERS + 1]; /* up to the first VOID */
};

extern const struct vtp_row vtp_table[];
extern const size_t vtp_table_length;

/* Changes with the table and with the instructions, so that a stale driver is refused. */
unsigned long vtp_table_version(void);

#endif
