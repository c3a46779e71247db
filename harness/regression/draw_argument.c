#include "regression/draw_argument.h"

#include "driver/digest.h"
#include "regression/draw_terminfo.h"
#include "regression/draw_text.h"

#include <stdlib.h>
#include <string.h>

/* From 0 to most, and often one of those two. */
static int draw_up_to(struct vtp_author *author, int most)
{
    if (vtp_author_chance(author, 35))
        return vtp_author_chance(author, 50) ? 0 : MAX(most, 0);
    return vtp_author_between(author, 0, most);
}

int vtp_draw_coordinate(struct vtp_author *author, enum vtp_axis axis)
{
    const int last = MAX(author->window->size[axis] - 1, 0);
    int *spot = &author->window->spot[axis];

    if (vtp_author_chance(author, 40))
        *spot += axis == VTP_AXIS_X || vtp_author_chance(author, 30)
                     ? vtp_author_between(author, -1, 2)
                     : 0;
    else
        *spot = vtp_author_chance(author, 12) ? last - 1 : draw_up_to(author, last);
    return *spot = CLAMP(*spot, 0, last);
}

static int draw_count(struct vtp_author *author, enum vtp_axis axis)
{
    const int extent = author->window->size[axis];

    if (vtp_author_chance(author, 12))
        return vtp_author_between(author, -1, 0);
    if (extent > VTP_DIGEST_COLUMNS && vtp_author_chance(author, 60))
        return vtp_author_between(author, extent / 2, extent + 2);
    if (vtp_author_chance(author, 35))
        return extent - author->window->spot[axis] + vtp_author_between(author, -1, 1);
    return vtp_author_between(author, 1, vtp_author_chance(author, 60) ? 4 : extent + 2);
}

static int draw_color(struct vtp_author *author)
{
    static const int far[] = {8, 9, 15, 16, 17, 87, 100, 231, 255, 256};

    return vtp_author_chance(author, 80) ? vtp_author_between(author, -1, 7)
                                         : VTP_AUTHOR_PICK(author, far);
}

static int draw_size(struct vtp_author *author, struct vtp_call_draft *draft, enum vtp_draw draw,
                     enum vtp_axis axis)
{
    const struct vtp_handle *window = author->window;
    const int screen = author->handles->size[axis];
    const int room = draft->handles[0] ? window->size[axis] : screen;
    int size;

    if (draw == VTP_DRAW_SIZE)
        size = vtp_author_chance(author, 10) ? 0 : room - draw_up_to(author, room - 1) * 4 / 5;
    else if (draw == VTP_DRAW_PAD_SIZE)
        size = vtp_author_between(author, 1, screen + 6);
    else if (vtp_author_chance(author, 60))
        size = MAX(room + vtp_author_between(author, -2, 2), 1);
    else
        size = vtp_author_between(author, 1, screen);
    if (draw == VTP_DRAW_SIZE && vtp_author_chance(author, 6))
        size = vtp_author_between(author, 1, MIN(room, 2));
    draft->has_size = true;
    return draft->size[axis] = size;
}

/* Where the window fits: in its parent if it has one, and else on the screen. */
static int draw_origin(struct vtp_author *author, struct vtp_call_draft *draft, enum vtp_draw draw,
                       enum vtp_axis axis)
{
    const bool moves = draw == VTP_DRAW_MOVED_ORIGIN || draw == VTP_DRAW_MOVED_INNER_ORIGIN;
    const bool is_inner = draw == VTP_DRAW_INNER_ORIGIN || draw == VTP_DRAW_MOVED_INNER_ORIGIN;
    const struct vtp_handle *window = author->window, *outer = author->handles;

    if (!moves && draft->handles[0])
        outer = window;
    else if (moves && is_inner && window->parent)
        outer = window->parent;

    const int size = moves ? window->size[axis] : MAX(draft->size[axis], 1);
    const int offset =
        draw_up_to(author, outer->size[axis] - size) +
        ((moves || !draft->handles[0]) && vtp_author_chance(author, author->boundary_percent / 2));
    draft->has_origin = true;
    draft->origin[axis] = outer->origin[axis] + offset;
    return is_inner ? offset : draft->origin[axis];
}

