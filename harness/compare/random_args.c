/* Arguments are often at an edge, where ports break, and sometimes past it, where ERR is due. */
#include "compare/random_args.h"

#include <curses.h>

#define PICK(args, array) ((array)[vtp_random_args_between(args, 0, (int)G_N_ELEMENTS(array) - 1)])
#define ANY_TEXT (~0U)
#define ONE_COLUMN (VTP_TEXT_LINE | VTP_TEXT_BEYOND_ASCII)
#define ANY_CELL (VTP_TEXT_WIDE | VTP_TEXT_MARK | VTP_TEXT_BEYOND_ASCII)

int vtp_random_args_between(const struct vtp_random_args *args, int low, int high)
{
    return high > low ? g_rand_int_range(args->random, low, high + 1) : low;
}

bool vtp_random_args_one_in(const struct vtp_random_args *args, int n)
{
    return vtp_random_args_between(args, 1, n) == 1;
}

int vtp_random_args_window(const struct vtp_random_args *args,
                           const struct vtp_validator *validator)
{
    for (;;) {
        const int window = vtp_random_args_between(args, 0, VTP_RANDOM_WINDOWS - 1);
        if (vtp_validator_window(validator, window))
            return window;
    }
}

static int coordinate(const struct vtp_random_args *args, int extent)
{
    if (vtp_random_args_one_in(args, 40))
        return vtp_random_args_one_in(args, 2) ? -1 : extent;
    return vtp_random_args_between(args, vtp_random_args_one_in(args, 4) ? MAX(extent - 2, 0) : 0,
                                   extent - 1);
}

static gunichar character(const struct vtp_random_args *args, unsigned kinds)
{
    static const gunichar wide[] = {0x6f22, 0x5b57, 0xac00};
    static const gunichar beyond_ascii[] = {0xe9, 0x3a9, 0x416};
    static const gunichar controls[] = {'\n', '\n', '\n', '\t', '\b', '\r', '\001', '\177'};
    if (!vtp_random_args_one_in(args, 3))
        return vtp_random_args_one_in(args, 8) ? ' '
                                               : (gunichar)vtp_random_args_between(args, 'a', 'z');
    switch (kinds & args->text_kinds & 1U << vtp_random_args_between(args, 0, 4)) {
    case VTP_TEXT_WIDE:
        return PICK(args, wide);
    case VTP_TEXT_BEYOND_ASCII:
        return PICK(args, beyond_ascii);
    case VTP_TEXT_CONTROL:
        return PICK(args, controls);
    case VTP_TEXT_LINE:
        return VTP_RANDOM_LINE +
               (gunichar)vtp_random_args_between(args, 0, vtp_random_line_count - 1);
    default:
        return (gunichar)vtp_random_args_between(args, 'A', 'Z');
    }
}

/* Up to `most` spacing characters or controls. A repeated one may make a port use rep or ech. */
static void fill_text(const struct vtp_random_args *args, struct vtp_argument *argument, int most,
                      unsigned kinds)
{
    const int count = vtp_random_args_between(args, 1, most);
    const bool is_run = vtp_random_args_one_in(args, 8);
    /* A single character gets more chances to be a special one. */
    gunichar next = character(args, kinds);
    for (int tries = 0; most == 1 && tries < 3 && !vtp_random_text_kind(next); tries++)
        next = character(args, kinds);
    for (int i = 0; i < count && argument->length + 3 <= VTP_RANDOM_TEXT; i++) {
        argument->text[argument->length++] = next;
        const bool takes_marks = kinds & args->text_kinds & VTP_TEXT_MARK && next != ' ' &&
                                 !(vtp_random_text_kind(next) & (VTP_TEXT_CONTROL | VTP_TEXT_LINE));
        for (gunichar mark = 0x301; takes_marks && mark <= 0x302 && vtp_random_args_one_in(args, 6);
             mark++)
            argument->text[argument->length++] = mark;
        if (!is_run)
            next = character(args, kinds);
    }
}

static unsigned attributes(const struct vtp_random_args *args)
{
    unsigned chosen = 0;
    for (int count = vtp_random_args_between(args, 0, 2); count > 0; count--)
        chosen |= 1U << vtp_random_args_between(args, 0, vtp_random_attribute_count - 1);
    return chosen & args->attributes;
}

