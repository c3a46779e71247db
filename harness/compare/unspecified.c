/* What the 3xcurses pages leave open, or the manuals disagree on. docs/compare.md has each. */
#include "compare/call_preview.h"
#include "compare/exclusion.h"

static bool window_off_screen(const struct vtp_call_preview *p)
{
    const int lines = vtp_preview_number(p, 0);
    const int cols = vtp_preview_number(p, 1);
    if (vtp_preview_is(p, "newwin"))
        return MAX(lines, 1) + vtp_preview_number(p, 2) > LINES ||
               MAX(cols, 1) + vtp_preview_number(p, 3) > COLS;
    return vtp_preview_is(p, "wresize") && !is_pad(p->win) &&
           (getbegy(p->win) + lines > LINES || getbegx(p->win) + cols > COLS);
}

static bool refresh_without_touch(const struct vtp_call_preview *p)
{
    for (int i = 0; p->stages && i < VTP_RANDOM_WINDOWS; i++)
        if (p->state->windows[i].win == p->target && p->state->windows[i].needs_touch)
            return !is_pad(p->target) &&
                   (p->draws || is_wintouched(p->target) || wgetparent(p->target));
    return false;
}

static bool copy_onto_itself(const struct vtp_call_preview *p)
{
    if (!p->copies || vtp_window_root(p->win) != vtp_window_root(p->target))
        return false;
    const struct vtp_pos from = {p->source.top, p->source.left};
    const struct vtp_pos to = {p->destination.top, p->destination.left};
    return vtp_window_rects_overlap(
        vtp_window_rect_at(p->source, vtp_window_in_root(p->win, from)),
        vtp_window_rect_at(p->destination, vtp_window_in_root(p->target, to)));
}

static bool first_clear_flag(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "is_cleared") && !p->own->clear_flag_known;
}

/* Whether it matters if insnstr counts bytes or characters. */
static bool counts_differ(const struct vtp_argument *text, int n)
{
    int bytes = 0;
    for (int i = 0; i < MIN(n, text->length); i++)
        bytes += g_unichar_to_utf8(text->text[i], NULL);
    return n > 0 && bytes > n;
}

static bool count_of_multibyte(const struct vtp_call_preview *p)
{
    if (vtp_preview_is(p, "insnstr"))
        return counts_differ(&p->call->arguments[0], vtp_preview_number(p, 1));
    return p->events & VTP_EVENT_SPLITS_CHARACTER;
}

static bool line_drawing_background(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "bkgd bkgdset bkgrnd bkgrndset") &&
           vtp_random_call_text(p->call) & VTP_TEXT_LINE;
}

static bool echo_in_unseen_pad(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "pechochar pecho_wchar") && !p->own->shown;
}

static bool pad_position(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "getbegyx overlay overwrite") && (is_pad(p->win) || is_pad(p->target));
}

static bool read_beyond_ascii(const struct vtp_call_preview *p)
{
    if (vtp_preview_is(p, "getbkgd"))
        return vtp_window_background(p->win).character > 0x7f;
    if (p->call->row->group != VTP_GROUP_READ_BACK ||
        !(p->state->c_locale || vtp_preview_is(p, "inch inchstr inchnstr")))
        return false;
    int n = vtp_preview_is(p, "inch in_wch") ? 1 : -1;
    if (vtp_random_call_roles(p->call)[1] == VTP_ROLE_COUNT)
        n = vtp_preview_number(p, 1);
    return vtp_window_has_non_ascii(p->win, vtp_preview_rest_of_line(p, n));
}

static bool motion_in_insertion(const struct vtp_call_preview *p)
{
    return p->events & VTP_EVENT_INSERTS_MOTION;
}

static bool count_below_one(const struct vtp_call_preview *p)
{
    const int n = vtp_preview_number(p, 1);
    return (n < 1 && vtp_preview_is(p, "hline vline hline_set vline_set innwstr in_wchnstr")) ||
           (n == 0 && vtp_preview_is(p, "addchnstr add_wchnstr"));
}

static bool line_outside_window(const struct vtp_call_preview *p)
{
    const int line = vtp_preview_number(p, 0);
    const int count = vtp_preview_is(p, "is_linetouched") ? 1 : vtp_preview_number(p, 1);
    return vtp_preview_is(p, "is_linetouched touchline wtouchln wredrawln") &&
           (line < 0 || count < 1 || line + count > getmaxy(p->win));
}