/* The corners of a copy, or of the part of a pad that is shown. */
static int draw_corner(struct vtp_author *author, struct vtp_call_draft *draft, enum vtp_draw draw,
                       enum vtp_axis axis)
{
    const int source_last = author->window->size[axis] - 1;
    const int target_last = draft->target->size[axis] - 1;
    const bool is_simple = vtp_author_chance(author, 40);

    if (draw == VTP_DRAW_SOURCE_START)
        return draft->source[axis] = is_simple ? 0 : draw_up_to(author, source_last);
    if (draw == VTP_DRAW_TARGET_START)
        return draft->origin[axis] = is_simple ? 0 : draw_up_to(author, target_last);

    const int room = target_last - draft->origin[axis];
    const int most = vtp_author_chance(author, 80) ? MIN(room, source_last - draft->source[axis])
                                                   : room + vtp_author_chance(author, 25);
    return draft->origin[axis] + (is_simple ? most : draw_up_to(author, most));
}

/* Of two parameters that are drawn alike, the one for rows comes first. */
static enum vtp_axis axis_at(const struct vtp_row *row, size_t position)
{
    return position > 0 && row->parameters[position - 1] + 1 == row->parameters[position] &&
                   vtp_roles[row->parameters[position - 1]].draw ==
                       vtp_roles[row->parameters[position]].draw
               ? VTP_AXIS_X
               : VTP_AXIS_Y;
}

/* False unless the role is a number that depends on the program so far. */
static bool draw_number(struct vtp_author *author, struct vtp_call_draft *draft, size_t position,
                        int *number)
{
    const enum vtp_role role = draft->row->parameters[position];
    const enum vtp_draw draw = vtp_roles[role].draw;
    const enum vtp_axis axis = axis_at(draft->row, position);
    const int screen = author->handles->size[axis];

    if ((role == VTP_ROLE_POINTER_ROW || role == VTP_ROLE_POINTER_COLUMN) && draft->handles[0])
        *number =
            author->window->origin[axis] - 1 + draw_up_to(author, author->window->size[axis] + 1);
    else if (role == VTP_ROLE_SCREEN_ROW || role == VTP_ROLE_SCREEN_COLUMN ||
             role == VTP_ROLE_POINTER_ROW || role == VTP_ROLE_POINTER_COLUMN)
        *number = draw_up_to(author, screen - 1);
    else if (role == VTP_ROLE_SCREEN_HEIGHT || role == VTP_ROLE_SCREEN_WIDTH)
        *number = draft->size[axis] = screen + vtp_author_between(author, MAX(2 - screen, -4), 4);
    else if (draft->row->parameters[position + 1] == VTP_ROLE_RIPPED)
        *number = vtp_author_chance(author, 50) ? 1 : -1;
    else if (draw == VTP_DRAW_COORDINATE)
        *number = vtp_draw_coordinate(author, role == VTP_ROLE_ROW ? VTP_AXIS_Y : VTP_AXIS_X);
    else if (draw == VTP_DRAW_COUNT)
        *number = draw_count(author, role == VTP_ROLE_LINE_COUNT ? VTP_AXIS_Y : VTP_AXIS_X);
    else if (draw == VTP_DRAW_DISTANCE)
        *number = draw_count(author, VTP_AXIS_Y) * (vtp_author_chance(author, 50) ? 1 : -1);
    else if (draw == VTP_DRAW_COLOR)
        *number = draw_color(author);
    else if (draw == VTP_DRAW_PAIR)
        *number = vtp_roles[role].type == VTP_TYPE_SHORT ? vtp_draw_pair(author)
                                                         : vtp_draw_extended_pair(author);
    else if (draw >= VTP_DRAW_SIZE && draw <= VTP_DRAW_NEW_SIZE)
        *number = draw_size(author, draft, draw, axis);
    else if (draw >= VTP_DRAW_ORIGIN && draw <= VTP_DRAW_MOVED_INNER_ORIGIN)
        *number = draw_origin(author, draft, draw, axis);
    else if (draw >= VTP_DRAW_SOURCE_START && draw <= VTP_DRAW_TARGET_END)
        *number = draw_corner(author, draft, draw, axis);
    else
        return false;
    return true;
}

