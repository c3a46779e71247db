/* Faults of ncurses 6.4. docs/compare.md describes each, and tests/compare/faults has a case. */
#include "compare/exclusion.h"
#include "compare/situation.h"

#include "base/text.h"

static bool stale_wrap(const struct vtp_situation *s)
{
    return s->events & VTP_EVENT_CLEARS_AFTER_WRAP;
}

static bool wrap_below_region(const struct vtp_situation *s)
{
    return s->events & VTP_EVENT_WRAPS_BELOW_REGION &&
           g_ascii_isupper(s->call->shape->parameters[0]);
}

static bool echo_at_corner(const struct vtp_situation *s)
{
    return s->events & VTP_EVENT_FAILS && s->stages;
}

static bool copy_out_of_range(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "copywin") &&
           (s->source.bottom == getmaxy(s->win) || s->source.right == getmaxx(s->win) ||
            MIN(s->source.top, s->source.left) < 0 ||
            MIN(s->destination.top, s->destination.left) < 0);
}

static bool standout_replaces(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "standout") && (attr_t)getattrs(s->win) & ~A_STANDOUT;
}

static bool getbkgd_is_wrong(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "getbkgd") && !s->own->background_is_own;
}

static bool is_restyled(const struct vtp_look_cell *cell, const void *data)
{
    const struct vtp_look_cell *background = data;
    return cell->character == background->character &&
           (cell->attrs != background->attrs || cell->pair != background->pair);
}

static bool background_in_other_style(const struct vtp_situation *s)
{
    const struct vtp_look_cell old = vtp_look_background(s->win);
    return vtp_situation_is(s, "bkgd bkgrnd") &&
           s->call->arguments[0].text[0] != (gunichar)old.character &&
           vtp_look_any(s->win, vtp_look_extent(s->win), is_restyled, &old);
}

static bool same_background(const struct vtp_situation *s)
{
    const struct vtp_look_cell old = vtp_look_background(s->win);
    const struct vtp_argument *given = &s->call->arguments[0];
    return vtp_situation_is(s, "bkgd bkgrnd") && given->text[0] == (gunichar)old.character &&
           given->pair == old.pair && vtp_look_attributes(given->attributes) == old.attrs;
}

static int text_columns(const struct vtp_argument *text, int most)
{
    int columns = 0;
    for (int i = 0; i < text->length; i++) {
        const int width = text->text[i] < VTP_SAMPLE_LINE ? vtp_text_width(text->text[i]) : 1;
        if (width > 0 && most-- == 0)
            break;
        columns += ABS(width);
    }
    return columns;
}

/* How many cells of its array a call of the addchstr family takes; negative for all. */
static int cell_count(const struct vtp_situation *s)
{
    return s->call->shape->parameters[1] ? vtp_situation_number(s, 1) : -1;
}

static bool line_cuts(const struct vtp_situation *s)
{
    const struct vtp_pos at = s->cursor;
    const struct vtp_rect all = vtp_look_extent(s->win);
    const int n = vtp_situation_number(s, 1);
    if (vtp_situation_is(s, "hline hline_set"))
        return n > 0 && vtp_look_cuts(s->win, vtp_situation_rest_of_line(s, n));
    if (vtp_situation_is(s, "vline vline_set"))
        return vtp_look_has_wide(
            s->win, (struct vtp_rect){at.row, at.col, MIN(at.row + n - 1, all.bottom), at.col});
    return vtp_look_cuts(s->win, (struct vtp_rect){1, 1, all.bottom - 1, all.right - 1});
}

