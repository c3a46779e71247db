/* The capability variables of term.h, which a program may read and assign. */
#include "screen/state.h"

/* NULL without a terminal, or if memory ran out. */
static struct vtc_variables *current_variables(void)
{
    if (!cur_term)
        return NULL;
    cur_term->has_variables = true;
    return vtc_entry_variables(cur_term->entry);
}

/* Where there is no variable, each of these gives a spare one, with the value of the tiget call. */

int *vtcurses_flag_variable(const char *name)
{
    static int spare;
    struct vtc_variables *variables = current_variables();
    unsigned place = variables && name ? vtc_capability_position(boolnames, name) : 0;
    if (!place)
        spare = tigetflag(name);
    return place ? &variables->flags[place - 1] : &spare;
}

int *vtcurses_number_variable(const char *name)
{
    static int spare;
    struct vtc_variables *variables = current_variables();
    unsigned place = variables && name ? vtc_capability_position(numnames, name) : 0;
    if (!place)
        spare = tigetnum(name);
    return place ? &variables->numbers[place - 1] : &spare;
}

char **vtcurses_string_variable(const char *name)
{
    static char *spare;
    struct vtc_variables *variables = current_variables();
    unsigned place = variables && name ? vtc_capability_position(strnames, name) : 0;
    if (!place)
        spare = tigetstr(name);
    return place ? &variables->strings[place - 1] : &spare;
}

void vtc_variables_apply(TERMINAL *terminal)
{
    if (!terminal->tty || !vtc_entry_was_assigned(terminal->entry))
        return;
    vtc_tty_follow_entry(terminal->tty);
    if (terminal->screen) {
        vtc_update_follow_entry(terminal->screen->update);
        vtc_signals_prepare(terminal->screen);
    }
}
