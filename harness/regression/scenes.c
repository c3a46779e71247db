/*
 * The steps of a scene stand between semicolons. A step is one of these:
 *
 *   name        a random call of that function, in any of its forms
 *   name(...)   this very statement, with $ for the present window and each # for a small number
 *   @name       another scene, or a step of scene.c
 *   a/b/c       one of these steps
 *
 * A step that ends in ? is played half the time, and one that ends in * up to five times. One that
 * the builds lack a function for is left out.
 */
#include "regression/scene.h"

const struct vtp_scene vtp_scenes[] = {
    /* Parts of other scenes, and of every program. */
    {"write", NULL, "addstr/addstr/addch/addwstr/add_wch/addnstr"},
    {"edit", NULL,
     "@write/@write/insch/delch/insstr/ins_wch/ins_wstr/clrtoeol/chgat/hline/vline/addchstr/"
     "add_wchstr/hline_set/vline_set"},
    {"move-lines", NULL,
     "scrl/scrl/scroll/insdelln/insdelln/insertln/deleteln/waddstr($, \"\\n\")"},
    {"pen", NULL, "attrset/attron/attroff/attr_set/color_set/attr_on/attr_off/standend"},
    {"background", NULL, "bkgd/bkgdset/bkgrnd/bkgrndset"},
    {"new-window", NULL, "newwin/newwin/newwin/derwin/subwin/newpad"},
    {"ground", NULL,
     "@make-room; @other/@other/@new-window?; @look?; @cover; @show?; @inside/@inside/@look; "
     "@look?"},
    {"look", NULL,
     "@pen/@pen/@pen/@background/@background/scrollok/scrollok/@region/syncok/immedok"},
    /* On a screen that is covered, the next refresh shows just which cells count as touched. */
    {"veil", NULL, "veil = newwin(0, 0, 0, 0); wbkgd(veil, '.'); wnoutrefresh(veil); delwin(veil)"},
    {"place", NULL, "move/move/@to-corner"},
    {"colors", NULL, "start_color(); use_default_colors()?; @palette; init_pair?"},
    {"read", NULL, "getch/getch/get_wch/get_wch/getnstr/getn_wstr/getstr/get_wstr/scanw"},
    {"mode", NULL, "cbreak/cbreak/raw/nocbreak/noraw/halfdelay/nl/nonl/echo/noecho/meta"},

    /* What makes an optimiser scroll, shift and erase. */
    {"scroll", "scrl",
     "scrollok($, TRUE); idlok($, TRUE)/idlok; @fill; @show; @region?; move; @move-lines*; "
     "@write?; @show; move; @move-lines; @show"},
    {"scroll-screen", "scrl",
     "@stdscr; scrollok($, TRUE); idlok($, TRUE); @background?; @fill; @show; @region?; move; "
     "@move-lines; @show; move; @move-lines; move; @move-lines; @edit?; @show"},
    {"overflow", "scrl",
     "scrollok; @region?; @to-corner; @write*; @cells; @to-corner; @edit; @show"},
    {"shift", "insch",
     "idcok?; @fill; @show; move; insch/insstr/delch/ins_wstr*; @show; "
     "move; wdelch($)*; @show; insstr; @show"},
    {"erase", "erase",
     "@fill; @show; @background?; move; clrtoeol/clrtobot/erase/@blanks/@blanks*; @show"},
    {"revise", "addstr", "@stdscr?; idcok?; @retype; @retype?"},
    {"corner", "addstr", "@stdscr?; @to-corner; @edit; @show; @to-corner; @edit; @show"},
    {"overwrite", "addstr", "@fill; @show?; @edit*; @cells; @show; @edit*; @cells; @show"},
    {"update", "refresh", "@optimised; doupdate?; @optimised; refresh?"},
    {"optimised", NULL,
     "@scroll-screen/@scroll-screen/@scroll/@shift/@erase/@revise/@corner/@runs/@pens/"
     "@backgrounds/@recolor/@overlap"},
    {"repeats", "addstr", "@again*; @again*; @insist?"},
    {"long", "printw", "@long-text/@long-line/@long-line/@again"},
    {"runs", "hline", "@pen?; hline/hline_set/vline/box/box_set/@blanks*; @show"},
    {"bytes", "addch", "move?; @bytes-of-one; @bytes-of-one?; @cells"},
    {"pens", "attron", "@pen; @write; @pen; @write; @show; @pen; @edit; @pen; @edit; @show"},
    {"backgrounds", "bkgd",
     "@background; @pen?; @edit*; @background; @cells; @edit/@move-lines/erase/clrtobot/box*; "
     "@cells; @show"},
    {"recolor", "init_pair",
     "color_set; @write; @show; "
     "init_pair/init_extended_pair/init_color/init_extended_color/assume_default_colors*; "
     "pair_content; color_content; @show"},
    {"read-back", "inch",
     "@fill?; @pen?; @edit*; innstr/innwstr/inchnstr/in_wchnstr/instr/inwstr/inchstr/in_wchstr*; "
     "in_wch; wadd_wch($, &cell); win_wchnstr($, cells, #); move; wadd_wchstr($, cells); @cells"},

    /* Windows that share cells, or a place on the screen. */
    {"family", "derwin",
     "@fill?; @show?; derwin/subwin; syncok?; derwin?; @edit/@move-lines*; "
     "wsyncup/wcursyncup/mvderwin/wresize/mvwin?; @show?; @parent; @edit?; "
     "wresize/mvwin/@move-lines/wsyncdown?; @show; @all-cells"},
    {"pad", "newpad",
     "newpad; @fill; @show; subpad?; @edit*; @show; pechochar/pecho_wchar*; @parent?; @show"},
    {"overlap", "newwin",
     "@fill?; @show; newwin; @fill/box; @show; mvwin?; @other; touchwin?; "
     "@edit?; @show"},
    {"copy", "copywin",
     "@fill; @new-window; @background?; @fill/@edit; @other?; overlay/overwrite/copywin*; "
     "@all-cells"},
    {"duplicate", "dupwin",
     "@pen?; @background?; @region?; scrollok/keypad/leaveok/idlok/immedok/timeout/syncok*; "
     "@edit*; dupwin; @cells; @edit; @show"},
    {"grow", "wresize",
     "@background?; @fill; @region?; @to-corner?; wresize; @cells; @edit; @show"},
    {"huge", "wresize",
     "thin = newwin(1, 1, 0, 0); wresize(thin, 1, 32764 + #)/wresize(thin, 32764 + #, 1)/"
     "thin = newpad(1, 32764 + #)/thin = newwin(1, 32764 + #, 0, 0)/mvwin(thin, 0, 32764 + #); "
     "getmaxyx(thin, y, x); delwin(thin)"},
    {"touch", "touchwin",
     "@fill; @show; @edit*; untouchwin/wtouchln/touchline/wredrawln/redrawwin*; @show"},
    {"physical", "touchwin",
     "@edit; @show; wrefresh(curscr)/clearok(curscr, TRUE)/redrawwin(curscr)/"
     "overwrite(curscr, $)*; @show"},

    /* The terminal and the keyboard. */
    {"resize", "resizeterm",
     "@new-window*; @fill; @show; @sigwinch/resizeterm/resize_term; getch?; @all-cells; @edit; "
     "@show-all"},
    {"suspend", "endwin",
     "@mode*; keypad?; curs_set?; @pen; @write; @show; endwin; "
     "@mode/@write/@sigwinch?; @show"},
    {"stop", "endwin",
     "@mode*; keypad?; curs_set?; mousemask?; @pen; @write; @show?; endwin?; "
     "raise(SIGTSTP)/raise(SIGTSTP)/raise(SIGWINCH)/raise(SIGCONT); @write; @show; getch?"},
    {"outside", "endwin", "@show; endwin(); @any*; isendwin(); @show"},
    {"motion", "mvcur", "@show; mvcur*; move; @show; leaveok?; setsyx; doupdate; getsyx"},
    {"modes", "cbreak",
     "@mode*; def_prog_mode/savetty/def_shell_mode?; @mode*; "
     "reset_prog_mode/resetty/reset_shell_mode/endwin?; @read"},
    {"raw", "raw", "@signal-keys; noraw/cbreak/endwin?"},
    {"save", "savetty",
     "savetty/def_prog_mode/def_shell_mode; "
     "@new-window/@palette/init_pair/init_color/@mode/curs_set/@sigwinch/delwin/keypad*; "
     "resetty/reset_prog_mode/reset_shell_mode; pair_content; @pen; @write; @show"},
    {"keys", "getch", "cbreak/raw; keypad($, TRUE); echo/noecho?; @read*; flushinp?"},
    {"typing", "getch",
     "echo; keypad?; scrollok?; @mode?; move/@to-corner; @read; @cells; @read; @cells"},
    {"cooked", "getch",
     "nocbreak()/nocbreak()/noraw(); echo/noecho/nonl/keypad?; @edited-line/@edited-line/@flood"},
    {"long-input", "getch", "@mode?; noecho?; @flood?"},
    {"waits", "timeout", "cbreak()/raw()/@mode; keypad; @timeout; @timeout?"},
    {"waiting-read", "getch", "cbreak(); keypad($, TRUE); @timeout"},
    {"interrupted", "getch",
     "cbreak()/raw()/@mode; keypad?; resizeterm/resizeterm/keypad; @interrupted-read; @read?; "
     "@show"},
    {"interrupted-resize", "resizeterm", "@interrupted"},
    {"typeahead", "typeahead",
     "typeahead?; cbreak?; @fill; @type; @show; @mode/flushinp/endwin/intrflush?; @show"},
    {"push-back", "ungetch", "@flush; ungetch/unget_wch*; flushinp/@mode/keypad?; getch/get_wch*"},
    {"own-keys", "define_key",
     "cbreak; keypad($, TRUE); define_key(\"\\ex\", KEY_F(#))/define_key/keyok*; "
     "key_defined(\"\\ex\"); has_key; getch*"},
    {"rebind", "define_key",
     "keypad($, TRUE); define_key/define_key/keyok/keyok(KEY_F(#), FALSE)/keyok(KEY_F(#), TRUE)/"
     "define_key(NULL, KEY_F(#))/define_key(\"\\eO\", KEY_F(#))*; key_defined; "
     "keybound(KEY_F(#), 0); keybound(KEY_F(#), 1); keybound; has_key(KEY_F(#)); @read"},
    {"labels", "slk_set",
     "slk_set/slk_wset*; slk_attron/slk_attrset/slk_color/slk_attr_set?; slk_refresh; slk_label; "
     "slk_clear/slk_touch/slk_set/@sigwinch/endwin?; slk_restore/slk_noutrefresh; @show"},
    {"label-clicks", "slk_set",
     "slk_set?; slk_refresh; cbreak(); keypad($, TRUE); mousemask(ALL_MOUSE_EVENTS, NULL); @mouse; "
     "@mouse"},
    {"window-file", "putwin",
     "@pen?; @background?; @region?; scrollok/keypad/leaveok/timeout?; @fill?; "
     "attr_set/color_set/@pen; @edit*; "
     "putwin; getwin; @cells; @show"},
    {"screen-file", "scr_dump",
     "@pen; @edit*; @show; scr_dump; @edit/erase/endwin/@sigwinch*; @show?; "
     "scr_restore/scr_init/scr_set; doupdate; @show"},
    {"pairs", "alloc_pair",
     "init_pair/init_extended_pair/alloc_pair/alloc_pair*; free_pair/reset_color_pairs?; "
     "init_pair(#, 1, 2)/alloc_pair(1, 2); init_pair/free_pair?; find_pair(1, 2); "
     "find_pair/alloc_pair*; extended_pair_content"},
    {"all-pairs", "alloc_pair", "@many-pairs; alloc_pair*; find_pair*; color_set; @write; @show"},

    {"clicks", "getmouse",
     "cbreak; keypad($, TRUE); mousemask/mousemask/mousemask(ALL_MOUSE_EVENTS, "
     "NULL)/mousemask(ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION, NULL); @mouse; getmouse?; "
     "flushinp/endwin/mousemask?; @mouse; @mouse?"},
    {"own-mask", "mouse_set",
     "cbreak(); keypad($, TRUE); mouse_set/mouse_on/mouse_on(ALL_MOUSE_EVENTS)*; mouse_off?; "
     "@mouse; @mouse"},
    {"own-looks", "PDC_set_bold",
     "PDC_set_bold/PDC_set_blink/PDC_set_line_color*; @pen; @write; @pen; @write; @show; "
     "PDC_set_bold/PDC_set_blink/PDC_set_line_color; termattrs; @show"},
    {"pointer", "wenclose", "@new-window; @show; mvwin?; wenclose*; mouse_trafo*"},
    {"own-clicks", "getmouse", "@flush; mousemask?; ungetmouse*; getch; getmouse*"},
    {"deck", "new_panel",
     "@panel; @panel; @panel?; update_panels; doupdate; @shuffle; @shuffle; @shuffle; panel_above; "
     "panel_below"},
    {"panel", NULL, "newwin; @fill/box; new_panel"},
    {"shuffle", NULL,
     "top_panel/bottom_panel/hide_panel/show_panel/move_panel/del_panel/replace_panel/@other*; "
     "@edit?; update_panels; @all-cells?; doupdate"},

    /* The process that the screen lives in. */
    {"handlers", NULL,
     "signal(SIGWINCH, SIG_IGN)/signal(SIGWINCH, count_signal)/signal(SIGTSTP, SIG_IGN)/"
     "signal(SIGTSTP, count_signal)/signal(SIGINT, count_signal)/signal(SIGTERM, SIG_IGN)*"},
    {"signals", NULL,
     "@sigwinch; raise(SIGTSTP)?; getch; signals_counted(); @show; endwin?; @ask-handlers"},
    {"ask-handlers", NULL,
     "signal(SIGWINCH, SIG_IGN); signal(SIGTSTP, SIG_IGN); signal(SIGINT, SIG_IGN); "
     "signal(SIGTERM, SIG_IGN); signal(SIGCONT, SIG_IGN)"},
    {"typed-file", NULL, "@flush; fputs(\"ab\\eOA 12\\n\", typed)?; rewind(typed); @no-keyboard"},
    {"input-from-file", NULL, "@typed-file; dup2(fileno(typed), 0)"},
    {"output-to-file", NULL, "dup2(1, 2)/dup2(1, 2)/fflush(stdout); dup2(fileno(written), 1)"},
    {"lost-input", NULL,
     "@mode?; @flush; close(0)/@input-from-file; @no-keyboard; @mode?; @timeout/@read; @write; "
     "@show; endwin?"},
    {"other-locale", NULL, "setlocale(LC_ALL, \"C\")/setlocale(LC_CTYPE, \"C.UTF-8\")"},

    /* These change the screen or the terminal, and open or end a program. */
    {"terminal-alone", NULL,
     "setupterm(NULL, 1, &status)/setupterm(NULL, 1, &status)/@termcap; @ask*; @ask*"},
    {"termcap", NULL,
     "tgetent; tgetstr(\"me\", NULL); tgetstr*; tgetstr*; area_used(); tgetflag*; tgetnum*"},
    {"area", "tgetstr", "@fill-area; area_used()"},
    {"delays", NULL,
     "tputs*; putp*; tputs(tigetstr(\"flash\"), 1, putchar)?; napms; delay_output?"},
    {"end", NULL, "endwin(); endwin()?; @ask-handlers?"},
    {"restart", NULL, "endwin()?; slk_init(0)?; initscr(); @write; @show; endwin()"},
    {"arrive", NULL, "@who; slk_set(1, \"a\", 0); slk_refresh?; @any*; @write; @show"},
    {"terminal-after-screen", NULL,
     "@forget; @mode?; endwin?; @second-terminal/@second-terminal/@given-entry; @given-entry?"},
    {"second-terminal", NULL,
     "before = cur_term; setupterm/setupterm/setupterm/@termcap/restartterm/setterm; "
     "after = cur_term; @who; @ask*; set_curterm(before); @who; @ask*; @other-terminal?"},
    {"other-terminal", NULL,
     "set_curterm(after)/del_curterm(after)/@termcap/setupterm; @who; @ask*; set_curterm(before)"},
    {"who", NULL,
     "longname; termname; tigetnum(\"cols\"); tigetstr(\"el\"); has_il; termattrs; baudrate"},
    {"ask", NULL,
     "tigetstr/tigetnum/tigetflag/tgetstr/tgetnum/tgetflag/tparm/tiparm/tgoto/tputs/putp/"
     "vidattr/vidputs/vid_attr/longname/termname/fflush(stdout)"},
};

const size_t vtp_scene_count = G_N_ELEMENTS(vtp_scenes);
