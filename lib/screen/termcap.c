/* The termcap calls, answered from terminfo. */
#define VTCURSES_NO_LINK_CHECK /* this file defines functions that it has inline forms of */
#include "screen/state.h"

#include <string.h>
#include <unistd.h>

char *UP;
char *BC;

/* Extended capabilities with names of two characters can be had too. */
static bool take_id(const char *id, char name[3])
{
    if (!cur_term || !id || !id[0])
        return false;
    memcpy(name, id, 2);
    name[2] = '\0';
    return true;
}

/* termcap has no call that frees an entry, so each is loaded once. */
int tgetent(char *buffer, const char *name) /* NOLINT(readability-non-const-parameter): the API */
{
    (void)buffer;
    name = vtc_terminal_name(name);
    TERMINAL *known = vtc_terminal_find(name, STDOUT_FILENO);
    int status = 0;
    if (!known && vtc_setupterm(name, STDOUT_FILENO, true, &status) != 0)
        return status;
    vtc_terminal_make_current(known ? known : cur_term);
    UP = tgetstr("up", NULL);
    BC = tgetstr("bc", NULL);
    return 1;
}

static const char *string(enum unibi_string cap)
{
    return vtc_entry_string(cur_term->entry, cap);
}

static bool is_string(enum unibi_string cap, const char *text)
{
    return string(cap) && strcmp(string(cap), text) == 0;
}

int tgetflag(const char *id)
{
    char name[3];
    if (!take_id(id, name))
        return 0;
    if (strcmp(name, "bs") == 0 && string(unibi_cursor_left))
        return is_string(unibi_cursor_left, "\b");
    if (strcmp(name, "NL") == 0 && is_string(unibi_newline, "\n"))
        return 1;
    unsigned place = vtc_capability_position(boolcodes, name);
    return place ? vtc_entry_flag(cur_term->entry, unibi_boolean_begin_ + place)
                 : vtc_entry_ext_flag(cur_term->entry, name);
}

int tgetnum(const char *id)
{
    char name[3];
    if (!take_id(id, name))
        return -1;
    /* terminfo has one number for the blanks that standout and underline leave. */
    if (strcmp(name, "ug") == 0 && string(unibi_enter_underline_mode) &&
        vtc_entry_number(cur_term->entry, unibi_magic_cookie_glitch_ul) < 0)
        return vtc_entry_number(cur_term->entry, unibi_magic_cookie_glitch);
    unsigned place = vtc_capability_position(numcodes, name);
    return place ? vtc_entry_number(cur_term->entry, unibi_numeric_begin_ + place)
                 : vtc_entry_ext_number(cur_term->entry, name);
}

/*
 * termcap(3NCURSES): termcap programs expect `me` to leave the alternate character set alone. Only
 * an sgr0 that is an SGR of ECMA-48 is understood well enough to take rmacs out of it.
 */
static const char *sgr0_without_rmacs(void)
{
    const char *sgr0 = string(unibi_exit_attribute_mode);
    const char *rmacs = string(unibi_exit_alt_charset_mode);
    char *copy = cur_term->termcap_me;
    if (!sgr0 || !rmacs || !string(unibi_set_attributes) || !strstr(sgr0, "\033[") ||
        strlen(sgr0) >= sizeof cur_term->termcap_me)
        return sgr0;
    if (strcmp(rmacs, "\033[10m") == 0 && strstr(sgr0, ";10m"))
        rmacs = ";10";
    size_t length = strcspn(rmacs, "$");
    const char *at = sgr0;
    while (*at && strncmp(at, rmacs, length) != 0)
        at++;
    if (!*at)
        return sgr0;
    (void)snprintf(copy, sizeof cur_term->termcap_me, "%.*s%s", (int)(at - sgr0), sgr0,
                   at + length);
    return strstr(copy, "\033[") ? copy : sgr0;
}

/* What termcap keeps under a code where terminfo has it under another name, or NULL. */
static const char *derived_string(const char *code)
{
    if (strcmp(code, "ML") == 0) /* terminfo(5) gives this code to smgl too */
        return string(unibi_set_lr_margin);
    if (strcmp(code, "me") == 0)
        return sgr0_without_rmacs();
    if (strcmp(code, "bc") == 0 && !is_string(unibi_cursor_left, "\b"))
        return string(unibi_cursor_left);
    if (strcmp(code, "i2") == 0 && !string(unibi_termcap_init2))
        return string(unibi_init_3string);
    if (strcmp(code, "rs") == 0 && !string(unibi_termcap_reset) && !string(unibi_reset_1string) &&
        !string(unibi_reset_3string))
        return string(unibi_reset_2string);
    return NULL;
}

char *tgetstr(const char *id, char **area)
{
    char name[3];
    if (!take_id(id, name))
        return NULL;
    unsigned place = vtc_capability_position(strcodes, name);
    const char *value = derived_string(name);
    if (!value)
        value = place ? string(unibi_string_begin_ + place)
                      : vtc_entry_ext_string(cur_term->entry, name);
    if (!value || !area || !*area)
        return (char *)value;
    char *copy = *area;
    *area = stpcpy(copy, value) + 1;
    return copy;
}
