/*
 * Tests for the calls that would run into a fault of ncurses 6.4. The faults themselves are
 * described in golden/ports/ncursesw.txt, each with the scenario that shows it.
 */
#include "compare/call_preview.h"
#include "compare/exclusion.h"

#include "base/text.h"

static bool stale_wrap(const struct vtp_call_preview *p)
{
    return p->events & VTP_EVENT_CLEARS_AFTER_WRAP;
}

static bool wrap_below_region(const struct vtp_call_preview *p)
{
    return p->events & VTP_EVENT_WRAPS_BELOW_REGION &&
           vtp_role_is_wide(vtp_random_call_roles(p->call)[0]);
}

static bool echo_at_corner(const struct vtp_call_preview *p)
{
    return p->events & VTP_EVENT_FAILS && p->stages;
}

static bool copy_out_of_range(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "copywin") &&
           (p->source.bottom == getmaxy(p->win) || p->source.right == getmaxx(p->win) ||
            MIN(p->source.top, p->source.left) < 0 ||
            MIN(p->destination.top, p->destination.left) < 0);
}

static bool standout_replaces(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "standout") && (attr_t)getattrs(p->win) & ~A_STANDOUT;
}

static bool getbkgd_is_wrong(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "getbkgd") && !p->own->background_is_own;
}

static bool is_restyled(const struct vtp_window_cell *cell, const void *data)
{
    const struct vtp_window_cell *background = data;
    return cell->character == background->character &&
           (cell->attrs != background->attrs || cell->pair != background->pair);
}

static bool background_in_other_style(const struct vtp_call_preview *p)
{
    const struct vtp_window_cell old = vtp_window_background(p->win);
    return vtp_preview_is(p, "bkgd bkgrnd") &&
           p->call->arguments[0].text[0] != (gunichar)old.character &&
           vtp_window_any_cell(p->win, vtp_window_extent(p->win), is_restyled, &old);
}

static bool same_background(const struct vtp_call_preview *p)
{
    const struct vtp_window_cell old = vtp_window_background(p->win);
    const struct vtp_argument *given = &p->call->arguments[0];
    return vtp_preview_is(p, "bkgd bkgrnd") && given->text[0] == (gunichar)old.character &&
           given->pair == old.pair && vtp_window_attributes(given->attributes) == old.attrs;
}

static int text_columns(const struct vtp_argument *text, int most)
{
    int columns = 0;
    for (int i = 0; i < text->length; i++) {
        const int width = text->text[i] < VTP_RANDOM_LINE ? vtp_text_width(text->text[i]) : 1;
        if (width > 0 && most-- == 0)
            break;
        columns += ABS(width);
    }
    return columns;
}

/* How many cells of its array a call of the addchstr family takes; negative for all. */
static int cell_count(const struct vtp_call_preview *p)
{
    return vtp_random_call_roles(p->call)[1] ? vtp_preview_number(p, 1) : -1;
}

static bool line_cuts(const struct vtp_call_preview *p)
{
    const struct vtp_pos at = p->cursor;
    const struct vtp_rect all = vtp_window_extent(p->win);
    const int n = vtp_preview_number(p, 1);
    if (vtp_preview_is(p, "hline hline_set"))
        return n > 0 && vtp_window_cuts_wide(p->win, vtp_preview_rest_of_line(p, n));
    if (vtp_preview_is(p, "vline vline_set"))
        return vtp_window_has_wide(p->win,
                                   (struct vtp_rect){.top = at.row,
                                                     .left = at.col,
                                                     .bottom = MIN(at.row + n - 1, all.bottom),
                                                     .right = at.col});
    return vtp_window_cuts_wide(
        p->win,
        (struct vtp_rect){.top = 1, .left = 1, .bottom = all.bottom - 1, .right = all.right - 1});
}

