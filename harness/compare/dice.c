/* Arguments favour edges, where ports break, and now and then step over them, where ERR is due. */
#include "compare/dice.h"

#include <curses.h>
#include <string.h>

#define PICK(dice, array) ((array)[vtp_dice_roll(dice, 0, (int)G_N_ELEMENTS(array) - 1)])
#define ANY_TEXT (~0U)
#define ONE_COLUMN (VTP_TEXT_LINE | VTP_TEXT_BEYOND_ASCII)
#define ANY_CELL (VTP_TEXT_WIDE | VTP_TEXT_MARK | VTP_TEXT_BEYOND_ASCII)

int vtp_dice_roll(const struct vtp_dice *dice, int low, int high)
{
    return high > low ? g_rand_int_range(dice->random, low, high + 1) : low;
}

bool vtp_dice_one_in(const struct vtp_dice *dice, int n)
{
    return vtp_dice_roll(dice, 1, n) == 1;
}

int vtp_dice_window(const struct vtp_dice *dice, const struct vtp_guide *guide)
{
    for (;;) {
        const int window = vtp_dice_roll(dice, 0, VTP_SAMPLE_WINDOWS - 1);
        if (vtp_guide_window(guide, window))
            return window;
    }
}

static int coordinate(const struct vtp_dice *dice, int extent)
{
    if (vtp_dice_one_in(dice, 40))
        return vtp_dice_one_in(dice, 2) ? -1 : extent;
    return vtp_dice_roll(dice, vtp_dice_one_in(dice, 4) ? MAX(extent - 2, 0) : 0, extent - 1);
}

static gunichar character(const struct vtp_dice *dice, unsigned kinds)
{
    static const gunichar wide[] = {0x6f22, 0x5b57, 0xac00};
    static const gunichar beyond_ascii[] = {0xe9, 0x3a9, 0x416};
    static const gunichar controls[] = {'\n', '\n', '\n', '\t', '\b', '\r', '\001', '\177'};
    if (!vtp_dice_one_in(dice, 3))
        return vtp_dice_one_in(dice, 8) ? ' ' : (gunichar)vtp_dice_roll(dice, 'a', 'z');
    switch (kinds & dice->text_kinds & 1U << vtp_dice_roll(dice, 0, 4)) {
    case VTP_TEXT_WIDE:
        return PICK(dice, wide);
    case VTP_TEXT_BEYOND_ASCII:
        return PICK(dice, beyond_ascii);
    case VTP_TEXT_CONTROL:
        return PICK(dice, controls);
    case VTP_TEXT_LINE:
        return VTP_SAMPLE_LINE + (gunichar)vtp_dice_roll(dice, 0, vtp_sample_line_count - 1);
    default:
        return (gunichar)vtp_dice_roll(dice, 'A', 'Z');
    }
}

/* Up to `most` spacing characters or controls. Runs tempt a port to use rep and ech. */
static void fill_text(const struct vtp_dice *dice, struct vtp_argument *argument, int most,
                      unsigned kinds)
{
    const int count = vtp_dice_roll(dice, 1, most);
    const bool is_run = vtp_dice_one_in(dice, 8);
    /* Alone, a character is more often a special one. */
    gunichar next = character(dice, kinds);
    for (int tries = 0; most == 1 && tries < 3 && !vtp_sample_text_kind(next); tries++)
        next = character(dice, kinds);
    for (int i = 0; i < count && argument->length + 3 <= VTP_SAMPLE_TEXT; i++) {
        argument->text[argument->length++] = next;
        const bool takes_marks = kinds & dice->text_kinds & VTP_TEXT_MARK && next != ' ' &&
                                 !(vtp_sample_text_kind(next) & (VTP_TEXT_CONTROL | VTP_TEXT_LINE));
        for (gunichar mark = 0x301; takes_marks && mark <= 0x302 && vtp_dice_one_in(dice, 6);
             mark++)
            argument->text[argument->length++] = mark;
        if (!is_run)
            next = character(dice, kinds);
    }
}

