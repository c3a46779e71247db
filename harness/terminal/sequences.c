#include "terminal/sequences.h"

#include "terminal/editing.h"
#include "terminal/effect_log.h"
#include "terminal/glyphs.h"
#include "terminal/kitty_flags.h"
#include "terminal/margins.h"
#include "terminal/motion.h"
#include "terminal/osc.h"
#include "terminal/rectangles.h"
#include "terminal/replies.h"
#include "terminal/reset.h"
#include "terminal/settings.h"
#include "terminal/sgr.h"
#include "terminal/unimplemented.h"
#include "terminal/window_ops.h"

#define C0(byte) VTP_TOKEN_KEY(VTP_TOKEN_CONTROL, 0, 0, byte)
#define ESC(final) VTP_TOKEN_KEY(VTP_TOKEN_ESC, 0, 0, final)
#define ESC2(intermediate, final) VTP_TOKEN_KEY(VTP_TOKEN_ESC, 0, intermediate, final)
#define CSI(final) VTP_TOKEN_KEY(VTP_TOKEN_CSI, 0, 0, final)
#define CSI2(intermediate, final) VTP_TOKEN_KEY(VTP_TOKEN_CSI, 0, intermediate, final)
#define PRIVATE(leader, final) VTP_TOKEN_KEY(VTP_TOKEN_CSI, leader, 0, final)
#define STRING(introducer) VTP_TOKEN_KEY(VTP_TOKEN_STRING, 0, 0, introducer)
#define ANY 0 /* as the final byte of a designation */

#define ROW(key_, flags_, handler_, name_, meaning_)                                               \
    {                                                                                              \
        .key = (key_), .flags = (flags_), .handler = (handler_), .name = (name_),                  \
        .meaning = (meaning_)                                                                      \
    }

static bool ignore(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)terminal;
    (void)token;
    return true;
}

static bool ring(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    vtp_effect_log_event(terminal, VTP_EFFECT_BELL, 0);
    return true;
}

/* The entries for screen and tmux flash with a sequence that xterm does not know: log both. */
static bool foreign_flash(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    vtp_effect_log_event(terminal, VTP_EFFECT_FLASH, 0);
    return false;
}

