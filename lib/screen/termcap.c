/* The termcap calls, answered from terminfo. */
#include "screen/terminal.h"

#include <string.h>
#include <unistd.h>

char PC;
char *UP;
char *BC;
short ospeed;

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
    TERMINAL *known = vtc_terminal_find(vtc_terminal_name(name), STDOUT_FILENO);
    int status = 0;
    if (known)
        vtc_terminal_make_current(known);
    else if (setupterm(name, STDOUT_FILENO, &status) == ERR)
        return status < 0 ? -1 : 0;
    const char *pad = vtc_entry_string(cur_term->entry, unibi_pad_char);
    PC = *(pad ? pad : "");
    UP = tgetstr("up", NULL);
    BC = tgetstr("bc", NULL);
    ospeed = (short)cfgetospeed(&cur_term->line.active);
    return 1;
}

int tgetflag(const char *id)
{
    char name[3];
    if (!take_id(id, name))
        return 0;
    const char *left = vtc_entry_string(cur_term->entry, unibi_cursor_left);
    if (strcmp(name, "bs") == 0 && left)
        return strcmp(left, "\b") == 0;
    unsigned place = vtc_names_place(boolcodes, name);
    return place ? vtc_entry_flag(cur_term->entry, unibi_boolean_begin_ + place)
                 : vtc_entry_ext_flag(cur_term->entry, name);
}

int tgetnum(const char *id)
{
    char name[3];
    if (!take_id(id, name))
        return -1;
    unsigned place = vtc_names_place(numcodes, name);
    return place ? vtc_entry_number(cur_term->entry, unibi_numeric_begin_ + place)
                 : vtc_entry_ext_number(cur_term->entry, name);
}

char *tgetstr(const char *id, char **area)
{
    char name[3];
    if (!take_id(id, name))
        return NULL;
    unsigned place = vtc_names_place(strcodes, name);
    const char *value = place ? vtc_entry_string(cur_term->entry, unibi_string_begin_ + place)
                              : vtc_entry_ext_string(cur_term->entry, name);
    if (!value || !area || !*area)
        return (char *)value;
    char *copy = *area;
    *area = stpcpy(copy, value) + 1;
    return copy;
}