static bool half_overwritten(const struct vtp_situation *s)
{
    const struct vtp_argument *first = &s->call->arguments[0];
    if (s->events & VTP_EVENT_CUTS_WIDE)
        return true;
    if (!s->draws)
        return false;
    if (s->call->shape->family == VTP_FAMILY_LINE)
        return line_cuts(s);
    if (s->call->shape->family == VTP_FAMILY_ADD_CELLS)
        return vtp_look_cuts(s->win,
                             vtp_situation_rest_of_line(s, text_columns(first, cell_count(s))));
    if (vtp_situation_is(s, "chgat"))
        return vtp_look_cuts(s->win, vtp_situation_rest_of_line(s, first->number));
    return vtp_situation_is(s, "clrtobot") &&
           vtp_look_cuts(s->win, vtp_situation_rest_of_line(s, -1));
}

static bool edge_through_wide(const struct vtp_situation *s)
{
    if (vtp_situation_is(s, "redrawwin wredrawln"))
        return vtp_look_cuts(curscr, vtp_look_place(s->win));
    if (vtp_situation_is(s, "pecho_wchar") && vtp_sample_call_text(s->call) & VTP_TEXT_WIDE &&
        s->place.right - s->place.left + 1 < getmaxx(s->win))
        return true;
    if (vtp_situation_is(s, "wresize"))
        return vtp_look_cuts(
            s->win, (struct vtp_rect){0, 0, getmaxy(s->win), vtp_situation_number(s, 1) - 1});
    if (s->stages && is_pad(s->win) &&
        (vtp_look_cuts(s->win, vtp_look_moved(s->place, s->view)) ||
         vtp_look_cuts(newscr, s->place)))
        return true;
    if (s->call->shape->family == VTP_FAMILY_READ)
        return vtp_look_cuts(s->win,
                             vtp_look_rest_of_line(s->win, (struct vtp_pos){s->cursor.row, 0}, -1));
    const bool uses_cells = s->draws || s->stages || vtp_situation_is(s, "dupwin");
    return uses_cells && vtp_look_cuts(s->target, vtp_look_extent(s->target));
}

static bool is_transparent_copy(const struct vtp_situation *s)
{
    return s->copies && (vtp_situation_is(s, "overlay") || vtp_situation_number(s, 7));
}

static bool copy_wide(const struct vtp_situation *s)
{
    const bool transparent = is_transparent_copy(s);
    return s->copies &&
           (vtp_look_cuts(s->win, s->source) ||
            (transparent ? vtp_look_has_wide : vtp_look_cuts)(s->target, s->destination));
}

static bool insert_mark(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "insstr insnstr ins_wstr ins_nwstr") &&
           vtp_sample_call_text(s->call) & VTP_TEXT_MARK;
}

static bool has_other_pair(const struct vtp_look_cell *cell, const void *pair)
{
    return cell->pair != 0 && cell->pair != *(const short *)pair;
}

static bool two_pairs(const struct vtp_situation *s)
{
    const short below = vtp_look_background(s->target).pair;
    if (is_transparent_copy(s))
        return below != 0 && vtp_look_any(s->win, s->source, has_other_pair, &below);
    if (vtp_situation_is(s, "color_set"))
        return s->call->arguments[0].pair == 0 && s->own->pair_in_attributes;
    if (vtp_situation_is(s, "attr_get bkgd bkgrnd"))
        return s->own->pair_inherited;
    return vtp_situation_is(s, "dupwin subwin derwin subpad") && s->own->pair_by_number &&
           PAIR_NUMBER(getattrs(s->win)) != 0;
}

static bool not_immediate(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "chgat copywin overlay overwrite") && s->stages;
}

static bool shift_wide(const struct vtp_situation *s)
{
    if (vtp_situation_is(s, "delch"))
        return vtp_look_has_wide(s->win, vtp_situation_rest_of_line(s, 1));
    return s->call->shape->family == VTP_FAMILY_INSERT &&
           s->events & (VTP_EVENT_SHIFT_CUTS_WIDE | VTP_EVENT_WIDE_TOO_LONG);
}

