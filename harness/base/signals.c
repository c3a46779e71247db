#include "base/signals.h"

#include <glib.h>

static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

static sigset_t fatal_set(void)
{
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < G_N_ELEMENTS(fatal_signals); i++)
        sigaddset(&set, fatal_signals[i]);
    return set;
}

sigset_t vtp_signals_hold(void)
{
    const sigset_t fatal = fatal_set();
    sigset_t old_mask;
    sigprocmask(SIG_BLOCK, &fatal, &old_mask);
    return old_mask;
}

void vtp_signals_release(const sigset_t *old_mask)
{
    sigprocmask(SIG_SETMASK, old_mask, NULL);
}

void vtp_signals_catch(void (*handler)(int signal_number))
{
    const struct sigaction action = {.sa_handler = handler, .sa_mask = fatal_set()};
    for (size_t i = 0; i < G_N_ELEMENTS(fatal_signals); i++) {
        struct sigaction inherited;
        sigaction(fatal_signals[i], NULL, &inherited);
        /* nohup and background jobs ignore some on purpose; workers are ended with SIGTERM. */
        if (inherited.sa_handler != SIG_IGN || fatal_signals[i] == SIGTERM)
            sigaction(fatal_signals[i], &action, NULL);
    }
}