static void fill_cells(const struct vtp_random_args *args, struct vtp_argument *argument, int most,
                       unsigned kinds, bool wide)
{
    fill_text(args, argument, most, wide ? kinds : kinds & (VTP_TEXT_LINE | VTP_TEXT_CONTROL));
    if (wide && argument->text[0] >= VTP_RANDOM_LINE)
        return;
    argument->attributes = attributes(args);
    argument->pair =
        vtp_random_args_one_in(args, 2) ? vtp_random_args_between(args, 0, args->pairs - 1) : 0;
}

static void fill_text_argument(const struct vtp_random_args *args, enum vtp_role role,
                               struct vtp_argument *argument, int cols)
{
    const bool wide = vtp_role_is_wide(role);
    switch (vtp_roles[role].draw) {
    case VTP_DRAW_CHARACTER:
        fill_cells(args, argument, 1, ANY_TEXT, wide);
        break;
    case VTP_DRAW_LINE:
        if (!vtp_random_args_one_in(args, 2))
            fill_cells(args, argument, 1, ONE_COLUMN, wide);
        break;
    case VTP_DRAW_BACKGROUND:
        fill_cells(args, argument, 1, ONE_COLUMN, wide);
        if (vtp_random_args_one_in(args, 2))
            argument->text[0] = ' ';
        break;
    case VTP_DRAW_CHARACTERS:
        fill_cells(args, argument, VTP_RANDOM_CELLS, wide ? ANY_CELL : VTP_TEXT_LINE, wide);
        break;
    case VTP_DRAW_STRING:
        fill_text(args, argument, vtp_random_args_one_in(args, 2) ? 4 : 2 * cols,
                  ~(unsigned)VTP_TEXT_LINE);
        break;
    default: /* left to fill_geometry() */
        break;
    }
}

static void fill_argument(const struct vtp_random_args *args, const struct vtp_validator *validator,
                          struct vtp_random_call *call, size_t index)
{
    const WINDOW *win = vtp_validator_window(validator, call->window);
    const enum vtp_role role = vtp_random_call_roles(call)[index];
    struct vtp_argument *argument = &call->arguments[index];
    switch (vtp_roles[role].draw) {
    case VTP_DRAW_LISTED:
        argument->number = vtp_random_args_between(args, 0, vtp_role_ordinary_count(role) - 1);
        break;
    case VTP_DRAW_SWITCH:
        argument->number = !vtp_random_args_one_in(args, 3);
        break;
    case VTP_DRAW_WINDOW:
        argument->number = vtp_random_args_window(args, validator);
        break;
    case VTP_DRAW_COORDINATE:
        argument->number = coordinate(args, role == VTP_ROLE_ROW ? getmaxy(win) : getmaxx(win));
        break;
    case VTP_DRAW_COUNT:
        argument->number = vtp_random_args_between(
            args, -1, vtp_random_args_one_in(args, 2) ? 4 : getmaxx(win) + 1);
        break;
    case VTP_DRAW_DISTANCE:
        argument->number = vtp_random_args_one_in(args, 4) ? getmaxy(win) + 1 : 2;
        argument->number = vtp_random_args_between(args, -argument->number, argument->number);
        break;
    case VTP_DRAW_COLOR:
        argument->number = vtp_random_args_between(
            args, args->lowest_color,
            vtp_random_args_one_in(args, 4) ? args->colors - 1 : COLOR_WHITE);
        break;
    case VTP_DRAW_ATTRIBUTES:
        argument->attributes = attributes(args);
        break;
    case VTP_DRAW_RENDITION:
        argument->attributes = attributes(args);
        G_GNUC_FALLTHROUGH;
    case VTP_DRAW_PAIR:
        argument->pair = vtp_random_args_between(args, 0, args->pairs - 1);
        break;
    default:
        fill_text_argument(args, role, argument, getmaxx(win));
    }
}

/* The sizes, in rows or in columns, that a call's rectangles have to fit. */
struct axis {
    int screen;
    int extent; /* of the call's window */
    int begin;  /* of that window, on the screen */
    int parent;
    int target; /* the window that a copy goes to, or stdscr */
    int size;   /* of the rectangle, once it has been drawn */
    int start;  /* of the rectangle in the target, likewise */
};

