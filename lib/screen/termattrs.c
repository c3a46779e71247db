/* What the current terminal is and can do: termattrs and its kin. */
#include "screen/state.h"

int baudrate(void)
{
    return cur_term ? vtc_device_baud(&cur_term->device) : ERR;
}

static int special(int index)
{
    return cur_term ? vtc_device_control_char(&cur_term->device, index) : ERR;
}

static int wide_special(int index, wchar_t *wch)
{
    if (!wch || special(index) < 0)
        return ERR;
    *wch = special(index);
    return OK;
}

char erasechar(void)
{
    return (char)special(VERASE);
}

char killchar(void)
{
    return (char)special(VKILL);
}

int erasewchar(wchar_t *wch)
{
    return wide_special(VERASE, wch);
}

int killwchar(wchar_t *wch)
{
    return wide_special(VKILL, wch);
}

static bool has(enum unibi_string cap)
{
    return cur_term && vtc_entry_string(cur_term->entry, cap);
}

bool has_ic(void)
{
    return (has(unibi_insert_character) || has(unibi_parm_ich) ||
            (has(unibi_enter_insert_mode) && has(unibi_exit_insert_mode))) &&
           (has(unibi_delete_character) || has(unibi_parm_dch));
}

/* termattrs(3NCURSES): or it can simulate them with a scrolling region. */
bool has_il(void)
{
    return ((has(unibi_insert_line) || has(unibi_parm_insert_line)) &&
            (has(unibi_delete_line) || has(unibi_parm_delete_line))) ||
           (has(unibi_change_scroll_region) &&
            (has(unibi_scroll_reverse) || has(unibi_parm_rindex)));
}

static const struct vtc_tty *current_tty(void)
{
    if (!cur_term)
        return NULL;
    vtc_variables_apply(cur_term);
    return vtc_terminal_tty(cur_term);
}

bool has_colors(void)
{
    const struct vtc_tty *tty = current_tty();
    return tty && vtc_tty_has_colors(tty);
}

bool can_change_color(void)
{
    return has_colors() && vtc_entry_flag(cur_term->entry, unibi_can_change);
}

char *longname(void)
{
    return cur_term ? (char *)vtc_entry_long_name(cur_term->entry) : NULL;
}

char *termname(void)
{
    return cur_term ? cur_term->name : NULL;
}

attr_t term_attrs(void)
{
    const struct vtc_tty *tty = current_tty();
    if (!tty)
        return A_NORMAL;
    bool colored = cur_term->screen && cur_term->screen->colors.count > 0;
    return vtc_tty_attributes(tty) | (colored ? A_COLOR : 0);
}

chtype termattrs(void)
{
    return term_attrs();
}
