/*
 * The call table as data: a row for each function and constant of calls.def, with its types and a
 * thunk that makes the call. This header needs no curses.h, so the parser reads the same rows.
 */
#ifndef VTP_DRIVER_TABLE_H
#define VTP_DRIVER_TABLE_H

#include <stddef.h>

enum vtp_type {
    VTP_TYPE_VOID,
    VTP_TYPE_MACRO, /* the result of a macro that may not be an expression */

    /* Numbers. The first five are all int, and differ in how they are shown. */
    VTP_TYPE_INT,
    VTP_TYPE_STATUS,
    VTP_TYPE_COUNT, /* or ERR */
    VTP_TYPE_FLAG,
    VTP_TYPE_KEY,
    VTP_TYPE_SHORT,
    VTP_TYPE_CHAR,
    VTP_TYPE_WCHAR,
    VTP_TYPE_WINT,
    VTP_TYPE_CH, /* chtype */
    VTP_TYPE_ATTR,

    /* Values that are held as pointers. */
    VTP_TYPE_CCHAR, /* cchar_t */
    VTP_TYPE_STREAM,
    VTP_TYPE_NULL,
    VTP_TYPE_WIN,
    VTP_TYPE_CELL, /* const cchar_t * */
    VTP_TYPE_STR,
    VTP_TYPE_WSTR,
    VTP_TYPE_CHSTR,
    VTP_TYPE_CELLS,

    /* Parameters that name a variable for the call to fill in. */
    VTP_TYPE_STR_OUT,
    VTP_TYPE_WSTR_OUT,
    VTP_TYPE_WINTS_OUT, /* wint_t * in getn_wstr(3xcurses), wchar_t * in some ports */
    VTP_TYPE_CHSTR_OUT,
    VTP_TYPE_CELLS_OUT,
    VTP_TYPE_CELL_OUT,
    VTP_TYPE_INT_OUT,
    VTP_TYPE_SHORT_OUT,
    VTP_TYPE_ATTR_OUT,
    VTP_TYPE_WCHAR_OUT,
    VTP_TYPE_WINT_OUT,
    VTP_TYPE_OPTS,
    VTP_TYPE_LVALUE, /* an int without &, as in getyx */
    VTP_TYPE_RIPPED, /* the window that ripoffline hands to its function */

    /* Parameters that are string literals. A format takes up to VTP_FORMAT_ARGUMENTS more. */
    VTP_TYPE_PATH,
    VTP_TYPE_PATH_OUT,
    VTP_TYPE_FORMAT,
    VTP_TYPE_SCAN_FORMAT,
    VTP_TYPES
};

static inline int vtp_type_is_number(enum vtp_type type)
{
    return type >= VTP_TYPE_INT && type <= VTP_TYPE_ATTR;
}

static inline int vtp_type_is_chtype(enum vtp_type type)
{
    return type == VTP_TYPE_CH || type == VTP_TYPE_ATTR;
}

static inline int vtp_type_is_pointer(enum vtp_type type)
{
    return type >= VTP_TYPE_CCHAR;
}

enum vtp_trait {
    VTP_REFRESHES = 1 << 0,
    VTP_READS = 1 << 1,   /* may wait for the keyboard */
    VTP_EARLY = 1 << 2,   /* comes before initscr */
    VTP_CREATES = 1 << 3, /* a window */
    VTP_DELETES = 1 << 4,
    VTP_PURE = 1 << 5, /* only computes a value */
    VTP_CONSTANT = 1 << 6,
    VTP_RESIZES = 1 << 7
};

enum {
    VTP_PARAMETERS = 9,
    VTP_FORMAT_ARGUMENTS = 8,
    VTP_RIPPED_LINES = 8 /* kernel(3ncurses) allows five, and a scenario may try for more */
};

struct vtp_value {
    long long number;
    void *pointer;
    int is_void; /* the port declares the function void */
};

struct vtp_row {
    const char *name;
    const char *text;                                                 /* as a row of calls.def */
    void (*thunk)(const struct vtp_value *in, struct vtp_value *out); /* NULL: the port lacks it */
    unsigned traits;
    enum vtp_type result;
    enum vtp_type parameters[VTP_PARAMETERS + 1]; /* up to the first VOID */
};

extern const struct vtp_row vtp_table[];
extern const size_t vtp_table_length;

/* Changes with the rows and with the instructions, so that a stale driver is refused. */
unsigned long vtp_table_version(void);

#endif
