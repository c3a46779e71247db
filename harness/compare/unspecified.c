/* What the 3xcurses pages leave open, or the manuals disagree on. docs/compare.md has each. */
#include "compare/exclusion.h"
#include "compare/situation.h"

static bool window_off_screen(const struct vtp_situation *s)
{
    const int lines = vtp_situation_number(s, 0);
    const int cols = vtp_situation_number(s, 1);
    if (vtp_situation_is(s, "newwin"))
        return MAX(lines, 1) + vtp_situation_number(s, 2) > LINES ||
               MAX(cols, 1) + vtp_situation_number(s, 3) > COLS;
    return vtp_situation_is(s, "wresize") && !is_pad(s->win) &&
           (getbegy(s->win) + lines > LINES || getbegx(s->win) + cols > COLS);
}

static bool refresh_without_touch(const struct vtp_situation *s)
{
    for (int i = 0; s->stages && i < VTP_SAMPLE_WINDOWS; i++)
        if (s->history->windows[i].win == s->target && s->history->windows[i].needs_touch)
            return !is_pad(s->target) &&
                   (s->draws || is_wintouched(s->target) || wgetparent(s->target));
    return false;
}

static bool copy_onto_itself(const struct vtp_situation *s)
{
    if (!s->copies || vtp_look_root(s->win) != vtp_look_root(s->target))
        return false;
    const struct vtp_pos from = {s->source.top, s->source.left};
    const struct vtp_pos to = {s->destination.top, s->destination.left};
    return vtp_look_overlap(vtp_look_moved(s->source, vtp_look_in_root(s->win, from)),
                            vtp_look_moved(s->destination, vtp_look_in_root(s->target, to)));
}

static bool first_clear_flag(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "is_cleared") && !s->own->clear_flag_known;
}

/* Whether it matters if insnstr counts bytes or characters. */
static bool counts_differ(const struct vtp_argument *text, int n)
{
    int bytes = 0;
    for (int i = 0; i < MIN(n, text->length); i++)
        bytes += g_unichar_to_utf8(text->text[i], NULL);
    return n > 0 && bytes > n;
}

static bool count_of_multibyte(const struct vtp_situation *s)
{
    if (vtp_situation_is(s, "insnstr"))
        return counts_differ(&s->call->arguments[0], vtp_situation_number(s, 1));
    return s->events & VTP_EVENT_SPLITS_CHARACTER;
}

static bool line_drawing_background(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "bkgd bkgdset bkgrnd bkgrndset") &&
           vtp_sample_call_text(s->call) & VTP_TEXT_LINE;
}

static bool echo_in_unseen_pad(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "pechochar pecho_wchar") && !s->own->shown;
}

static bool pad_position(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "getbegyx overlay overwrite") &&
           (is_pad(s->win) || is_pad(s->target));
}

static bool read_beyond_ascii(const struct vtp_situation *s)
{
    if (vtp_situation_is(s, "getbkgd"))
        return vtp_look_background(s->win).character > 0x7f;
    if (s->call->shape->family != VTP_FAMILY_READ ||
        !(s->history->c_locale || vtp_situation_is(s, "inch inchstr inchnstr")))
        return false;
    int n = vtp_situation_is(s, "inch in_wch") ? 1 : -1;
    if (s->call->shape->parameters[0] && s->call->shape->parameters[1] == VTP_PARAMETER_COUNT)
        n = vtp_situation_number(s, 1);
    return vtp_look_beyond_ascii(s->win, vtp_situation_rest_of_line(s, n));
}

static bool motion_in_insertion(const struct vtp_situation *s)
{
    return s->events & VTP_EVENT_INSERTS_MOTION;
}

static bool count_below_one(const struct vtp_situation *s)
{
    const int n = vtp_situation_number(s, 1);
    return (n < 1 && vtp_situation_is(s, "hline vline hline_set vline_set innwstr in_wchnstr")) ||
           (n == 0 && vtp_situation_is(s, "addchnstr add_wchnstr"));
}

static bool line_outside_window(const struct vtp_situation *s)
{
    const int line = vtp_situation_number(s, 0);
    const int count = vtp_situation_is(s, "is_linetouched") ? 1 : vtp_situation_number(s, 1);
    return vtp_situation_is(s, "is_linetouched touchline wtouchln wredrawln") &&
           (line < 0 || count < 1 || line + count > getmaxy(s->win));
}

static bool moving_a_parent(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "mvderwin") && wgetparent(s->win) &&
           vtp_history_has_subwindow(s->history, s->win);
}