static bool half_overwritten(const struct vtp_call_preview *p)
{
    const struct vtp_argument *first = &p->call->arguments[0];
    if (p->events & VTP_EVENT_CUTS_WIDE)
        return true;
    if (!p->draws)
        return false;
    if (p->call->row->group == VTP_GROUP_LINE)
        return line_cuts(p);
    if (p->call->row->group == VTP_GROUP_ADD_CELLS)
        return vtp_window_cuts_wide(
            p->win, vtp_preview_rest_of_line(p, text_columns(first, cell_count(p))));
    if (vtp_preview_is(p, "chgat"))
        return vtp_window_cuts_wide(p->win, vtp_preview_rest_of_line(p, first->number));
    return vtp_preview_is(p, "clrtobot") &&
           vtp_window_cuts_wide(p->win, vtp_preview_rest_of_line(p, -1));
}

static bool edge_through_wide(const struct vtp_call_preview *p)
{
    if (vtp_preview_is(p, "redrawwin wredrawln"))
        return vtp_window_cuts_wide(curscr, vtp_window_place(p->win));
    if (vtp_preview_is(p, "pecho_wchar") && vtp_random_call_text(p->call) & VTP_TEXT_WIDE &&
        p->place.right - p->place.left + 1 < getmaxx(p->win))
        return true;
    if (vtp_preview_is(p, "wresize"))
        return vtp_window_cuts_wide(p->win,
                                    (struct vtp_rect){.top = 0,
                                                      .left = 0,
                                                      .bottom = getmaxy(p->win),
                                                      .right = vtp_preview_number(p, 1) - 1});
    if (p->stages && is_pad(p->win) &&
        (vtp_window_cuts_wide(p->win, vtp_window_rect_at(p->place, p->view)) ||
         vtp_window_cuts_wide(newscr, p->place)))
        return true;
    if (p->call->row->group == VTP_GROUP_READ_BACK)
        return vtp_window_cuts_wide(
            p->win, vtp_window_rest_of_line(p->win, (struct vtp_pos){p->cursor.row, 0}, -1));
    const bool uses_cells = p->draws || p->stages || vtp_preview_is(p, "dupwin");
    return uses_cells && vtp_window_cuts_wide(p->target, vtp_window_extent(p->target));
}

static bool is_transparent_copy(const struct vtp_call_preview *p)
{
    return p->copies && (vtp_preview_is(p, "overlay") || vtp_preview_number(p, 7));
}

static bool copy_wide(const struct vtp_call_preview *p)
{
    const bool transparent = is_transparent_copy(p);
    return p->copies &&
           (vtp_window_cuts_wide(p->win, p->source) ||
            (transparent ? vtp_window_has_wide : vtp_window_cuts_wide)(p->target, p->destination));
}

static bool insert_mark(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "insstr insnstr ins_wstr ins_nwstr") &&
           vtp_random_call_text(p->call) & VTP_TEXT_MARK;
}

static bool has_other_pair(const struct vtp_window_cell *cell, const void *pair)
{
    return cell->pair != 0 && cell->pair != *(const short *)pair;
}

static bool two_pairs(const struct vtp_call_preview *p)
{
    const short below = vtp_window_background(p->target).pair;
    if (is_transparent_copy(p))
        return below != 0 && vtp_window_any_cell(p->win, p->source, has_other_pair, &below);
    if (vtp_preview_is(p, "color_set"))
        return p->call->arguments[0].pair == 0 && p->own->pair_in_attributes;
    if (vtp_preview_is(p, "attr_get bkgd bkgrnd"))
        return p->own->pair_inherited;
    return vtp_preview_is(p, "dupwin subwin derwin subpad") && p->own->pair_by_number &&
           PAIR_NUMBER(getattrs(p->win)) != 0;
}

static bool not_immediate(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "chgat copywin overlay overwrite") && p->stages;
}

static bool shift_wide(const struct vtp_call_preview *p)
{
    if (vtp_preview_is(p, "delch"))
        return vtp_window_has_wide(p->win, vtp_preview_rest_of_line(p, 1));
    return p->call->row->group == VTP_GROUP_INSERT &&
           p->events & (VTP_EVENT_SHIFT_CUTS_WIDE | VTP_EVENT_WIDE_TOO_LONG);
}

