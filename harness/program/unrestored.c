#include "program/unrestored.h"

#include "emulator/match.h"
#include "terminal/changes.h"

#include <errno.h>

const char *vtp_unrestored_tty_mode_name(int mode)
{
    return vtp_tty_state_flag_name(mode);
}

/* Every pty starts alike, so a new one shows how this one started. */
void vtp_unrestored_read_tty(struct vtp_size size, const struct vtp_pty *pty,
                             struct vtp_tty_state *state)
{
    struct vtp_tty_start start = {.cols = size.cols, .rows = size.rows};
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_pty) new_pty = vtp_pty_open(size.cols, size.rows, &error);

    if (new_pty && vtp_tty_state_read_start(new_pty->slave, &start) &&
        vtp_tty_state_read(pty->slave, &start, state))
        return;
    *state = (struct vtp_tty_state){0};
    g_snprintf(state->changes, sizeof state->changes, "a tty that cannot be compared (%s)",
               error ? error->message : g_strerror(errno));
}

static char *list_changes(const struct vtp_terminal *terminal, const struct vtp_tty_state *tty)
{
    g_autoptr(GPtrArray) phrases = g_ptr_array_new_with_free_func(g_free);

    vtp_changes_list(terminal, phrases);
    if (tty && *tty->changes)
        g_ptr_array_add(phrases, g_strdup(tty->changes));
    if (phrases->len == 0)
        return NULL;
    g_ptr_array_add(phrases, NULL);
    return g_strjoinv(", ", (char **)phrases->pdata);
}

char *vtp_unrestored_list(const struct vtp_terminal *terminal, const struct vtp_pty *pty)
{
    struct vtp_tty_state tty;

    if (pty)
        vtp_unrestored_read_tty(vtp_terminal_size(terminal), pty, &tty);
    return list_changes(terminal, pty ? &tty : NULL);
}

char *vtp_unrestored_list_on(struct vtp_emulator *emulator, const struct vtp_tty_state *tty)
{
    char *changes = list_changes(vtp_emulator_reference(emulator), tty);

    return changes ? changes : vtp_match_odd_mode(emulator);
}