/* The largest number that the role lists, other than the extremes of its type. */
static int largest_listed(enum vtp_role role)
{
    enum {
        LARGEST_ORDINARY = 1000
    };
    g_autoptr(GString) value = g_string_new(NULL);
    long largest = 0;

    for (int i = 0; i < vtp_role_value_count(role); i++) {
        vtp_role_append_value(g_string_truncate(value, 0), role, i, "", 0);

        const long number = strtol(value->str, NULL, 0);
        largest = number <= LARGEST_ORDINARY ? MAX(largest, number) : largest;
    }
    return (int)largest;
}

/* One at which a port may have put a limit, or run out of bits. */
static int draw_round_number(struct vtp_author *author, enum vtp_role role)
{
    static const int round[] = {10, 100, 128, 256, 1000, 4096, 10000, 30000, 65536, 1000000};
    int last = G_N_ELEMENTS(round) - 1;

    /* Those of a role with a limit cost time in proportion, except on a simulated clock. */
    if (vtp_roles[role].limit)
        last = role == VTP_ROLE_DELAY && vtp_author_simulates_clock(author) ? last - 1 : 4;

    const int number = round[vtp_author_between(author, 0, last)];

    return number + vtp_author_between(author, -1, 1);
}

/* Mostly of the first button, since that is clicked most. */
static void append_more_events(struct vtp_author *author, GString *out)
{
    const char *name;

    while (vtp_author_chance(author, 70) &&
           (name = vtp_author_pick_constant(author, VTP_TYPE_MMASK,
                                            vtp_author_chance(author, 50) ? "BUTTON1" : "")))
        g_string_append_printf(out, " | %s", name);
}

/* A number between the listed ones, or a constant of its type. False if there is neither. */
static bool append_unlisted(struct vtp_author *author, GString *out, enum vtp_role role)
{
    const enum vtp_type type = vtp_roles[role].type;
    const char *constant = type == VTP_TYPE_INT ? NULL : vtp_author_pick_constant(author, type, "");
    const int largest = largest_listed(role);
    const bool is_round = strstr(vtp_roles[role].boundaries, "2147483647") &&
                          vtp_author_chance(author, role == VTP_ROLE_DELAY ? 60 : 18);

    if (type == VTP_TYPE_WCHAR || type == VTP_TYPE_WINT)
        g_string_append_printf(out, "0x%x", vtp_draw_code_point(author));
    else if (is_round)
        g_string_append_printf(out, "%d", draw_round_number(author, role));
    else if (type == VTP_TYPE_KEY && vtp_author_chance(author, 30))
        g_string_append_printf(out, "%d", vtp_author_between(author, 0, 600));
    else if (constant && (!largest || vtp_author_chance(author, 50)))
        g_string_append(out, constant);
    else if (largest)
        g_string_append_printf(out, "%d", vtp_author_between(author, 0, largest));
    if (type == VTP_TYPE_MMASK && constant)
        append_more_events(author, out);
    return type == VTP_TYPE_WCHAR || type == VTP_TYPE_WINT || is_round || constant || largest;
}

/* A value is often used again, so that one call asks about what another has set. */
static void append_listed(struct vtp_author *author, GString *out, enum vtp_role role,
                          size_t position)
{
    const enum vtp_type type = vtp_roles[role].type;
    const size_t start = out->len;

    if (author->last_values[role] && !vtp_type_is_output(type) &&
        vtp_author_chance(author, vtp_type_is_number(type) ? 40 : 15)) {
        g_string_append(out, author->last_values[role]);
        return;
    }
    if (vtp_author_chance(author, vtp_type_is_number(type) ? 40 : 15) ||
        !(vtp_type_is_number(type) ? append_unlisted(author, out, role)
                                   : vtp_draw_terminfo(author, out, role)))
        vtp_role_append_value(out, role,
                              vtp_author_between(author, 0, vtp_role_ordinary_count(role) - 1),
                              author->window->name, position);
    if (!strstr(out->str + start, author->window->name))
        author->last_values[role] = vtp_listing_keep(author->listing, out->str + start);
}