static bool mark_lost(const struct vtp_call_preview *p)
{
    const bool one_at_a_time = vtp_preview_is(p, "addwstr addnwstr");
    const bool has_mark = vtp_random_call_text(p->call) & VTP_TEXT_MARK;
    return has_mark && (one_at_a_time || p->events & VTP_EVENT_MARKS_LINE_ABOVE) &&
           (p->events & (VTP_EVENT_MARKS_WIDE | VTP_EVENT_WRAPS_BELOW_REGION) || p->stages);
}

static bool wide_too_long(const struct vtp_call_preview *p)
{
    if (!vtp_preview_is(p, "add_wchstr add_wchnstr"))
        return p->events & VTP_EVENT_WIDE_SCROLLS;
    const struct vtp_argument *cells = &p->call->arguments[0];
    const int room = getmaxx(p->win) - p->cursor.col;
    for (int i = 0; i < cells->length && i != cell_count(p); i++)
        if (text_columns(cells, i) < room && text_columns(cells, i + 1) > room)
            return true;
    return false;
}

static bool insert_styled_control(const struct vtp_call_preview *p)
{
    const struct vtp_argument *ch = &p->call->arguments[0];
    if (!ch->attributes && !ch->pair)
        return false;
    if (vtp_preview_is(p, "insch"))
        return ch->text[0] == '\t' || p->events & VTP_EVENT_INSERTS_MOTION;
    return vtp_preview_is(p, "ins_wch") && vtp_random_call_text(p->call) & VTP_TEXT_CONTROL;
}

static bool instr_short(const struct vtp_call_preview *p)
{
    return (vtp_preview_is(p, "instr") ||
            (vtp_preview_is(p, "innstr") && vtp_preview_number(p, 1) < 0)) &&
           vtp_window_has_non_ascii(p->win, vtp_preview_rest_of_line(p, -1));
}

static bool duplicate_parent(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "getparyx") && p->own->is_duplicate;
}

static bool is_misread(const struct vtp_window_cell *cell, const void *inserted)
{
    return cell->half == 2 && (cell->has_marks || *(const bool *)inserted);
}

static bool read_second_half(const struct vtp_call_preview *p)
{
    return vtp_preview_is(p, "in_wch") &&
           vtp_window_any_cell(p->win, vtp_preview_rest_of_line(p, 1), is_misread,
                               &p->own->inserted_wide);
}

static bool has_blank(const struct vtp_random_call *call)
{
    for (int i = 0; i < VTP_RANDOM_ARGUMENTS; i++)
        for (int j = 0; j < call->arguments[i].length; j++)
            if (call->arguments[i].text[j] == ' ' || call->arguments[i].text[j] == '\t')
                return true;
    return false;
}

static bool background_as_byte(const struct vtp_call_preview *p)
{
    const wchar_t background = vtp_window_background(p->win).character;
    if (background <= 0x7f)
        return false;
    if (vtp_preview_is(p, "box border hline vline"))
        return has_blank(p->call);
    return background <= 0xff && p->draws && has_blank(p->call);
}

static bool black_pair(const struct vtp_call_preview *p)
{
    const int pair = p->call->arguments[0].pair;
    short foreground;
    short background;
    return vtp_preview_is(p, "init_pair") && p->state->pair_defined[pair] &&
           pair_content((short)pair, &foreground, &background) == OK && foreground == COLOR_BLACK &&
           background == COLOR_BLACK;
}

static bool inserted_wide(const struct vtp_call_preview *p)
{
    if (p->stages && p->state->inserted_wide && vtp_window_cuts_wide(newscr, p->place))
        return true;
    if (!p->own->inserted_wide)
        return false;
    if (vtp_preview_is(p, "bkgd bkgrnd"))
        return vtp_window_has_wide(p->win, vtp_window_extent(p->win));
    return p->copies && vtp_window_has_wide(p->win, p->source);
}

static bool long_printw(const struct vtp_call_preview *p)
{
    enum {
        LEAST_BUFFER = 80
    };
    const struct vtp_argument *text = &p->call->arguments[0];
    int bytes = 0;
    for (int i = 0; vtp_preview_is(p, "printw") && i < text->length; i++)
        bytes += g_unichar_to_utf8(text->text[i], NULL);
    return bytes >= MAX(LINES * COLS, LEAST_BUFFER);
}

