#include "terminal/sequences.h"

#include "terminal/editing.h"
#include "terminal/effect_log.h"
#include "terminal/glyphs.h"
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

static bool accept(struct vtp_terminal *terminal, const struct vtp_token *token)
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
    {CSI('m'), 0, vtp_sgr_apply, "SGR", "%s"},
    {C0('\r'), VTP_ENDS_WRAP, vtp_motion_return, "CR", "to the start of the row"},
    {C0('\n'), VTP_ENDS_WRAP, vtp_motion_line_feed, "LF", "down, or scroll up"},
    {CSI('H'), VTP_ENDS_WRAP, vtp_motion_position, "CUP", "cursor to %1,%2"},
    {CSI('K'), 0, vtp_editing_erase_line, "EL",
     "erase %ato the end of the row|to the start of the row|the row;"},
    {ESC2('(', ANY), 0, vtp_settings_designate, "SCS", "G0 is %c"},
    {C0('\b'), VTP_ENDS_WRAP, vtp_motion_left, "BS", "left 1"},
    {C0('\t'), 0, vtp_motion_tab, "HT", "to the next tab stop"},
    {CSI('C'), VTP_ENDS_WRAP, vtp_motion_right, "CUF", "right %n"},
    {CSI('G'), VTP_ENDS_WRAP, vtp_motion_column, "CHA", "to column %1"},
    {CSI('d'), VTP_ENDS_WRAP, vtp_motion_row, "VPA", "to row %1"},
    {CSI('A'), VTP_ENDS_WRAP, vtp_motion_up, "CUU", "up %n"},
    {CSI('B'), VTP_ENDS_WRAP, vtp_motion_down, "CUD", "down %n"},
    {CSI('D'), VTP_ENDS_WRAP, vtp_motion_left, "CUB", "left %n"},
    {CSI('X'), VTP_ENDS_WRAP, vtp_editing_pass_on, "ECH", "erase %n cell%+"},
    {CSI('b'), VTP_IS_TEXT, vtp_glyphs_repeat, "REP", "repeat the last character %n time%+"},
    {PRIVATE('?', 'h'), 0, vtp_settings_set_modes, "DECSET", "%m on"},
    {PRIVATE('?', 'l'), 0, vtp_settings_set_modes, "DECRST", "%m off"},
    {C0('\0'), 0, accept, "NUL", "padding"},
    {C0('\016'), 0, vtp_settings_shift, "SO", "use G1"},
    {C0('\017'), 0, vtp_settings_shift, "SI", "use G0"},

    /* Editing and scrolling */
    {CSI('J'), 0, vtp_editing_erase_display, "ED",
     "erase %ato the end of the screen|to the start of the screen|the screen|the scrollback;"},
    {CSI('L'), 0, vtp_editing_lines, "IL", "insert %n line%+"},
    {CSI('M'), 0, vtp_editing_lines, "DL", "delete %n line%+"},
    {CSI('@'), 0, vtp_editing_characters, "ICH", "insert %n cell%+"},
    {CSI('P'), 0, vtp_editing_characters, "DCH", "delete %n cell%+"},
    {CSI('S'), 0, vtp_editing_pass_on, "SU", "scroll up %n"},
    {CSI('T'), 0, vtp_editing_scroll_down, "SD", "scroll down %n"},
    {CSI('r'), 0, vtp_margins_set_rows, "DECSTBM", "scrolling region %r"},
    {CSI('s'), 0, vtp_margins_set_sides, "SCOSC or DECSLRM",
     "save the cursor, or set side margins %r"},
    {ESC('D'), VTP_ENDS_WRAP, vtp_motion_index, "IND", "down, or scroll up"},
    {ESC('M'), VTP_ENDS_WRAP, vtp_motion_reverse_index, "RI", "up, or scroll down"},
    {ESC('E'), VTP_ENDS_WRAP, vtp_motion_new_line, "NEL", "to the start of the next row"},
    {C0('\v'), VTP_ENDS_WRAP, vtp_motion_line_feed, "VT", "down, or scroll up"},
    {C0('\f'), VTP_ENDS_WRAP, vtp_motion_line_feed, "FF", "down, or scroll up"},
    {PRIVATE('?', 'J'), 0, vtp_editing_erase_display, "DECSED", "selective erase in the screen"},
    {PRIVATE('?', 'K'), 0, vtp_editing_erase_line, "DECSEL", "selective erase in the row"},
    {CSI2(' ', '@'), 0, vtp_editing_scroll_sideways, "SL", "scroll left %n"},
    {CSI2(' ', 'A'), 0, vtp_editing_scroll_sideways, "SR", "scroll right %n"},
    {CSI2('\'', '}'), 0, vtp_editing_columns, "DECIC", "insert %n column%+"},
    {CSI2('\'', '~'), 0, vtp_editing_columns, "DECDC", "delete %n column%+"},
    {ESC('l'), 0, vtp_margins_lock_memory, "memory lock", "rows above the cursor stay"},
    {ESC('m'), 0, vtp_margins_lock_memory, "memory unlock", "all rows scroll"},
    {ESC2('#', '8'), VTP_ENDS_WRAP, vtp_glyphs_alignment_pattern, "DECALN",
     "fill the screen with E"},
    {ESC('6'), 0, vtp_editing_index_sideways, "DECBI", "left, or scroll right"},
    {ESC('9'), 0, vtp_editing_index_sideways, "DECFI", "right, or scroll left"},
    {CSI2('"', 'q'), 0, vtp_settings_protect, "DECSCA", "protection %aoff|on|off;"},

    /* Rectangles */
    {CSI2('$', 'x'), 0, vtp_rectangles_fill, "DECFRA", "fill a rectangle with character %p"},
    {CSI2('$', 'z'), 0, vtp_rectangles_erase, "DECERA", "erase a rectangle from %1,%2"},
    {CSI2('$', '{'), 0, vtp_rectangles_erase_unprotected, "DECSERA",
     "selective erase in a rectangle from %1,%2"},
    {CSI2('$', 'v'), 0, vtp_rectangles_copy, "DECCRA", "copy a rectangle from %1,%2"},
    {CSI2('$', 'r'), 0, vtp_rectangles_change_attributes, "DECCARA", "set attributes from %1,%2"},
    {CSI2('$', 't'), 0, vtp_rectangles_change_attributes, "DECRARA",
     "reverse attributes from %1,%2"},
    {CSI2('*', 'x'), 0, vtp_rectangles_set_extent, "DECSACE",
     "change attributes in a %arun|run|rectangle;"},

    /* More motion */
    {CSI('f'), VTP_ENDS_WRAP, vtp_motion_position, "HVP", "cursor to %1,%2"},
    {CSI('`'), VTP_ENDS_WRAP, vtp_motion_column, "HPA", "to column %1"},
    {CSI('a'), VTP_ENDS_WRAP, vtp_motion_column, "HPR", "right %n"},
    {CSI('e'), VTP_ENDS_WRAP, vtp_motion_row, "VPR", "down %n"},
    {CSI('E'), VTP_ENDS_WRAP, vtp_motion_next_line, "CNL", "down %n, to the start of the row"},
    {CSI('F'), VTP_ENDS_WRAP, vtp_motion_previous_line, "CPL", "up %n, to the start of the row"},
    {CSI('I'), 0, vtp_motion_tab, "CHT", "forward %n tab stop%+"},
    {CSI('Z'), 0, vtp_motion_back_tab, "CBT", "back %n tab stop%+"},
    {ESC('H'), 0, vtp_motion_set_tab, "HTS", "set a tab stop"},
    {CSI('g'), 0, vtp_motion_clear_tab, "TBC", "clear %athis tab stop|||all tab stops;"},
    {ESC('7'), 0, vtp_settings_save_cursor, "DECSC", "save the cursor"},
    {ESC('8'), 0, vtp_settings_restore_cursor, "DECRC", "restore the cursor"},
    {CSI('u'), 0, vtp_settings_restore_cursor, "SCORC", "restore the cursor"},

    /* Settings */
    {CSI('h'), 0, vtp_settings_set_modes, "SM", "%m on"},
    {CSI('l'), 0, vtp_settings_set_modes, "RM", "%m off"},
    {PRIVATE('?', 's'), 0, vtp_settings_save_modes, "XTSAVE", "save %m"},
    {PRIVATE('?', 'r'), 0, vtp_settings_restore_modes, "XTRESTORE", "restore %m"},
    {ESC('='), 0, vtp_settings_keypad, "DECKPAM", "application keypad on"},
    {ESC('>'), 0, vtp_settings_keypad, "DECKPNM", "application keypad off"},
    {PRIVATE('>', 'm'), 0, vtp_settings_key_modifiers, "XTMODKEYS", "how modified keys are sent"},
    {PRIVATE('>', 'n'), 0, vtp_settings_key_modifiers, "XTMODKEYS", "disable key option %p"},
    {CSI2(' ', 'q'), 0, vtp_settings_cursor_shape, "DECSCUSR",
     "%adefault|blinking block|block|blinking underline|underline|blinking bar|bar; cursor"},
    {PRIVATE('?', 'c'), 0, vtp_settings_cursor_size, "Linux console", "cursor size %p"},
    {ESC2(')', ANY), 0, vtp_settings_designate, "SCS", "G1 is %c"},
    {ESC2('*', ANY), 0, vtp_settings_designate, "SCS", "G2 is %c"},
    {ESC2('+', ANY), 0, vtp_settings_designate, "SCS", "G3 is %c"},
    {ESC('n'), 0, vtp_settings_shift, "LS2", "use G2"},
    {ESC('o'), 0, vtp_settings_shift, "LS3", "use G3"},
    {ESC('N'), 0, vtp_settings_shift, "SS2", "use G2 for one character"},
    {ESC('O'), 0, vtp_settings_shift, "SS3", "use G3 for one character"},
    {CSI2('!', 'p'), 0, vtp_reset_soft, "DECSTR", "soft reset"},
    {ESC('c'), 0, vtp_reset_hard, "RIS", "full reset"},
    {STRING(']'), 0, vtp_osc_apply, "OSC", "title, colours or clipboard"},
    {C0('\a'), 0, ring, "BEL", "ring"},
    {ESC('g'), 0, foreign_flash, "GNU screen", "flash"},

    /* Queries */
    {CSI('c'), 0, vtp_replies_attributes, "DA1", "ask for the terminal's features"},
    {ESC('Z'), 0, vtp_replies_attributes, "DECID", "ask for the terminal's features"},
    {PRIVATE('>', 'c'), 0, vtp_replies_attributes, "DA2", "ask for the terminal's type"},
    {PRIVATE('=', 'c'), 0, vtp_replies_attributes, "DA3", "ask for the terminal's serial number"},
    {PRIVATE('>', 'q'), 0, vtp_replies_version, "XTVERSION", "ask for the terminal's version"},
    {CSI('n'), 0, vtp_replies_status, "DSR", "ask for the %a|||||status|cursor's position;"},
    {PRIVATE('?', 'n'), 0, vtp_replies_status, "DECDSR", "ask for report %p"},
    {CSI2('$', 'p'), 0, vtp_replies_mode, "DECRQM", "ask about %m"},
    {VTP_TOKEN_KEY(VTP_TOKEN_CSI, '?', '$', 'p'), 0, vtp_replies_mode, "DECRQM", "ask about %m"},
    {PRIVATE('?', 'm'), 0, vtp_replies_key_modifiers, "XTQMODKEYS", "ask for key option %p"},
    {CSI('t'), 0, vtp_window_operate, "XTWINOPS", "window operation %p"},
    {STRING('P'), 0, vtp_replies_device_string, "DCS", "device control string"},

    /* These change nothing that can be observed. */
    {C0('\177'), 0, accept, "DEL", "padding"},
    {ESC('\\'), 0, accept, "ST", "end of a string"},
    {CSI('q'), 0, accept, "DECLL", "keyboard lights"},
    {ESC('<'), 0, accept, "DECANM", "leave VT52 mode"},
    {ESC2(' ', 'F'), 0, vtp_unimplemented_reply_form, "S7C1T", "reply with seven-bit controls"},
    {ESC2('#', '5'), 0, accept, "DECSWL", "single-width row"},

    /* Named, but recorded as unknown. */
    {PRIVATE('>', 'u'), 0, vtp_unimplemented_keyboard_flags, "kitty", "push keyboard flags %p"},
    {PRIVATE('<', 'u'), 0, vtp_unimplemented_keyboard_flags, "kitty", "pop keyboard flags"},
    {PRIVATE('=', 'u'), 0, vtp_unimplemented_keyboard_flags, "kitty", "set keyboard flags %p"},
    {PRIVATE('?', 'u'), 0, NULL, "kitty", "ask for the keyboard flags"},
    {ESC2(' ', 'G'), 0, vtp_unimplemented_reply_form, "S8C1T", "reply with eight-bit controls"},
    {ESC2('#', '3'), 0, NULL, "DECDHL", "double-height row, top"},
    {ESC2('#', '4'), 0, NULL, "DECDHL", "double-height row, bottom"},
    {ESC2('#', '6'), 0, NULL, "DECDWL", "double-width row"},
    {CSI('i'), 0, NULL, "MC", "printer control"},
    {CSI2('"', 'p'), 0, NULL, "DECSCL", "conformance level"},
    {CSI2('*', 'y'), 0, NULL, "DECRQCRA", "ask for a checksum"},
    {STRING('_'), 0, NULL, "APC", "application program command"},
    {STRING('^'), 0, NULL, "PM", "privacy message"},
    {STRING('X'), 0, NULL, "SOS", "string"},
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
