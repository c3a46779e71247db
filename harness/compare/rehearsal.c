#include "compare/rehearsal.h"

#include "base/text.h"
#include "compare/look.h"

struct rehearsal {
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

static void note_new_line(struct rehearsal *rehearsal)
{
    if (is_on_last_line(rehearsal->copy) && !is_on_bottom_margin(rehearsal->copy))
        rehearsal->events |= VTP_EVENT_WRAPS_BELOW_REGION;
}

static void note_overwriting(struct rehearsal *rehearsal, int columns)
{
    const int y = getcury(rehearsal->copy);
    const int x = getcurx(rehearsal->copy);
    if (vtp_look_cuts(rehearsal->copy, (struct vtp_rect){y, x, y, x + columns - 1}))
        rehearsal->events |= VTP_EVENT_CUTS_WIDE;
}

static void note_clearing(struct rehearsal *rehearsal)
{
    note_new_line(rehearsal);
    note_overwriting(rehearsal, getmaxx(rehearsal->copy));
    if (rehearsal->wrap == VTP_WRAP_DONE && is_on_last_line(rehearsal->copy))
        rehearsal->events |= VTP_EVENT_CLEARS_AFTER_WRAP;
}

static bool add(struct rehearsal *rehearsal, gunichar character)
{
    const wchar_t wide = (wchar_t)character;
    if (waddnwstr(rehearsal->copy, &wide, 1) == OK)
        return true;
    rehearsal->events |= VTP_EVENT_FAILS;
    return false;
}

static bool add_spacing(struct rehearsal *rehearsal, gunichar character)
{
    WINDOW *copy = rehearsal->copy;
    const int width = vtp_text_width(character);
    const int room = getmaxx(copy) - getcurx(copy);
    if (width > room) {
        if (is_scrollok(copy) && is_on_bottom_margin(copy))
            rehearsal->events |= VTP_EVENT_WIDE_SCROLLS;
        rehearsal->events |= VTP_EVENT_WIDE_TOO_LONG;
        if (width > getmaxx(copy))
            return add(rehearsal, character);
        return add_spacing(rehearsal, ' ') && add_spacing(rehearsal, character);
    }
    note_overwriting(rehearsal, width);
    rehearsal->last_width = width;
    if (width == room)
        note_new_line(rehearsal);
    const bool added = add(rehearsal, character);
    if (width == room)
        rehearsal->wrap = added ? VTP_WRAP_DONE : VTP_WRAP_FAILED;
    return added;
}

static bool add_tab(struct rehearsal *rehearsal)
{
    WINDOW *copy = rehearsal->copy;
    const int columns = TABSIZE - getcurx(copy) % TABSIZE;
    const bool wraps = getcurx(copy) + columns >= getmaxx(copy);
    if (wraps)
        note_clearing(rehearsal);
    else
        note_overwriting(rehearsal, columns);
    const bool added = add(rehearsal, '\t');
    if (wraps)
        rehearsal->wrap = added ? VTP_WRAP_DONE : VTP_WRAP_FAILED;
    return added;
}

static bool add_character(struct rehearsal *rehearsal, gunichar character)
{
    const int x = getcurx(rehearsal->copy);
    if (character == '\t')
        return add_tab(rehearsal);
    if (character == '\n')
        note_clearing(rehearsal);
    if (character == '\n' || character == '\r' || character == '\b') {
        const bool added = add(rehearsal, character);
        if (added && (character != '\b' || x > 0))
            rehearsal->wrap = VTP_WRAP_NONE;
        else if (rehearsal->wrap == VTP_WRAP_FAILED && character == '\b')
            rehearsal->wrap = VTP_WRAP_DONE;
        return added;
    }
    switch (vtp_sample_text_kind(character)) {
    case VTP_TEXT_MARK:
        rehearsal->events |= (x == 0 ? VTP_EVENT_MARKS_LINE_ABOVE : 0U) |
                             (rehearsal->last_width == 2 ? VTP_EVENT_MARKS_WIDE : 0U);
        return add(rehearsal, character);
    case VTP_TEXT_CONTROL:
        return add_spacing(rehearsal, '^') && add_spacing(rehearsal, character ^ 0x40);
    case VTP_TEXT_LINE:
        return add_spacing(rehearsal, '+');
    default:
        return add_spacing(rehearsal, character);
    }
}

/* Follows an insertion along its line, up to a control that moves the point of insertion. */
static unsigned insertion_events(WINDOW *win, struct vtp_pos cursor, const gunichar *text,
                                 int length)
{
    const struct vtp_rect rest = vtp_look_rest_of_line(win, cursor, -1);
    unsigned events = vtp_look_cuts(win, rest) ? VTP_EVENT_SHIFT_CUTS_WIDE : 0;
    int x = rest.left;
    for (int i = 0; i < length; i++) {
        const gunichar character = text[i];
        const unsigned kind = vtp_sample_text_kind(character);
        if (character == '\n' || character == '\r' || character == '\b')
            return events | VTP_EVENT_INSERTS_MOTION;
        if (kind == VTP_TEXT_WIDE && x >= rest.right)
            events |= VTP_EVENT_WIDE_TOO_LONG;
        if (character == '\t')
            x += TABSIZE - x % TABSIZE;
        else if (kind != VTP_TEXT_MARK)
            x += kind & (VTP_TEXT_WIDE | VTP_TEXT_CONTROL) ? 2 : 1;
    }
    const struct vtp_rect kept = {rest.top, rest.left, rest.top, rest.right - (x - rest.left)};
    if (kept.left <= kept.right && vtp_look_cuts(win, kept))
        events |= VTP_EVENT_SHIFT_CUTS_WIDE;
    return events;
}

/* How many characters of its text the call takes. */
static int taken_length(struct rehearsal *rehearsal, const struct vtp_sample_call *call)
{
    const struct vtp_argument *text = &call->arguments[0];
    int n = call->arguments[1].number;
    if (!vtp_sample_call_is(call, "addnstr insnstr addnwstr ins_nwstr") || n < 0 ||
        (n == 0 && call->shape->family == VTP_FAMILY_INSERT))
        return text->length;
    if (vtp_sample_call_is(call, "addnwstr ins_nwstr"))
        return MIN(n, text->length);
    int length = 0;
    for (; length < text->length && n > 0; length++)
        n -= g_unichar_to_utf8(text->text[length], NULL);
    rehearsal->events |= n < 0 ? VTP_EVENT_SPLITS_CHARACTER : 0;
    return length;
}

static void rehearse_adding(struct rehearsal *rehearsal, const struct vtp_sample_call *call,
                            WINDOW *win, int length)
{
    const locale_t previous = uselocale(vtp_text_locale());
    rehearsal->copy = dupwin(win);
    immedok(rehearsal->copy, FALSE);
    if (call->moves)
        wmove(rehearsal->copy, call->to.row, call->to.col);
    if (vtp_sample_call_is(call, "clrtoeol")) {
        note_clearing(rehearsal);
        if (wclrtoeol(rehearsal->copy) == OK)
            rehearsal->wrap = VTP_WRAP_NONE;
    }
    for (int i = 0; i < length && add_character(rehearsal, call->arguments[0].text[i]); i++)
        continue;
    delwin(rehearsal->copy);
    uselocale(previous);
}

static bool places_cursor(const struct vtp_sample_call *call, const WINDOW *win)
{
    const struct vtp_pos to = {call->arguments[0].number, call->arguments[1].number};
    return call->moves || vtp_sample_call_is(call, "erase clear") ||
           (vtp_sample_call_is(call, "move") && vtp_rect_contains(vtp_look_extent(win), to));
}

struct vtp_rehearsal vtp_rehearsal_run(const struct vtp_sample_call *call, WINDOW *win,
                                       struct vtp_pos cursor, enum vtp_wrap wrap)
{
    struct rehearsal rehearsal = {.wrap = places_cursor(call, win) ? VTP_WRAP_NONE : wrap};
    const int length = taken_length(&rehearsal, call);
    const bool inserts = call->shape->family == VTP_FAMILY_INSERT;

    if (inserts)
        rehearsal.events |= insertion_events(win, cursor, call->arguments[0].text, length);
    if (call->shape->family == VTP_FAMILY_ADD ||
        vtp_sample_call_is(call, "pechochar pecho_wchar clrtoeol"))
        rehearse_adding(&rehearsal, call, win, length);
    else if (rehearsal.wrap == VTP_WRAP_FAILED && (inserts || vtp_sample_call_is(call, "wresize")))
        rehearsal.wrap = VTP_WRAP_DONE;
    return (struct vtp_rehearsal){rehearsal.events, rehearsal.wrap};
}