#define FAULT(id, test, shown_by, text)                                                            \
    {                                                                                              \
        .name = (id), .applies = (test), .scenario = (shown_by), .description = (text)             \
    }

const struct vtp_exclusion vtp_exclusions_ncurses[] = {
    FAULT("ncurses-stale-wrap", stale_wrap, "erase/clrtoeol-after-wrap",
          "clearing the last line after text wrapped onto it"),
    FAULT("ncurses-wrap-below-region", wrap_below_region, "setscrreg/wrap-on-last-line",
          "wide-character calls that wrap below the scrolling region"),
    FAULT("ncurses-echo-at-corner", echo_at_corner, "addch/echochar-in-last-cell",
          "echochar or immedok when adding gives ERR"),
    FAULT("ncurses-copy-out-of-range", copy_out_of_range, "copy/copywin-source-too-small",
          "copywin from just outside its source, or with a negative corner"),
    FAULT("ncurses-standout-replaces", standout_replaces, "attributes/standout-keeps-underline",
          "standout while other attributes are on"),
    FAULT("ncurses-getbkgd", getbkgd_is_wrong, "windows/dupwin-background",
          "getbkgd of a default or an inherited background, or an uncoloured one set under a pair"),
    FAULT("ncurses-styled-background", background_in_other_style,
          "background/old-character-in-another-rendition",
          "bkgd where the old character has another rendition"),
    FAULT("ncurses-same-background", same_background, "background/same-again",
          "bkgd with the background that the window has"),
    FAULT("ncurses-half-overwritten", half_overwritten, "wide/left-half-by-addstr",
          "drawing over one half of a wide character"),
    FAULT("ncurses-edge-through-wide", edge_through_wide, "wide/covered-by-pad",
          "a window's or a view's edge within a wide character"),
    FAULT("ncurses-copy-wide", copy_wide, "wide/copy-onto-left-half",
          "copying half of a wide character, or onto one"),
    FAULT("ncurses-insert-mark", insert_mark, "wide/combining-by-insstr",
          "inserting a string with a combining mark"),
    FAULT("ncurses-two-pairs", two_pairs, "colour/color_set-zero",
          "calls that mix color_set and attr_set with COLOR_PAIR"),
    FAULT("ncurses-not-immediate", not_immediate, "immedok/chgat",
          "chgat and copies under immedok"),
    FAULT("ncurses-shift-wide", shift_wide, "wide/delch-right-half",
          "deleting a wide character, or an insertion that cuts one"),
    FAULT("ncurses-mark-lost", mark_lost, "wide/combining-on-wide",
          "a mark that follows a wide character, a wrap or a refresh"),
    FAULT("ncurses-wide-too-long", wide_too_long, "wide/wraps-and-scrolls",
          "a wide character at the end of the bottom line, or of add_wchstr's"),
    FAULT("ncurses-insert-styled-control", insert_styled_control, "edit/insch-bold-tab",
          "insch of a tab, or ins_wch of a control, that has a rendition"),
    FAULT("ncurses-instr-short", instr_short, "readback/instr-utf8",
          "instr of multibyte text without a count"),
    FAULT("ncurses-duplicate-parent", duplicate_parent, "windows/dupwin-has-no-parent",
          "getparyx of a duplicate"),
    FAULT("ncurses-read-second-half", read_second_half, "readback/in_wch-right-half-inserted",
          "in_wch in the second column of an inserted or a marked wide character"),
    FAULT("ncurses-background-as-byte", background_as_byte, "background/spaces-beyond-ascii",
          "a background beyond ASCII that stands in for a narrow space"),
    FAULT("ncurses-black-pair", black_pair, "colour/redefined-from-black",
          "redefining a pair that is black on black"),
    FAULT("ncurses-inserted-wide", inserted_wide, "wide/overlay-inserted",
          "copying, restyling or covering a wide character after one was inserted"),
    FAULT("ncurses-long-printw", long_printw, "addstr/printw-long-result",
          "printw of more bytes than the screen has cells"),
    {0},
};
