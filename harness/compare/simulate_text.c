#include "compare/simulate_text.h"

#include "base/text.h"
#include "compare/window_query.h"
#include "platform/host_locale.h"

struct text_simulation {
    WINDOW *copy; /* while text is being added */
    unsigned events;
    enum vtp_wrap wrap;
    int last_width;
};

static bool is_on_last_line(const WINDOW *win)
{
    return getcury(win) == getmaxy(win) - 1;
}

static bool is_on_bottom_margin(const WINDOW *win)
{
    int top;
    int bottom;
    wgetscrreg(win, &top, &bottom);
    return getcury(win) == bottom;
}

static void note_new_line(struct text_simulation *simulation)
{
    if (is_on_last_line(simulation->copy) && !is_on_bottom_margin(simulation->copy))
        simulation->events |= VTP_EVENT_WRAPS_BELOW_REGION;
}

static void note_overwriting(struct text_simulation *simulation, int columns)
{
    const int y = getcury(simulation->copy);
    const int x = getcurx(simulation->copy);
    if (vtp_window_cuts_wide(
            simulation->copy,
            (struct vtp_rect){.top = y, .left = x, .bottom = y, .right = x + columns - 1}))
        simulation->events |= VTP_EVENT_CUTS_WIDE;
}

static void note_clearing(struct text_simulation *simulation)
{
    note_new_line(simulation);
    note_overwriting(simulation, getmaxx(simulation->copy));
    if (simulation->wrap == VTP_WRAP_DONE && is_on_last_line(simulation->copy))
        simulation->events |= VTP_EVENT_CLEARS_AFTER_WRAP;
}

static bool add(struct text_simulation *simulation, gunichar character)
{
    const wchar_t wide = (wchar_t)character;
    if (waddnwstr(simulation->copy, &wide, 1) == OK)
        return true;
    simulation->events |= VTP_EVENT_FAILS;
    return false;
}

static bool add_spacing(struct text_simulation *simulation, gunichar character)
{
    WINDOW *copy = simulation->copy;
    const int width = vtp_text_width(character);
    const int room = getmaxx(copy) - getcurx(copy);
    if (width > room) {
        if (is_scrollok(copy) && is_on_bottom_margin(copy))
            simulation->events |= VTP_EVENT_WIDE_SCROLLS;
        simulation->events |= VTP_EVENT_WIDE_TOO_LONG;
        if (width > getmaxx(copy))
            return add(simulation, character);
        return add_spacing(simulation, ' ') && add_spacing(simulation, character);
    }
    note_overwriting(simulation, width);
    simulation->last_width = width;
    if (width == room)
        note_new_line(simulation);
    const bool added = add(simulation, character);
    if (width == room)
        simulation->wrap = added ? VTP_WRAP_DONE : VTP_WRAP_FAILED;
    return added;
}

static bool add_tab(struct text_simulation *simulation)
{
    WINDOW *copy = simulation->copy;
    const int columns = TABSIZE - getcurx(copy) % TABSIZE;
    const bool wraps = getcurx(copy) + columns >= getmaxx(copy);
    if (wraps)
        note_clearing(simulation);
    else
        note_overwriting(simulation, columns);
    const bool added = add(simulation, '\t');
    if (wraps)
        simulation->wrap = added ? VTP_WRAP_DONE : VTP_WRAP_FAILED;
    return added;
}

static bool add_character(struct text_simulation *simulation, gunichar character)
{
    const int x = getcurx(simulation->copy);
    if (character == '\t')
        return add_tab(simulation);
    if (character == '\n')
        note_clearing(simulation);
    if (character == '\n' || character == '\r' || character == '\b') {
        const bool added = add(simulation, character);
        if (added && (character != '\b' || x > 0))
            simulation->wrap = VTP_WRAP_NONE;
        else if (simulation->wrap == VTP_WRAP_FAILED && character == '\b')
            simulation->wrap = VTP_WRAP_DONE;
        return added;
    }
    switch (vtp_random_text_kind(character)) {
    case VTP_TEXT_MARK:
        simulation->events |= (x == 0 ? VTP_EVENT_MARKS_LINE_ABOVE : 0U) |
                              (simulation->last_width == 2 ? VTP_EVENT_MARKS_WIDE : 0U);
        return add(simulation, character);
    case VTP_TEXT_CONTROL:
        return add_spacing(simulation, '^') && add_spacing(simulation, character ^ 0x40);
    case VTP_TEXT_LINE:
        return add_spacing(simulation, '+');
    default:
        return add_spacing(simulation, character);
    }
}