static bool mark_lost(const struct vtp_situation *s)
{
    const bool one_at_a_time = vtp_situation_is(s, "addwstr addnwstr");
    const bool has_mark = vtp_sample_call_text(s->call) & VTP_TEXT_MARK;
    return has_mark && (one_at_a_time || s->events & VTP_EVENT_MARKS_LINE_ABOVE) &&
           (s->events & (VTP_EVENT_MARKS_WIDE | VTP_EVENT_WRAPS_BELOW_REGION) || s->stages);
}

static bool wide_too_long(const struct vtp_situation *s)
{
    if (!vtp_situation_is(s, "add_wchstr add_wchnstr"))
        return s->events & VTP_EVENT_WIDE_SCROLLS;
    const struct vtp_argument *cells = &s->call->arguments[0];
    const int room = getmaxx(s->win) - s->cursor.col;
    for (int i = 0; i < cells->length && i != cell_count(s); i++)
        if (text_columns(cells, i) < room && text_columns(cells, i + 1) > room)
            return true;
    return false;
}

static bool insert_styled_control(const struct vtp_situation *s)
{
    const struct vtp_argument *ch = &s->call->arguments[0];
    if (!ch->attributes && !ch->pair)
        return false;
    if (vtp_situation_is(s, "insch"))
        return ch->text[0] == '\t' || s->events & VTP_EVENT_INSERTS_MOTION;
    return vtp_situation_is(s, "ins_wch") && vtp_sample_call_text(s->call) & VTP_TEXT_CONTROL;
}

static bool instr_short(const struct vtp_situation *s)
{
    return (vtp_situation_is(s, "instr") ||
            (vtp_situation_is(s, "innstr") && vtp_situation_number(s, 1) < 0)) &&
           vtp_look_beyond_ascii(s->win, vtp_situation_rest_of_line(s, -1));
}

static bool duplicate_parent(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "getparyx") && s->own->is_duplicate;
}

static bool is_misread(const struct vtp_look_cell *cell, const void *inserted)
{
    return cell->half == 2 && (cell->has_marks || *(const bool *)inserted);
}

static bool read_second_half(const struct vtp_situation *s)
{
    return vtp_situation_is(s, "in_wch") && vtp_look_any(s->win, vtp_situation_rest_of_line(s, 1),
                                                         is_misread, &s->own->inserted_wide);
}

static bool has_blank(const struct vtp_sample_call *call)
{
    for (int i = 0; i < VTP_SAMPLE_ARGUMENTS; i++)
        for (int j = 0; j < call->arguments[i].length; j++)
            if (call->arguments[i].text[j] == ' ' || call->arguments[i].text[j] == '\t')
                return true;
    return false;
}

static bool background_as_byte(const struct vtp_situation *s)
{
    const wchar_t background = vtp_look_background(s->win).character;
    if (background <= 0x7f)
        return false;
    if (vtp_situation_is(s, "box border hline vline"))
        return has_blank(s->call);
    return background <= 0xff && s->draws && has_blank(s->call);
}

static bool black_pair(const struct vtp_situation *s)
{
    const int pair = s->call->arguments[0].pair;
    short foreground;
    short background;
    return vtp_situation_is(s, "init_pair") && s->history->pair_defined[pair] &&
           pair_content((short)pair, &foreground, &background) == OK && foreground == COLOR_BLACK &&
           background == COLOR_BLACK;
}

static bool inserted_wide(const struct vtp_situation *s)
{
    if (s->stages && s->history->inserted_wide && vtp_look_cuts(newscr, s->place))
        return true;
    if (!s->own->inserted_wide)
        return false;
    if (vtp_situation_is(s, "bkgd bkgrnd"))
        return vtp_look_has_wide(s->win, vtp_look_extent(s->win));
    return s->copies && vtp_look_has_wide(s->win, s->source);
}

static bool long_printw(const struct vtp_situation *s)
{
    enum {
        LEAST_BUFFER = 80
    };
    const struct vtp_argument *text = &s->call->arguments[0];
    int bytes = 0;
    for (int i = 0; vtp_situation_is(s, "printw") && i < text->length; i++)
        bytes += g_unichar_to_utf8(text->text[i], NULL);
    return bytes >= MAX(LINES * COLS, LEAST_BUFFER);
}

