#include "compare/shape.h"

#include <glib.h>
#include <string.h>

#define CREATES VTP_SHAPE_CREATES
#define SHOWS VTP_SHAPE_SHOWS
#define FOR_PADS VTP_SHAPE_FOR_PADS
#define NOT_FOR_PADS VTP_SHAPE_NOT_FOR_PADS
#define SHAPE(family, name, forms, parameters, weight, traits)                                     \
    {                                                                                              \
#name, parameters, VTP_FORMS_##forms, VTP_FAMILY_##family, weight, traits                  \
    }

/* A weight of 0 is for calls that only open a program. */
const struct vtp_shape vtp_shapes[] = {
    SHAPE(REFRESH, refresh, W, "", 60, SHOWS | NOT_FOR_PADS),
    SHAPE(REFRESH, wnoutrefresh, WINDOW, "", 12, NOT_FOR_PADS),
    SHAPE(REFRESH, doupdate, NO_WINDOW, "", 10, SHOWS),
    SHAPE(REFRESH, prefresh, WINDOW, "######", 50, SHOWS | FOR_PADS),
    SHAPE(REFRESH, pnoutrefresh, WINDOW, "######", 10, FOR_PADS),

    SHAPE(MOVE, move, W, "yx", 16, 0),
    SHAPE(MOVE, getyx, WINDOW, "P", 16, 0),

    SHAPE(ADD, addstr, MV, "s", 50, 0),
    SHAPE(ADD, addnstr, MV, "sn", 6, 0),
    SHAPE(ADD, addch, MV, "c", 16, 0),
    SHAPE(ADD, printw, MV, "f", 4, 0),
    SHAPE(ADD, addwstr, MV, "S", 8, 0),
    SHAPE(ADD, addnwstr, MV, "Sn", 4, 0),
    SHAPE(ADD, add_wch, MV, "C", 10, 0),
    SHAPE(ADD, echochar, W, "c", 2, SHOWS | NOT_FOR_PADS),
    SHAPE(ADD, echo_wchar, W, "C", 2, SHOWS | NOT_FOR_PADS),

    SHAPE(CREATE, newwin, NO_WINDOW, "####", 12, CREATES),
    SHAPE(CREATE, dupwin, WINDOW, "", 2, CREATES),
    SHAPE(CREATE, delwin, WINDOW, "", 2, 0),

    SHAPE(ADD_CELLS, addchstr, MV, "l", 3, 0),
    SHAPE(ADD_CELLS, addchnstr, MV, "ln", 3, 0),
    SHAPE(ADD_CELLS, add_wchstr, MV, "L", 3, 0),
    SHAPE(ADD_CELLS, add_wchnstr, MV, "Ln", 3, 0),

    SHAPE(INSERT, insch, MV, "c", 8, 0),
    SHAPE(INSERT, insstr, MV, "s", 5, 0),
    SHAPE(INSERT, insnstr, MV, "sn", 3, 0),
    SHAPE(INSERT, ins_wch, MV, "C", 5, 0),
    SHAPE(INSERT, ins_wstr, MV, "S", 3, 0),
    SHAPE(INSERT, ins_nwstr, MV, "Sn", 3, 0),

    SHAPE(DELETE, delch, MV, "", 16, 0),

    SHAPE(SCROLL, scrollok, WINDOW, "b", 16, 0),
    SHAPE(SCROLL, setscrreg, W, "yy", 8, 0),
    SHAPE(SCROLL, scroll, WINDOW, "", 5, 0),
    SHAPE(SCROLL, scrl, W, "d", 10, 0),
    SHAPE(SCROLL, insertln, W, "", 5, 0),
    SHAPE(SCROLL, deleteln, W, "", 5, 0),
    SHAPE(SCROLL, insdelln, W, "d", 6, 0),
    SHAPE(SCROLL, wgetscrreg, WINDOW, "R", 1, 0),

    SHAPE(ERASE, erase, W, "", 3, 0),
    SHAPE(ERASE, clear, W, "", 3, 0),
    SHAPE(ERASE, clrtoeol, W, "", 8, 0),
    SHAPE(ERASE, clrtobot, W, "", 4, 0),

    SHAPE(LINE, box, WINDOW, "gg", 4, 0),
    SHAPE(LINE, box_set, WINDOW, "GG", 2, 0),
    SHAPE(LINE, border, W, "gggggggg", 2, 0),
    SHAPE(LINE, border_set, W, "GGGGGGGG", 1, 0),
    SHAPE(LINE, hline, MV, "gn", 4, 0),
    SHAPE(LINE, vline, MV, "gn", 4, 0),
    SHAPE(LINE, hline_set, MV, "Gn", 3, 0),
    SHAPE(LINE, vline_set, MV, "Gn", 3, 0),

    SHAPE(ATTRIBUTE, attron, W, "r", 5, 0),
    SHAPE(ATTRIBUTE, attroff, W, "r", 3, 0),
    SHAPE(ATTRIBUTE, attrset, W, "r", 4, 0),
    SHAPE(ATTRIBUTE, attr_on, W, "a0", 2, 0),
    SHAPE(ATTRIBUTE, attr_off, W, "a0", 2, 0),
    SHAPE(ATTRIBUTE, attr_set, W, "ap0", 3, 0),
    SHAPE(ATTRIBUTE, attr_get, W, "T0", 2, 0),
    SHAPE(ATTRIBUTE, standout, W, "", 2, 0),
    SHAPE(ATTRIBUTE, standend, W, "", 2, 0),
    SHAPE(ATTRIBUTE, chgat, MV, "nap0", 8, 0),

    SHAPE(BACKGROUND, bkgd, W, "g", 5, 0),
    SHAPE(BACKGROUND, bkgdset, W, "g", 5, 0),
    SHAPE(BACKGROUND, bkgrnd, W, "G", 2, 0),
    SHAPE(BACKGROUND, bkgrndset, W, "G", 2, 0),
    SHAPE(BACKGROUND, getbkgd, WINDOW, "", 1, 0),
    SHAPE(BACKGROUND, getbkgrnd, W, "E", 1, 0),

    SHAPE(COLOR, start_color, NO_WINDOW, "", 0, 0),
    SHAPE(COLOR, use_default_colors, NO_WINDOW, "", 0, 0),
    SHAPE(COLOR, init_pair, NO_WINDOW, "pkk", 3, 0),
    SHAPE(COLOR, color_set, W, "p0", 5, 0),

    SHAPE(OPTION, clearok, WINDOW, "b", 3, 0),
    SHAPE(OPTION, idlok, WINDOW, "b", 10, 0),
    SHAPE(OPTION, idcok, WINDOW, "b", 3, 0),
    SHAPE(OPTION, immedok, WINDOW, "b", 3, NOT_FOR_PADS),
    SHAPE(OPTION, leaveok, WINDOW, "b", 3, 0),
    SHAPE(OPTION, nl, NO_WINDOW, "", 1, 0),
    SHAPE(OPTION, nonl, NO_WINDOW, "", 1, 0),
    SHAPE(OPTION, curs_set, NO_WINDOW, "#", 1, 0),
    SHAPE(OPTION, is_cleared, WINDOW, "", 1, 0),
    SHAPE(OPTION, is_idlok, WINDOW, "", 1, 0),
    SHAPE(OPTION, is_idcok, WINDOW, "", 1, 0),
    SHAPE(OPTION, is_leaveok, WINDOW, "", 1, 0),
    SHAPE(OPTION, is_scrollok, WINDOW, "", 1, 0),

    SHAPE(SUBWINDOW, subwin, WINDOW, "####", 6, CREATES | NOT_FOR_PADS),
    SHAPE(SUBWINDOW, derwin, WINDOW, "####", 8, CREATES | NOT_FOR_PADS),
    SHAPE(SUBWINDOW, mvderwin, WINDOW, "##", 4, 0),
    SHAPE(SUBWINDOW, syncok, WINDOW, "b", 3, 0),
    SHAPE(SUBWINDOW, wsyncup, WINDOW, "", 2, 0),
    SHAPE(SUBWINDOW, wsyncdown, WINDOW, "", 2, 0),
    SHAPE(SUBWINDOW, wcursyncup, WINDOW, "", 2, 0),
    SHAPE(SUBWINDOW, getparyx, WINDOW, "P", 1, 0),

    SHAPE(PAD, newpad, NO_WINDOW, "##", 12, CREATES),
    SHAPE(PAD, subpad, WINDOW, "####", 8, CREATES | FOR_PADS),
    SHAPE(PAD, pechochar, WINDOW, "c", 5, SHOWS | FOR_PADS),
    SHAPE(PAD, pecho_wchar, WINDOW, "C", 3, SHOWS | FOR_PADS),

    SHAPE(GEOMETRY, mvwin, WINDOW, "##", 6, 0),
    SHAPE(GEOMETRY, wresize, WINDOW, "##", 6, 0),
    SHAPE(GEOMETRY, getbegyx, WINDOW, "P", 1, 0),
    SHAPE(GEOMETRY, getmaxyx, WINDOW, "P", 2, 0),

    SHAPE(COPY, overlay, WINDOW, "w", 5, 0),
    SHAPE(COPY, overwrite, WINDOW, "w", 5, 0),
    SHAPE(COPY, copywin, WINDOW, "w######b", 8, 0),

    SHAPE(TOUCH, touchwin, WINDOW, "", 8, 0),
    SHAPE(TOUCH, untouchwin, WINDOW, "", 2, 0),
    SHAPE(TOUCH, touchline, WINDOW, "yn", 3, 0),
    SHAPE(TOUCH, wtouchln, WINDOW, "ynb", 3, 0),
    SHAPE(TOUCH, is_linetouched, WINDOW, "y", 2, 0),
    SHAPE(TOUCH, is_wintouched, WINDOW, "", 2, 0),
    SHAPE(TOUCH, redrawwin, WINDOW, "", 2, NOT_FOR_PADS),
    SHAPE(TOUCH, wredrawln, WINDOW, "yn", 2, NOT_FOR_PADS),

    SHAPE(READ, inch, MV, "", 5, 0),
    SHAPE(READ, in_wch, MV, "E", 4, 0),
    SHAPE(READ, instr, MV, "o", 1, 0),
    SHAPE(READ, innstr, MV, "on", 3, 0),
    SHAPE(READ, inwstr, MV, "O", 1, 0),
    SHAPE(READ, innwstr, MV, "On", 2, 0),
    SHAPE(READ, inchstr, MV, "i", 1, 0),
    SHAPE(READ, inchnstr, MV, "in", 2, 0),
    SHAPE(READ, in_wchstr, MV, "I", 1, 0),
    SHAPE(READ, in_wchnstr, MV, "In", 1, 0),
};
const size_t vtp_shape_count = G_N_ELEMENTS(vtp_shapes);

const struct vtp_shape *vtp_shape_named(const char *name)
{
    for (size_t i = 0; i < vtp_shape_count; i++)
        if (strcmp(vtp_shapes[i].name, name) == 0)
            return &vtp_shapes[i];
    g_assert_not_reached();
}
