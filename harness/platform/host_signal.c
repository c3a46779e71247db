#include "platform/extensions.h"

#include "platform/host_signal.h"

#include <signal.h>
#include <string.h>

#define SIGNAL_ROW(name) #name, name
static const struct {
    const char *name;
    int number;
} named_signals[] = {
    {SIGNAL_ROW(SIGABRT)},  {SIGNAL_ROW(SIGALRM)}, {SIGNAL_ROW(SIGBUS)},  {SIGNAL_ROW(SIGCHLD)},
    {SIGNAL_ROW(SIGCONT)},  {SIGNAL_ROW(SIGFPE)},  {SIGNAL_ROW(SIGHUP)},  {SIGNAL_ROW(SIGILL)},
    {SIGNAL_ROW(SIGINT)},   {SIGNAL_ROW(SIGKILL)}, {SIGNAL_ROW(SIGPIPE)}, {SIGNAL_ROW(SIGQUIT)},
    {SIGNAL_ROW(SIGSEGV)},  {SIGNAL_ROW(SIGSTOP)}, {SIGNAL_ROW(SIGSYS)},  {SIGNAL_ROW(SIGTERM)},
    {SIGNAL_ROW(SIGTRAP)},  {SIGNAL_ROW(SIGTSTP)}, {SIGNAL_ROW(SIGTTIN)}, {SIGNAL_ROW(SIGTTOU)},
    {SIGNAL_ROW(SIGUSR1)},  {SIGNAL_ROW(SIGUSR2)}, {SIGNAL_ROW(SIGXCPU)}, {SIGNAL_ROW(SIGXFSZ)},
    {SIGNAL_ROW(SIGWINCH)},
};

int vtp_host_signal_limit(void)
{
    return NSIG;
}

const char *vtp_host_signal_name(int signal_number)
{
    for (size_t i = 0; i < sizeof named_signals / sizeof *named_signals; i++)
        if (named_signals[i].number == signal_number)
            return named_signals[i].name;
    return NULL;
}

int vtp_host_signal_number(const char *name)
{
    for (size_t i = 0; i < sizeof named_signals / sizeof *named_signals; i++)
        if (strcmp(named_signals[i].name, name) == 0)
            return named_signals[i].number;
    return 0;
}

void vtp_host_reset_signals(void)
{
    sigset_t none;

    for (int number = 1; number < NSIG; number++)
        (void)signal(number, SIG_DFL);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}