static bool moving_a_parent(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "mvderwin") && wgetparent(p->win) &&
           vtp_tracked_state_has_subwindow(p->state, p->win);
}

static bool read_from_second_half(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "instr innstr inwstr innwstr in_wchstr in_wchnstr") &&
           vtp_window_cuts_wide(p->win, vtp_preview_rest_of_line(p, -1));
}

static bool is_line_drawing(const struct vtp_window_cell *cell, G_GNUC_UNUSED const void *data)
{
    return cell->attrs & A_ALTCHARSET || (cell->character >= 0x2500 && cell->character < 0x2600);
}

static bool chgat_on_line_drawing(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "chgat") &&
           vtp_window_any_cell(p->win, vtp_preview_rest_of_line(p, vtp_preview_number(p, 0)),
                               is_line_drawing, NULL);
}

static bool success_value(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "instr inchstr inchnstr standout standend attron attroff attrset");
}

static bool cursor_outside_view(const struct vtp_call_preview *p)
{
    return p->stages && is_pad(p->win) &&
           (p->draws || !vtp_rect_contains(vtp_window_rect_at(p->place, p->view), p->cursor));
}

static bool one_line_region(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "setscrreg") && vtp_preview_number(p, 0) == vtp_preview_number(p, 1);
}

static bool one_column_window(const struct vtp_call_preview *p)
{
    return getmaxx(p->win) == 1 && (vtp_preview_is(p, "box box_set border border_set") ||
                                    vtp_random_call_text(p->call) & VTP_TEXT_WIDE);
}

static bool touch_after_resize(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "is_wintouched is_linetouched") && p->own->resized;
}

const struct vtp_exclusion vtp_exclusions_unspecified[] = {
    VTP_EXCLUSION("window-off-screen", window_off_screen,
                  "a window that reaches beyond the screen"),
    VTP_EXCLUSION("refresh-without-touch", refresh_without_touch,
                  "refreshing part of a window that was covered, or changed through a relative"),
    VTP_EXCLUSION("copy-onto-itself", copy_onto_itself,
                  "a copy between overlapping parts of the same cells"),
    VTP_EXCLUSION("first-clear-flag", first_clear_flag,
                  "is_cleared at first, or after clear under immedok"),
    VTP_EXCLUSION(
        "count-of-multibyte", count_of_multibyte,
        "insnstr whose count takes in multibyte text, or addnstr up to the middle of a character"),
    VTP_EXCLUSION("line-drawing-background", line_drawing_background,
                  "a line-drawing character as background"),
    VTP_EXCLUSION("echo-in-unseen-pad", echo_in_unseen_pad,
                  "pechochar before the pad has a place on the screen"),
    VTP_EXCLUSION("pad-position", pad_position,
                  "calls that need a pad to have a place: getbegyx, overlay, overwrite"),
    VTP_EXCLUSION("read-beyond-ascii", read_beyond_ascii,
                  "reading other than ASCII as a chtype, or in the C locale"),
    VTP_EXCLUSION("motion-in-insertion", motion_in_insertion,
                  "inserting a newline, return or backspace"),
    VTP_EXCLUSION("count-below-one", count_below_one,
                  "a line of no length, or a count below 1 for cells and wide text"),
    VTP_EXCLUSION("line-outside-window", line_outside_window,
                  "touching, or asking about, lines that the window lacks, or none"),
    VTP_EXCLUSION("moving-a-parent", moving_a_parent, "mvderwin of a window that has subwindows"),
    VTP_EXCLUSION("read-from-second-half", read_from_second_half,
                  "reading a string from the middle of a wide character"),
    VTP_EXCLUSION("chgat-on-line-drawing", chgat_on_line_drawing,
                  "chgat over line drawing, which A_ALTCHARSET may or may not hold"),
    {.name = "success-value",
     .applies = success_value,
     .description = "what a call returns where the manuals disagree on success",
     .effect = VTP_EXCLUDE_RESULT},
    {.name = "cursor-outside-view",
     .applies = cursor_outside_view,
     .description = "the cursor after a pad is shown without its own",
     .effect = VTP_EXCLUDE_CURSOR},
    VTP_EXCLUSION("one-line-region", one_line_region, "setscrreg with both margins on one line"),
    VTP_EXCLUSION("one-column-window", one_column_window,
                  "a border or a wide character in a window of one column"),
    VTP_EXCLUSION("touch-after-resize", touch_after_resize, "asking what wresize has touched"),
    {0},
};