static int draw_on_axis(const struct vtp_random_args *args, enum vtp_draw draw, struct axis *axis)
{
    switch (draw) {
    case VTP_DRAW_SIZE:
        axis->size = vtp_random_args_one_in(args, 4)
                         ? axis->extent
                         : vtp_random_args_between(args, 1, axis->extent);
        return vtp_random_args_one_in(args, 16) ? 0 : axis->size;
    case VTP_DRAW_PAD_SIZE:
        return vtp_random_args_between(args, 1, 2 * axis->screen);
    case VTP_DRAW_NEW_SIZE:
        return vtp_random_args_between(args, 1, axis->screen - axis->begin);
    case VTP_DRAW_ORIGIN:
        return axis->begin + vtp_random_args_between(args, 0, axis->extent - axis->size);
    case VTP_DRAW_INNER_ORIGIN:
        return vtp_random_args_between(args, 0, axis->extent - axis->size);
    case VTP_DRAW_MOVED_ORIGIN:
        return vtp_random_args_between(args, 0, axis->screen - axis->extent);
    case VTP_DRAW_MOVED_INNER_ORIGIN:
        return vtp_random_args_between(args, 0, axis->parent - axis->extent);
    case VTP_DRAW_SOURCE_START:
        axis->size = vtp_random_args_between(args, 1, MIN(axis->extent, axis->target));
        return vtp_random_args_between(args, 0, axis->extent - axis->size);
    case VTP_DRAW_TARGET_START:
        return axis->start = vtp_random_args_between(args, 0, axis->target - axis->size);
    case VTP_DRAW_TARGET_END:
        return axis->start + axis->size - 1;
    default: /* VTP_DRAW_VISIBILITY */
        return vtp_random_args_between(args, 0, 1);
    }
}

static bool is_geometry(enum vtp_role role)
{
    return vtp_roles[role].draw >= VTP_DRAW_SIZE;
}

/* Draws the numbers of rectangles that fit, and now and then moves one a little off. */
static void fill_geometry(const struct vtp_random_args *args, const struct vtp_validator *validator,
                          struct vtp_random_call *call)
{
    const enum vtp_role *roles = vtp_random_call_roles(call);
    const size_t first = roles[0] == VTP_ROLE_TARGET_WIN;
    const WINDOW *win = vtp_validator_window(validator, call->window);
    const WINDOW *parent = wgetparent(win);
    const WINDOW *target = vtp_validator_window(validator, first ? call->arguments[0].number : 0);
    struct axis axes[] = {
        {.screen = LINES,
         .extent = getmaxy(win),
         .begin = getbegy(win),
         .parent = getmaxy(parent),
         .target = getmaxy(target)},
        {.screen = COLS,
         .extent = getmaxx(win),
         .begin = getbegx(win),
         .parent = getmaxx(parent),
         .target = getmaxx(target)},
    };
    int numbers[VTP_RANDOM_ARGUMENTS] = {0};
    /* In every such call, each number for rows is followed by the one for columns. */
    for (size_t axis = 0; axis < G_N_ELEMENTS(axes); axis++)
        for (size_t i = first; is_geometry(roles[i]); i += 2)
            numbers[i + axis] = draw_on_axis(args, vtp_roles[roles[i]].draw, &axes[axis]);
    for (size_t i = first; is_geometry(roles[i]); i++)
        call->arguments[i].number =
            numbers[i] +
            (vtp_random_args_one_in(args, 60) ? vtp_random_args_between(args, -2, 2) : 0);
}

void vtp_random_args_fill(const struct vtp_random_args *args, const struct vtp_validator *validator,
                          struct vtp_random_call *call)
{
    const WINDOW *win = vtp_validator_window(validator, call->window);
    call->moves = call->row->forms > VTP_FORM_MV && !vtp_random_args_one_in(args, 3);
    if (call->moves) {
        call->to.row = coordinate(args, getmaxy(win));
        call->to.col = coordinate(args, getmaxx(win));
    }
    for (size_t i = 0; vtp_random_call_roles(call)[i]; i++)
        fill_argument(args, validator, call, i);
    fill_geometry(args, validator, call);
}