const struct vtp_exclusion vtp_exclusions_ncurses[] = {
    {"ncurses-stale-wrap", stale_wrap, "clearing the last line after text wrapped onto it",
     VTP_EXCLUDE_CALL},
    {"ncurses-wrap-below-region", wrap_below_region,
     "wide-character calls that wrap below the scrolling region", VTP_EXCLUDE_CALL},
    {"ncurses-echo-at-corner", echo_at_corner, "echochar or immedok when adding gives ERR",
     VTP_EXCLUDE_CALL},
    {"ncurses-copy-out-of-range", copy_out_of_range,
     "copywin from just outside its source, or with a negative corner", VTP_EXCLUDE_CALL},
    {"ncurses-standout-replaces", standout_replaces, "standout while other attributes are on",
     VTP_EXCLUDE_CALL},
    {"ncurses-getbkgd", getbkgd_is_wrong,
     "getbkgd of a default or an inherited background, or an uncoloured one set under a pair",
     VTP_EXCLUDE_CALL},
    {"ncurses-styled-background", background_in_other_style,
     "bkgd where the old character has another rendition", VTP_EXCLUDE_CALL},
    {"ncurses-same-background", same_background, "bkgd with the background that the window has",
     VTP_EXCLUDE_CALL},
    {"ncurses-half-overwritten", half_overwritten, "drawing over one half of a wide character",
     VTP_EXCLUDE_CALL},
    {"ncurses-edge-through-wide", edge_through_wide,
     "a window's or a view's edge within a wide character", VTP_EXCLUDE_CALL},
    {"ncurses-copy-wide", copy_wide, "copying half of a wide character, or onto one",
     VTP_EXCLUDE_CALL},
    {"ncurses-insert-mark", insert_mark, "inserting a string with a combining mark",
     VTP_EXCLUDE_CALL},
    {"ncurses-two-pairs", two_pairs, "calls that mix color_set and attr_set with COLOR_PAIR",
     VTP_EXCLUDE_CALL},
    {"ncurses-not-immediate", not_immediate, "chgat and copies under immedok", VTP_EXCLUDE_CALL},
    {"ncurses-shift-wide", shift_wide, "deleting a wide character, or an insertion that cuts one",
     VTP_EXCLUDE_CALL},
    {"ncurses-mark-lost", mark_lost, "a mark that follows a wide character, a wrap or a refresh",
     VTP_EXCLUDE_CALL},
    {"ncurses-wide-too-long", wide_too_long,
     "a wide character at the end of the bottom line, or of add_wchstr's", VTP_EXCLUDE_CALL},
    {"ncurses-insert-styled-control", insert_styled_control,
     "insch of a tab, or ins_wch of a control, that has a rendition", VTP_EXCLUDE_CALL},
    {"ncurses-instr-short", instr_short, "instr of multibyte text without a count",
     VTP_EXCLUDE_CALL},
    {"ncurses-duplicate-parent", duplicate_parent, "getparyx of a duplicate", VTP_EXCLUDE_CALL},
    {"ncurses-read-second-half", read_second_half,
     "in_wch in the second column of an inserted or a marked wide character", VTP_EXCLUDE_CALL},
    {"ncurses-background-as-byte", background_as_byte,
     "a background beyond ASCII that stands in for a narrow space", VTP_EXCLUDE_CALL},
    {"ncurses-black-pair", black_pair, "redefining a pair that is black on black",
     VTP_EXCLUDE_CALL},
    {"ncurses-inserted-wide", inserted_wide,
     "copying, restyling or covering a wide character after one was inserted", VTP_EXCLUDE_CALL},
    {"ncurses-long-printw", long_printw, "printw of more bytes than the screen has cells",
     VTP_EXCLUDE_CALL},
    {0},
};