/* Follows an insertion along its line, up to a control that moves the point of insertion. */
static unsigned insertion_events(WINDOW *win, struct vtp_pos cursor, const gunichar *text,
                                 int length)
{
    const struct vtp_rect remainder = vtp_window_rest_of_line(win, cursor, -1);
    unsigned events = vtp_window_cuts_wide(win, remainder) ? VTP_EVENT_SHIFT_CUTS_WIDE : 0;
    int x = remainder.left;
    for (int i = 0; i < length; i++) {
        const gunichar character = text[i];
        const unsigned kind = vtp_random_text_kind(character);
        if (character == '\n' || character == '\r' || character == '\b')
            return events | VTP_EVENT_INSERTS_MOTION;
        if (kind == VTP_TEXT_WIDE && x >= remainder.right)
            events |= VTP_EVENT_WIDE_TOO_LONG;
        if (character == '\t')
            x += TABSIZE - x % TABSIZE;
        else if (kind != VTP_TEXT_MARK)
            x += kind & (VTP_TEXT_WIDE | VTP_TEXT_CONTROL) ? 2 : 1;
    }
    const struct vtp_rect kept = {.top = remainder.top,
                                  .left = remainder.left,
                                  .bottom = remainder.top,
                                  .right = remainder.right - (x - remainder.left)};
    if (kept.left <= kept.right && vtp_window_cuts_wide(win, kept))
        events |= VTP_EVENT_SHIFT_CUTS_WIDE;
    return events;
}

/* How many characters of its text the call takes. */
static int taken_length(struct text_simulation *simulation, const struct vtp_random_call *call)
{
    const struct vtp_argument *text = &call->arguments[0];
    int n = call->arguments[1].number;
    if (!vtp_random_call_is(call, "addnstr insnstr addnwstr ins_nwstr") || n < 0 ||
        (n == 0 && call->row->group == VTP_GROUP_INSERT))
        return text->length;
    if (vtp_random_call_is(call, "addnwstr ins_nwstr"))
        return MIN(n, text->length);
    int length = 0;
    for (; length < text->length && n > 0; length++)
        n -= g_unichar_to_utf8(text->text[length], NULL);
    simulation->events |= n < 0 ? VTP_EVENT_SPLITS_CHARACTER : 0;
    return length;
}

static void simulate_adding(struct text_simulation *simulation, const struct vtp_random_call *call,
                            WINDOW *win, int length)
{
    void *previous = vtp_host_enter_locale(true);
    simulation->copy = dupwin(win);
    immedok(simulation->copy, FALSE);
    if (call->moves)
        wmove(simulation->copy, call->to.row, call->to.col);
    if (vtp_random_call_is(call, "clrtoeol")) {
        note_clearing(simulation);
        if (wclrtoeol(simulation->copy) == OK)
            simulation->wrap = VTP_WRAP_NONE;
    }
    for (int i = 0; i < length && add_character(simulation, call->arguments[0].text[i]); i++)
        continue;
    delwin(simulation->copy);
    vtp_host_leave_locale(previous);
}

static bool places_cursor(const struct vtp_random_call *call, const WINDOW *win)
{
    const struct vtp_pos to = {call->arguments[0].number, call->arguments[1].number};
    return call->moves || vtp_random_call_is(call, "erase clear") ||
           (vtp_random_call_is(call, "move") && vtp_rect_contains(vtp_window_extent(win), to));
}

struct vtp_text_outcome vtp_simulate_text(const struct vtp_random_call *call, WINDOW *win,
                                          struct vtp_pos cursor, enum vtp_wrap wrap)
{
    struct text_simulation simulation = {.wrap = places_cursor(call, win) ? VTP_WRAP_NONE : wrap};
    const int length = taken_length(&simulation, call);
    const bool inserts = call->row->group == VTP_GROUP_INSERT;

    if (inserts)
        simulation.events |= insertion_events(win, cursor, call->arguments[0].text, length);
    if (call->row->group == VTP_GROUP_ADD ||
        vtp_random_call_is(call, "pechochar pecho_wchar clrtoeol"))
        simulate_adding(&simulation, call, win, length);
    else if (simulation.wrap == VTP_WRAP_FAILED && (inserts || vtp_random_call_is(call, "wresize")))
        simulation.wrap = VTP_WRAP_DONE;
    return (struct vtp_text_outcome){simulation.events, simulation.wrap};
}