static bool append_handle(struct vtp_author *author, struct vtp_call_draft *draft, size_t position,
                          GString *out)
{
    const enum vtp_role role = draft->row->parameters[position];
    struct vtp_handle **handle = &draft->handles[position];

    if (author->has_no_screen) {
        g_string_append(out, "NULL");
        return true;
    }
    if (!*handle && role == VTP_ROLE_WIN)
        *handle = author->window;
    if (!*handle)
        *handle = vtp_author_pick_handle(author, vtp_roles[role].type, 0);
    if (*handle == author->window && role == VTP_ROLE_TARGET_WIN)
        *handle = vtp_author_pick_handle(author, VTP_TYPE_WIN, 0);
    if (!*handle)
        return false;
    if (role == VTP_ROLE_TARGET_WIN)
        draft->target = *handle;
    g_string_append(out, (*handle)->name);
    return true;
}

/* False unless the role is text or attributes. */
static bool append_text(struct vtp_author *author, GString *out, enum vtp_role role)
{
    switch (role == VTP_ROLE_WSTR ? VTP_DRAW_STRING : vtp_roles[role].draw) {
    case VTP_DRAW_ATTRIBUTES:
    case VTP_DRAW_RENDITION:
        vtp_draw_attributes(author, out, role);
        return true;
    case VTP_DRAW_CHARACTER:
    case VTP_DRAW_LINE:
    case VTP_DRAW_BACKGROUND:
        vtp_draw_character(author, out, role);
        return true;
    case VTP_DRAW_CHARACTERS:
        vtp_draw_characters(author, out, role);
        return true;
    case VTP_DRAW_STRING:
        vtp_draw_string(author, out, role);
        return true;
    default:
        return false;
    }
}

/* Fills in what the call will read through a pointer. */
static void set_members(struct vtp_author *author, enum vtp_role role)
{
    const struct vtp_type_info *type = &vtp_types[vtp_roles[role].type];
    g_autoptr(GString) address = g_string_new(NULL);

    if (type->kind != VTP_KIND_ADDRESS && role != VTP_ROLE_ROW_IN_OUT &&
        role != VTP_ROLE_COLUMN_IN_OUT)
        return;
    vtp_role_append_value(address, role, 0, "", 0);
    if (type->kind != VTP_KIND_ADDRESS)
        vtp_author_add(
            author, "%s = %d", address->str + 1,
            vtp_author_between(author, -1, author->handles->size[role == VTP_ROLE_COLUMN_IN_OUT]));
    for (const struct vtp_member *member = vtp_members; member->name; member++) {
        g_autoptr(GString) value = g_string_new(NULL);

        if (member->owner != type->element)
            continue;
        append_listed(author, value, (enum vtp_role)member->type, 0);
        vtp_author_add(author, "%s.%s = %s", address->str + 1, member->name, value->str);
    }
}

void vtp_draw_argument(struct vtp_author *author, struct vtp_call_draft *draft, size_t position,
                       GString *out)
{
    static const char *const scan_formats[] = {"\"%d %s\", &n, text", "\"%s\", text",
                                               "\"%s\", text", "\"%3[^b]%d\", text, &n", "\"a\""};
    const enum vtp_role role = draft->row->parameters[position];
    const enum vtp_type type = vtp_roles[role].type;
    const size_t start = out->len;
    int number;

    set_members(author, role);
    if (vtp_types[type].kind == VTP_KIND_HANDLE && append_handle(author, draft, position, out))
        return;
    if (draw_number(author, draft, position, &number)) {
        g_string_append_printf(out, "%d", number);
    } else if (vtp_roles[role].draw == VTP_DRAW_SWITCH) {
        g_string_append(out, vtp_author_chance(author, 65) ? "TRUE" : "FALSE");
    } else if (role == VTP_ROLE_SCAN_FORMAT) {
        g_string_append(out, VTP_AUTHOR_PICK(author, scan_formats));
    } else if (role == VTP_ROLE_OPTS) {
        vtp_draw_options(author, out, 12);
    } else if (!append_text(author, out, role)) {
        append_listed(author, out, role, position);
    }
    /* Text for a window is made long by a long window. */
    if ((type == VTP_TYPE_STR || type == VTP_TYPE_WSTR) && !(draft->row->traits & VTP_DRAWS) &&
        vtp_author_chance(author, 4))
        vtp_draw_longer_string(author, out, start);
}