/* Searched from the top, so the commonest come first. */
static const struct vtp_sequence sequences[] = {
    ROW(CSI('m'), 0, vtp_sgr_apply, "SGR", "%s"),
    ROW(C0('\r'), VTP_ENDS_WRAP, vtp_motion_return, "CR", "to the start of the row"),
    ROW(C0('\n'), VTP_ENDS_WRAP, vtp_motion_line_feed, "LF", "down, or scroll up"),
    ROW(CSI('H'), VTP_ENDS_WRAP, vtp_motion_position, "CUP", "cursor to %1,%2"),
    ROW(CSI('K'), 0, vtp_editing_erase_line, "EL",
        "erase %ato the end of the row|to the start of the row|the row;"),
    ROW(ESC2('(', ANY), 0, vtp_settings_designate, "SCS", "G0 is %c"),
    ROW(C0('\b'), VTP_ENDS_WRAP, vtp_motion_left, "BS", "left 1"),
    ROW(C0('\t'), 0, vtp_motion_tab, "HT", "to the next tab stop"),
    ROW(CSI('C'), VTP_ENDS_WRAP, vtp_motion_right, "CUF", "right %n"),
    ROW(CSI('G'), VTP_ENDS_WRAP, vtp_motion_column, "CHA", "to column %1"),
    ROW(CSI('d'), VTP_ENDS_WRAP, vtp_motion_row, "VPA", "to row %1"),
    ROW(CSI('A'), VTP_ENDS_WRAP, vtp_motion_up, "CUU", "up %n"),
    ROW(CSI('B'), VTP_ENDS_WRAP, vtp_motion_down, "CUD", "down %n"),
    ROW(CSI('D'), VTP_ENDS_WRAP, vtp_motion_left, "CUB", "left %n"),
    ROW(CSI('X'), VTP_ENDS_WRAP, vtp_editing_pass_on, "ECH", "erase %n cell%+"),
    ROW(CSI('b'), VTP_IS_TEXT, vtp_glyphs_repeat, "REP", "repeat the last character %n time%+"),
    ROW(PRIVATE('?', 'h'), 0, vtp_settings_set_modes, "DECSET", "%m on"),
    ROW(PRIVATE('?', 'l'), 0, vtp_settings_set_modes, "DECRST", "%m off"),
    ROW(C0('\0'), 0, ignore, "NUL", "padding"),
    ROW(C0('\016'), 0, vtp_settings_shift, "SO", "use G1"),
    ROW(C0('\017'), 0, vtp_settings_shift, "SI", "use G0"),

    /* Editing and scrolling */
    ROW(CSI('J'), 0, vtp_editing_erase_display, "ED",
        "erase %ato the end of the screen|to the start of the screen|the screen|the scrollback;"),
    ROW(CSI('L'), 0, vtp_editing_lines, "IL", "insert %n line%+"),
    ROW(CSI('M'), 0, vtp_editing_lines, "DL", "delete %n line%+"),
    ROW(CSI('@'), 0, vtp_editing_characters, "ICH", "insert %n cell%+"),
    ROW(CSI('P'), 0, vtp_editing_characters, "DCH", "delete %n cell%+"),
    ROW(CSI('S'), 0, vtp_editing_pass_on, "SU", "scroll up %n"),
    ROW(CSI('T'), 0, vtp_editing_scroll_down, "SD", "scroll down %n"),
    ROW(CSI('r'), 0, vtp_margins_set_rows, "DECSTBM", "scrolling region %r"),
    ROW(CSI('s'), 0, vtp_margins_set_sides, "SCOSC or DECSLRM",
        "save the cursor, or set side margins %r"),
    ROW(ESC('D'), VTP_ENDS_WRAP, vtp_motion_index, "IND", "down, or scroll up"),
    ROW(ESC('M'), VTP_ENDS_WRAP, vtp_motion_reverse_index, "RI", "up, or scroll down"),
    ROW(ESC('E'), VTP_ENDS_WRAP, vtp_motion_new_line, "NEL", "to the start of the next row"),
    ROW(C0('\v'), VTP_ENDS_WRAP, vtp_motion_line_feed, "VT", "down, or scroll up"),
    ROW(C0('\f'), VTP_ENDS_WRAP, vtp_motion_line_feed, "FF", "down, or scroll up"),
    ROW(PRIVATE('?', 'J'), 0, vtp_editing_erase_display, "DECSED", "selective erase in the screen"),
    ROW(PRIVATE('?', 'K'), 0, vtp_editing_erase_line, "DECSEL", "selective erase in the row"),
    ROW(CSI2(' ', '@'), 0, vtp_editing_scroll_sideways, "SL", "scroll left %n"),
    ROW(CSI2(' ', 'A'), 0, vtp_editing_scroll_sideways, "SR", "scroll right %n"),
    ROW(CSI2('\'', '}'), 0, vtp_editing_columns, "DECIC", "insert %n column%+"),
    ROW(CSI2('\'', '~'), 0, vtp_editing_columns, "DECDC", "delete %n column%+"),
    ROW(ESC('l'), 0, vtp_margins_lock_memory, "memory lock", "rows above the cursor stay"),
    ROW(ESC('m'), 0, vtp_margins_lock_memory, "memory unlock", "all rows scroll"),
    ROW(ESC2('#', '8'), VTP_ENDS_WRAP, vtp_glyphs_alignment_pattern, "DECALN",
        "fill the screen with E"),
    ROW(ESC('6'), 0, vtp_editing_index_sideways, "DECBI", "left, or scroll right"),
    ROW(ESC('9'), 0, vtp_editing_index_sideways, "DECFI", "right, or scroll left"),
    ROW(CSI2('"', 'q'), 0, vtp_settings_protect, "DECSCA", "protection %aoff|on|off;"),
    ROW(ESC('V'), 0, vtp_settings_guard, "SPA", "start a guarded area"),
    ROW(ESC('W'), 0, vtp_settings_guard, "EPA", "end a guarded area"),

    /* Rectangles */
    ROW(CSI2('$', 'x'), 0, vtp_rectangles_fill, "DECFRA", "fill a rectangle with character %p"),
    ROW(CSI2('$', 'z'), 0, vtp_rectangles_erase, "DECERA", "erase a rectangle from %1,%2"),
    ROW(CSI2('$', '{'), 0, vtp_rectangles_erase_unprotected, "DECSERA",
        "selective erase in a rectangle from %1,%2"),
    ROW(CSI2('$', 'v'), 0, vtp_rectangles_copy, "DECCRA", "copy a rectangle from %1,%2"),
    ROW(CSI2('$', 'r'), 0, vtp_rectangles_change_attributes, "DECCARA",
        "set attributes from %1,%2"),
    ROW(CSI2('$', 't'), 0, vtp_rectangles_change_attributes, "DECRARA",
        "reverse attributes from %1,%2"),
    ROW(CSI2('*', 'x'), 0, vtp_rectangles_set_extent, "DECSACE",
        "change attributes in a %arun|run|rectangle;"),

    /* More motion */
    ROW(CSI('f'), VTP_ENDS_WRAP, vtp_motion_position, "HVP", "cursor to %1,%2"),
    ROW(CSI('`'), VTP_ENDS_WRAP, vtp_motion_column, "HPA", "to column %1"),
    ROW(CSI('a'), VTP_ENDS_WRAP, vtp_motion_column, "HPR", "right %n"),
    ROW(CSI('e'), VTP_ENDS_WRAP, vtp_motion_row, "VPR", "down %n"),
    ROW(CSI('E'), VTP_ENDS_WRAP, vtp_motion_next_line, "CNL", "down %n, to the start of the row"),
    ROW(CSI('F'), VTP_ENDS_WRAP, vtp_motion_previous_line, "CPL", "up %n, to the start of the row"),
    ROW(CSI('I'), 0, vtp_motion_tab, "CHT", "forward %n tab stop%+"),
    ROW(CSI('Z'), 0, vtp_motion_back_tab, "CBT", "back %n tab stop%+"),
    ROW(ESC('H'), 0, vtp_motion_set_tab, "HTS", "set a tab stop"),
    ROW(CSI('g'), 0, vtp_motion_clear_tab, "TBC", "clear %athis tab stop|||all tab stops;"),
    ROW(ESC('7'), 0, vtp_settings_save_cursor, "DECSC", "save the cursor"),
    ROW(ESC('8'), 0, vtp_settings_restore_cursor, "DECRC", "restore the cursor"),
    ROW(CSI('u'), 0, vtp_settings_restore_cursor, "SCORC", "restore the cursor"),

    /* Settings */
    ROW(CSI('h'), 0, vtp_settings_set_modes, "SM", "%m on"),
    ROW(CSI('l'), 0, vtp_settings_set_modes, "RM", "%m off"),
    ROW(PRIVATE('?', 's'), 0, vtp_settings_save_modes, "XTSAVE", "save %m"),
    ROW(PRIVATE('?', 'r'), 0, vtp_settings_restore_modes, "XTRESTORE", "restore %m"),
    ROW(ESC('='), 0, vtp_settings_keypad, "DECKPAM", "application keypad on"),
    ROW(ESC('>'), 0, vtp_settings_keypad, "DECKPNM", "application keypad off"),
    ROW(PRIVATE('>', 'm'), 0, vtp_settings_key_modifiers, "XTMODKEYS",
        "how modified keys are sent"),
    ROW(PRIVATE('>', 'n'), 0, vtp_settings_key_modifiers, "XTMODKEYS", "disable key option %p"),
    ROW(CSI2(' ', 'q'), 0, vtp_settings_cursor_shape, "DECSCUSR",
        "%adefault|blinking block|block|blinking underline|underline|blinking bar|bar; cursor"),
    ROW(PRIVATE('?', 'c'), 0, vtp_settings_cursor_size, "Linux console", "cursor size %p"),
    ROW(ESC2(')', ANY), 0, vtp_settings_designate, "SCS", "G1 is %c"),
    ROW(ESC2('*', ANY), 0, vtp_settings_designate, "SCS", "G2 is %c"),
    ROW(ESC2('+', ANY), 0, vtp_settings_designate, "SCS", "G3 is %c"),
    ROW(ESC('n'), 0, vtp_settings_shift, "LS2", "use G2"),
    ROW(ESC('o'), 0, vtp_settings_shift, "LS3", "use G3"),
    ROW(ESC('N'), 0, vtp_settings_shift, "SS2", "use G2 for one character"),
    ROW(ESC('O'), 0, vtp_settings_shift, "SS3", "use G3 for one character"),
    ROW(CSI2('!', 'p'), 0, vtp_reset_soft, "DECSTR", "soft reset"),
    ROW(ESC('c'), 0, vtp_reset_hard, "RIS", "full reset"),
    ROW(STRING(']'), 0, vtp_osc_apply, "OSC", "title, colours or clipboard"),
    ROW(C0('\a'), 0, ring, "BEL", "ring"),
    ROW(ESC('g'), 0, foreign_flash, "GNU screen", "flash"),

    /* Queries */
    ROW(CSI('c'), 0, vtp_replies_attributes, "DA1", "ask for the terminal's features"),
    ROW(ESC('Z'), 0, vtp_replies_attributes, "DECID", "ask for the terminal's features"),
    ROW(PRIVATE('>', 'c'), 0, vtp_replies_attributes, "DA2", "ask for the terminal's type"),
    ROW(PRIVATE('=', 'c'), 0, vtp_replies_attributes, "DA3",
        "ask for the terminal's serial number"),
    ROW(PRIVATE('>', 'q'), 0, vtp_replies_version, "XTVERSION", "ask for the terminal's version"),
    ROW(CSI('n'), 0, vtp_replies_status, "DSR", "ask for the %a|||||status|cursor's position;"),
    ROW(PRIVATE('?', 'n'), 0, vtp_replies_status, "DECDSR", "ask for report %p"),
    ROW(CSI2('$', 'p'), 0, vtp_replies_mode, "DECRQM", "ask about %m"),
    ROW(VTP_TOKEN_KEY(VTP_TOKEN_CSI, '?', '$', 'p'), 0, vtp_replies_mode, "DECRQM", "ask about %m"),
    ROW(PRIVATE('?', 'm'), 0, vtp_replies_key_modifiers, "XTQMODKEYS", "ask for key option %p"),
    ROW(CSI2('*', 'y'), 0, vtp_rectangles_report_checksum, "DECRQCRA", "ask for a checksum"),
    ROW(CSI('t'), 0, vtp_window_operate, "XTWINOPS", "window operation %p"),
    ROW(STRING('P'), 0, vtp_replies_device_string, "DCS", "device control string"),

    /* These count as unknown unless the terminal has kitty's keyboard. */
    ROW(PRIVATE('>', 'u'), 0, vtp_kitty_flags_change, "kitty", "push keyboard flags %p"),
    ROW(PRIVATE('<', 'u'), 0, vtp_kitty_flags_change, "kitty", "pop keyboard flags"),
    ROW(PRIVATE('=', 'u'), 0, vtp_kitty_flags_change, "kitty", "set keyboard flags %p"),
    ROW(PRIVATE('?', 'u'), 0, vtp_kitty_flags_report, "kitty", "ask for the keyboard flags"),

    /* These change nothing that can be observed. */
    ROW(C0('\177'), 0, ignore, "DEL", "padding"),
    ROW(ESC('\\'), 0, ignore, "ST", "end of a string"),
    ROW(CSI('q'), 0, ignore, "DECLL", "keyboard lights"),
    ROW(ESC('<'), 0, ignore, "DECANM", "leave VT52 mode"),
    ROW(ESC2(' ', 'F'), 0, vtp_unimplemented_reply_form, "S7C1T", "reply with seven-bit controls"),
    ROW(ESC2('#', '5'), 0, ignore, "DECSWL", "single-width row"),

    /* These are not carried out. They are logged as unknown, but reports can name them. */
    ROW(ESC2(' ', 'G'), 0, vtp_unimplemented_reply_form, "S8C1T", "reply with eight-bit controls"),
    ROW(ESC2('#', '3'), 0, NULL, "DECDHL", "double-height row, top"),
    ROW(ESC2('#', '4'), 0, NULL, "DECDHL", "double-height row, bottom"),
    ROW(ESC2('#', '6'), 0, NULL, "DECDWL", "double-width row"),
    ROW(CSI('i'), 0, NULL, "MC", "printer control"),
    ROW(CSI2('"', 'p'), 0, NULL, "DECSCL", "conformance level"),
    ROW(STRING('_'), 0, NULL, "APC", "application program command"),
    ROW(STRING('^'), 0, NULL, "PM", "privacy message"),
    ROW(STRING('X'), 0, NULL, "SOS", "string"),
};

const struct vtp_sequence *vtp_sequence_find(const struct vtp_token *token)
{
    bool designates =
        token->kind == VTP_TOKEN_ESC && token->intermediate >= '(' && token->intermediate <= '+';
    uint32_t key = VTP_TOKEN_KEY(token->kind, token->leader, token->intermediate,
                                 designates ? (uint32_t)ANY : token->final);
    for (size_t i = 0; i < G_N_ELEMENTS(sequences); i++)
        if (sequences[i].key == key)
            return &sequences[i];
    return NULL;
}
