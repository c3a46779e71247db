/* A real tmux chooses its sequences by our replies, so it shows whether they can be believed. */
#include "support.h"

/* tmux clears a pane that has a background colour with DECFRA, if the terminal is a VT420. */
static void tmux_clears_a_pane_and_restores_the_terminal(void **state)
{
    const char *dir = scratch_dir();
    g_autofree char *tmux = g_find_program_in_path("tmux");
    (void)state;
    if (!tmux)
        skip();
    scratch_file(dir, "panes.sh",
                 "exec tmux -S \"$HOME/socket\" -f /dev/null set -g status off \\; "
                 "set -g exit-unattached on \\; "
                 "new \"echo; echo STALE; read x; printf '\\033[44m\\033[H\\033[JFRESH'; read x\" "
                 "\\; split -h -d 'read x'\n");
    scratch_file(dir, "panes.vt",
                 "size 30x5\nspawn sh panes.sh\nwait \"STALE\"\nkey Enter\nwait \"FRESH\"\n"
                 "wait not \"STALE\"\nkey Enter\nwait not \"FRESH\"\nkey Enter\nexit 0\n"
                 "must restore terminal\n");
    assert_status(run_vtproof(dir, "check", "panes.vt"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tmux_clears_a_pane_and_restores_the_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