static unsigned attributes(const struct vtp_dice *dice)
{
    unsigned chosen = 0;
    for (int count = vtp_dice_roll(dice, 0, 2); count > 0; count--)
        chosen |= 1U << vtp_dice_roll(dice, 0, vtp_sample_attribute_count - 1);
    return chosen & dice->attributes;
}

static void fill_cells(const struct vtp_dice *dice, struct vtp_argument *argument, int most,
                       unsigned kinds, bool wide)
{
    fill_text(dice, argument, most, wide ? kinds : kinds & (VTP_TEXT_LINE | VTP_TEXT_CONTROL));
    if (wide && argument->text[0] >= VTP_SAMPLE_LINE)
        return;
    argument->attributes = attributes(dice);
    argument->pair = vtp_dice_one_in(dice, 2) ? vtp_dice_roll(dice, 0, dice->pairs - 1) : 0;
}

static void fill_text_argument(const struct vtp_dice *dice, const struct vtp_shape *shape,
                               char parameter, struct vtp_argument *argument, int cols)
{
    const bool wide = g_ascii_isupper(parameter);
    switch (g_ascii_tolower(parameter)) {
    case VTP_PARAMETER_CHARACTER:
        fill_cells(dice, argument, 1, ANY_TEXT, wide);
        break;
    case VTP_PARAMETER_GRAPHIC:
        if (shape->family == VTP_FAMILY_LINE && vtp_dice_one_in(dice, 2))
            break;
        fill_cells(dice, argument, 1, ONE_COLUMN, wide);
        if (shape->family == VTP_FAMILY_BACKGROUND && vtp_dice_one_in(dice, 2))
            argument->text[0] = ' ';
        break;
    case VTP_PARAMETER_CELLS:
        fill_cells(dice, argument, VTP_SAMPLE_CELLS, wide ? ANY_CELL : VTP_TEXT_LINE, wide);
        break;
    case VTP_PARAMETER_STRING:
    case VTP_PARAMETER_FORMAT:
        fill_text(dice, argument, vtp_dice_one_in(dice, 2) ? 4 : 2 * cols,
                  ~(unsigned)VTP_TEXT_LINE);
        break;
    default: /* not text */
        break;
    }
}

static void fill_argument(const struct vtp_dice *dice, const struct vtp_guide *guide,
                          struct vtp_sample_call *call, size_t index)
{
    const WINDOW *win = vtp_guide_window(guide, call->window);
    const char parameter = call->shape->parameters[index];
    struct vtp_argument *argument = &call->arguments[index];
    switch (parameter) {
    case VTP_PARAMETER_ROW:
        argument->number = coordinate(dice, getmaxy(win));
        break;
    case VTP_PARAMETER_COLUMN:
        argument->number = coordinate(dice, getmaxx(win));
        break;
    case VTP_PARAMETER_COUNT:
        argument->number = vtp_dice_roll(dice, -1, vtp_dice_one_in(dice, 2) ? 4 : getmaxx(win) + 1);
        break;
    case VTP_PARAMETER_DISTANCE:
        argument->number = vtp_dice_one_in(dice, 4) ? getmaxy(win) + 1 : 2;
        argument->number = vtp_dice_roll(dice, -argument->number, argument->number);
        break;
    case VTP_PARAMETER_FLAG:
        argument->number = !vtp_dice_one_in(dice, 3);
        break;
    case VTP_PARAMETER_WINDOW:
        argument->number = vtp_dice_window(dice, guide);
        break;
    case VTP_PARAMETER_COLOR:
        argument->number = vtp_dice_roll(dice, dice->lowest_color,
                                         vtp_dice_one_in(dice, 4) ? dice->colors - 1 : COLOR_WHITE);
        break;
    default:
        if (parameter == VTP_PARAMETER_ATTRIBUTES || parameter == VTP_PARAMETER_RENDITION)
            argument->attributes = attributes(dice);
        if (parameter == VTP_PARAMETER_PAIR || parameter == VTP_PARAMETER_RENDITION)
            argument->pair = vtp_dice_roll(dice, 0, dice->pairs - 1);
        fill_text_argument(dice, call->shape, parameter, argument, getmaxx(win));
    }
}

