/* The functions that random programs call, and what their parameters mean. */
#ifndef VTP_COMPARE_SHAPE_H
#define VTP_COMPARE_SHAPE_H

#include <stddef.h>

enum vtp_forms {
    VTP_FORMS_NO_WINDOW, /* doupdate() */
    VTP_FORMS_WINDOW,    /* box(win, ...) */
    VTP_FORMS_W,         /* erase() and werase(win) */
    VTP_FORMS_MV,        /* also mvdelch(y, x) and mvwdelch(win, y, x) */
};

/* Each program leaves out some families, so that the others meet more often. */
enum vtp_family {
    VTP_FAMILY_REFRESH,
    VTP_FAMILY_MOVE,
    VTP_FAMILY_ADD,
    VTP_FAMILY_CREATE,
    VTP_FAMILY_ADD_CELLS,
    VTP_FAMILY_INSERT,
    VTP_FAMILY_DELETE,
    VTP_FAMILY_SCROLL,
    VTP_FAMILY_ERASE,
    VTP_FAMILY_LINE,
    VTP_FAMILY_ATTRIBUTE,
    VTP_FAMILY_BACKGROUND,
    VTP_FAMILY_COLOR,
    VTP_FAMILY_OPTION,
    VTP_FAMILY_SUBWINDOW,
    VTP_FAMILY_PAD,
    VTP_FAMILY_GEOMETRY,
    VTP_FAMILY_COPY,
    VTP_FAMILY_TOUCH,
    VTP_FAMILY_READ,
    VTP_FAMILIES,
};

/* The letters of a shape's parameters. */
enum vtp_parameter {
    VTP_PARAMETER_ROW = 'y',
    VTP_PARAMETER_COLUMN = 'x',
    VTP_PARAMETER_COUNT = 'n',    /* of characters */
    VTP_PARAMETER_DISTANCE = 'd', /* in lines, up or down */
    VTP_PARAMETER_PLACE = '#',    /* a number of a rectangle, chosen with the others */
    VTP_PARAMETER_FLAG = 'b',
    VTP_PARAMETER_WINDOW = 'w',
    VTP_PARAMETER_NULL = '0',
    VTP_PARAMETER_ATTRIBUTES = 'a',
    VTP_PARAMETER_RENDITION = 'r', /* attributes and COLOR_PAIR() */
    VTP_PARAMETER_PAIR = 'p',
    VTP_PARAMETER_COLOR = 'k',

    /* Text. A capital is the wide form. */
    VTP_PARAMETER_CHARACTER = 'c',
    VTP_PARAMETER_WIDE_CHARACTER = 'C',
    VTP_PARAMETER_GRAPHIC = 'g', /* a printable character of one column */
    VTP_PARAMETER_WIDE_GRAPHIC = 'G',
    VTP_PARAMETER_STRING = 's',
    VTP_PARAMETER_WIDE_STRING = 'S',
    VTP_PARAMETER_CELLS = 'l',
    VTP_PARAMETER_WIDE_CELLS = 'L',
    VTP_PARAMETER_FORMAT = 'f', /* "%s" and a string */

    /* Where results go. spell.c has the variables. */
    VTP_PARAMETER_OUT_STRING = 'o',
    VTP_PARAMETER_OUT_WIDE_STRING = 'O',
    VTP_PARAMETER_OUT_CELLS = 'i',
    VTP_PARAMETER_OUT_WIDE_CELLS = 'I',
    VTP_PARAMETER_OUT_CELL = 'E',
    VTP_PARAMETER_OUT_POSITION = 'P',
    VTP_PARAMETER_OUT_REGION = 'R',
    VTP_PARAMETER_OUT_RENDITION = 'T',
};

enum vtp_shape_trait {
    VTP_SHAPE_CREATES = 1 << 0,
    VTP_SHAPE_SHOWS = 1 << 1, /* it updates the terminal */
    VTP_SHAPE_FOR_PADS = 1 << 2,
    VTP_SHAPE_NOT_FOR_PADS = 1 << 3,
};

struct vtp_shape {
    const char *name;       /* of the form without w and mv */
    const char *parameters; /* after the window and the position */
    enum vtp_forms forms;
    enum vtp_family family;
    int weight;
    unsigned traits;
};

extern const struct vtp_shape vtp_shapes[];
extern const size_t vtp_shape_count;

/* The name has to be in the table. */
const struct vtp_shape *vtp_shape_named(const char *name);

#endif