static bool read_from_second_half(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "instr innstr inwstr innwstr in_wchstr in_wchnstr") &&
           vtp_look_cuts(s->win, vtp_situation_rest_of_line(s, -1));
}

static bool is_line_drawing(const struct vtp_look_cell *cell, G_GNUC_UNUSED const void *data)
{
    return cell->attrs & A_ALTCHARSET || (cell->character >= 0x2500 && cell->character < 0x2600);
}

static bool chgat_on_line_drawing(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "chgat") &&
           vtp_look_any(s->win, vtp_situation_rest_of_line(s, vtp_situation_number(s, 0)),
                        is_line_drawing, NULL);
}

static bool success_value(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "instr inchstr inchnstr standout standend attron attroff attrset");
}

static bool cursor_outside_view(const struct vtp_situation *s)
{
    return s->stages && is_pad(s->win) &&
           (s->draws || !vtp_rect_contains(vtp_look_moved(s->place, s->view), s->cursor));
}

static bool one_line_region(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "setscrreg") &&
           vtp_situation_number(s, 0) == vtp_situation_number(s, 1);
}

static bool one_column_window(const struct vtp_situation *s)
{
    return getmaxx(s->win) == 1 && (vtp_situation_is(s, "box box_set border border_set") ||
                                    vtp_sample_call_text(s->call) & VTP_TEXT_WIDE);
}

static bool touch_after_resize(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "is_wintouched is_linetouched") && s->own->resized;
}

const struct vtp_exclusion vtp_exclusions_unspecified[] = {
    {"window-off-screen", window_off_screen, "a window that reaches beyond the screen",
     VTP_EXCLUDE_CALL},
    {"refresh-without-touch", refresh_without_touch,
     "refreshing part of a window that was covered, or changed through a relative",
     VTP_EXCLUDE_CALL},
    {"copy-onto-itself", copy_onto_itself, "a copy between overlapping parts of the same cells",
     VTP_EXCLUDE_CALL},
    {"first-clear-flag", first_clear_flag, "is_cleared at first, or after clear under immedok",
     VTP_EXCLUDE_CALL},
    {"count-of-multibyte", count_of_multibyte,
     "insnstr whose count takes in multibyte text, or addnstr up to the middle of a character",
     VTP_EXCLUDE_CALL},
    {"line-drawing-background", line_drawing_background, "a line-drawing character as background",
     VTP_EXCLUDE_CALL},
    {"echo-in-unseen-pad", echo_in_unseen_pad, "pechochar before the pad has a place on the screen",
     VTP_EXCLUDE_CALL},
    {"pad-position", pad_position,
     "calls that need a pad to have a place: getbegyx, overlay, overwrite", VTP_EXCLUDE_CALL},
    {"read-beyond-ascii", read_beyond_ascii,
     "reading other than ASCII as a chtype, or in the C locale", VTP_EXCLUDE_CALL},
    {"motion-in-insertion", motion_in_insertion, "inserting a newline, return or backspace",
     VTP_EXCLUDE_CALL},
    {"count-below-one", count_below_one,
     "a line of no length, or a count below 1 for cells and wide text", VTP_EXCLUDE_CALL},
    {"line-outside-window", line_outside_window,
     "touching, or asking about, lines that the window lacks, or none", VTP_EXCLUDE_CALL},
    {"moving-a-parent", moving_a_parent, "mvderwin of a window that has subwindows",
     VTP_EXCLUDE_CALL},
    {"read-from-second-half", read_from_second_half,
     "reading a string from the middle of a wide character", VTP_EXCLUDE_CALL},
    {"chgat-on-line-drawing", chgat_on_line_drawing,
     "chgat over line drawing, which A_ALTCHARSET may or may not hold", VTP_EXCLUDE_CALL},
    {"success-value", success_value, "what a call returns where the manuals disagree on success",
     VTP_EXCLUDE_RESULT},
    {"cursor-outside-view", cursor_outside_view, "the cursor after a pad is shown without its own",
     VTP_EXCLUDE_CURSOR},
    {"one-line-region", one_line_region, "setscrreg with both margins on one line",
     VTP_EXCLUDE_CALL},
    {"one-column-window", one_column_window,
     "a border or a wide character in a window of one column", VTP_EXCLUDE_CALL},
    {"touch-after-resize", touch_after_resize, "asking what wresize has touched", VTP_EXCLUDE_CALL},
    {0},
};