/* One axis of the windows that a call's rectangles refer to. */
struct axis {
    int screen, extent, begin, parent, other;
};

/* Stores a call's numbers for one axis. Those for y and x alternate, in every such call. */
static void place(const struct vtp_dice *dice, const struct vtp_sample_call *call, struct axis axis,
                  int numbers[3])
{
    if (vtp_sample_call_is(call, "newwin subwin derwin subpad")) {
        const int size =
            vtp_dice_one_in(dice, 4) ? axis.extent : vtp_dice_roll(dice, 1, axis.extent);
        numbers[0] = vtp_dice_one_in(dice, 16) ? 0 : size;
        numbers[1] = vtp_dice_roll(dice, 0, axis.extent - size) +
                     (vtp_sample_call_is(call, "subwin") ? axis.begin : 0);
    } else if (vtp_sample_call_is(call, "newpad")) {
        numbers[0] = vtp_dice_roll(dice, 1, 2 * axis.screen);
    } else if (vtp_sample_call_is(call, "wresize")) {
        numbers[0] = vtp_dice_roll(dice, 1, axis.screen - axis.begin);
    } else if (vtp_sample_call_is(call, "mvwin")) {
        numbers[0] = vtp_dice_roll(dice, 0, axis.screen - axis.extent);
    } else if (vtp_sample_call_is(call, "mvderwin")) {
        numbers[0] = vtp_dice_roll(dice, 0, axis.parent - axis.extent);
    } else if (vtp_sample_call_is(call, "curs_set")) {
        numbers[0] = vtp_dice_roll(dice, 0, 1);
    } else { /* a corner in this window, and a rectangle in the other one or on the screen */
        const int size = vtp_dice_roll(dice, 1, MIN(axis.extent, axis.other));
        numbers[0] = vtp_dice_roll(dice, 0, axis.extent - size);
        numbers[1] = vtp_dice_roll(dice, 0, axis.other - size);
        numbers[2] = numbers[1] + size - 1;
    }
}

static void fill_places(const struct vtp_dice *dice, const struct vtp_guide *guide,
                        struct vtp_sample_call *call)
{
    const char *parameters = call->shape->parameters;
    const char *first = strchr(parameters, VTP_PARAMETER_PLACE);
    if (!first)
        return;
    const WINDOW *win = vtp_guide_window(guide, call->window);
    const WINDOW *parent = wgetparent(win);
    const WINDOW *other =
        vtp_guide_window(guide, first > parameters ? call->arguments[0].number : 0);
    int numbers[2][3] = {0};
    place(dice, call,
          (struct axis){LINES, getmaxy(win), getbegy(win), getmaxy(parent), getmaxy(other)},
          numbers[0]);
    place(dice, call,
          (struct axis){COLS, getmaxx(win), getbegx(win), getmaxx(parent), getmaxx(other)},
          numbers[1]);
    for (int i = 0; first[i] == VTP_PARAMETER_PLACE; i++)
        call->arguments[first - parameters + i].number =
            numbers[i % 2][i / 2] + (vtp_dice_one_in(dice, 60) ? vtp_dice_roll(dice, -2, 2) : 0);
}

void vtp_dice_fill(const struct vtp_dice *dice, const struct vtp_guide *guide,
                   struct vtp_sample_call *call)
{
    const WINDOW *win = vtp_guide_window(guide, call->window);
    call->moves = call->shape->forms == VTP_FORMS_MV && !vtp_dice_one_in(dice, 3);
    if (call->moves) {
        call->to.row = coordinate(dice, getmaxy(win));
        call->to.col = coordinate(dice, getmaxx(win));
    }
    for (size_t i = 0; call->shape->parameters[i]; i++)
        fill_argument(dice, guide, call, i);
    fill_places(dice, guide, call);
}
