#include "program/pty.h"

#include "base/cleanup.h"
#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#define SIGNAL_ROW(name) #name, name
static const struct {
    const char *name;
    int number;
} signals[] = {
    {SIGNAL_ROW(SIGABRT)},  {SIGNAL_ROW(SIGALRM)}, {SIGNAL_ROW(SIGBUS)},  {SIGNAL_ROW(SIGCHLD)},
    {SIGNAL_ROW(SIGCONT)},  {SIGNAL_ROW(SIGFPE)},  {SIGNAL_ROW(SIGHUP)},  {SIGNAL_ROW(SIGILL)},
    {SIGNAL_ROW(SIGINT)},   {SIGNAL_ROW(SIGKILL)}, {SIGNAL_ROW(SIGPIPE)}, {SIGNAL_ROW(SIGQUIT)},
    {SIGNAL_ROW(SIGSEGV)},  {SIGNAL_ROW(SIGSTOP)}, {SIGNAL_ROW(SIGSYS)},  {SIGNAL_ROW(SIGTERM)},
    {SIGNAL_ROW(SIGTRAP)},  {SIGNAL_ROW(SIGTSTP)}, {SIGNAL_ROW(SIGTTIN)}, {SIGNAL_ROW(SIGTTOU)},
    {SIGNAL_ROW(SIGUSR1)},  {SIGNAL_ROW(SIGUSR2)}, {SIGNAL_ROW(SIGXCPU)}, {SIGNAL_ROW(SIGXFSZ)},
    {SIGNAL_ROW(SIGWINCH)},
};

const char *vtp_pty_signal_name(int signal_number)
{
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        if (signals[i].number == signal_number)
            return signals[i].name;
    return NULL;
}

/* Spelt out, because systems differ in the modes that a new pty has. */
static bool set_initial_modes(int slave)
{
    static const struct {
        int index;
        cc_t value;
    } characters[] = {{VINTR, 0x03},   {VQUIT, 0x1c},    {VERASE, 0x7f}, {VKILL, 0x15},
                      {VEOF, 0x04},    {VSTART, 0x11},   {VSTOP, 0x13},  {VSUSP, 0x1a},
                      {VWERASE, 0x17}, {VREPRINT, 0x12}, {VLNEXT, 0x16}, {VMIN, 1},
                      {VTIME, 0}};
    struct termios modes;

    if (tcgetattr(slave, &modes) < 0)
        return false;
    modes.c_iflag = BRKINT | ICRNL | IXON | IMAXBEL;
#ifdef IUTF8
    modes.c_iflag |= IUTF8;
#endif
    modes.c_oflag = OPOST | ONLCR;
    modes.c_cflag = CREAD | CS8;
    modes.c_lflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE;
    for (size_t i = 0; i < G_N_ELEMENTS(characters); i++)
        modes.c_cc[characters[i].index] = characters[i].value;
    return cfsetispeed(&modes, B38400) == 0 && cfsetospeed(&modes, B38400) == 0 &&
           tcsetattr(slave, TCSANOW, &modes) == 0;
}

static bool open_ends(struct vtp_pty *pty)
{
    pty->master = posix_openpt(O_RDWR | O_NOCTTY);
    if (pty->master < 0 || fcntl(pty->master, F_SETFD, FD_CLOEXEC) < 0 ||
        fcntl(pty->master, F_SETFL, O_NONBLOCK) < 0 || grantpt(pty->master) < 0 ||
        unlockpt(pty->master) < 0)
        return false;

    const char *name = ptsname(pty->master);
    pty->slave = name ? open(name, O_RDWR | O_NOCTTY | O_CLOEXEC) : -1;
    return pty->slave >= 0;
}

struct vtp_pty *vtp_pty_open(int cols, int rows, GError **error)
{
    struct vtp_pty *pty = g_new(struct vtp_pty, 1);

    *pty = (struct vtp_pty){.master = -1, .slave = -1};
    if (open_ends(pty) && set_initial_modes(pty->slave) && vtp_pty_resize(pty, cols, rows))
        return pty;
    vtp_error_set(error, VTP_CANNOT_RUN, "cannot open a pseudo-terminal: %s", g_strerror(errno));
    vtp_pty_free(pty);
    return NULL;
}

void vtp_pty_free(struct vtp_pty *pty)
{
    if (!pty)
        return;
    vtp_pty_end(pty);
    if (pty->slave >= 0)
        close(pty->slave);
    if (pty->master >= 0)
        close(pty->master);
    g_free(pty);
}

/* Runs between fork and exec, when the slave is already standard input. */
static void become_session_leader(gpointer unused G_GNUC_UNUSED)
{
    sigset_t none;

    setsid();
    ioctl(STDIN_FILENO, TIOCSCTTY, 0);
#ifdef __linux__
    /* If we are killed outright, no handler of ours can end the process. */
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    for (int number = 1; number < NSIG; number++)
        (void)signal(number, SIG_DFL);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

/* Says where the command was looked for: the usual mistake is to think of another folder. */
static char *explain_failure(const struct vtp_pty_command *command, const GError *cause)
{
    const char *name = command->argv[0];
    g_autofree char *folder =
        g_canonicalize_filename(command->folder ? command->folder : ".", NULL);
    g_autofree char *path = g_canonicalize_filename(name, folder);
    const bool exists = g_file_test(path, G_FILE_TEST_IS_REGULAR);

    if (g_error_matches(cause, G_SPAWN_ERROR, G_SPAWN_ERROR_ACCES))
        return g_strdup("it is not an executable file; try chmod +x");
    if (!g_error_matches(cause, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT))
        return g_strdup(cause->message);
    if (!strchr(name, '/'))
        return exists ? g_strdup_printf("it is not in PATH; write ./%s", name)
                      : g_strdup("it is not in PATH; build it, and add its folder to PATH");
    if (exists)
        return g_strdup(
            "its interpreter is missing; check its #! line, which must not end in CRLF");
    return g_path_is_absolute(name)
               ? g_strdup("there is no such file")
               : g_strdup_printf("there is no such file in %s, where the program starts", folder);
}

bool vtp_pty_spawn(struct vtp_pty *pty, const struct vtp_pty_command *command, GError **error)
{
    g_autofree int *targets = g_new(int, (size_t)command->descriptor_count);
    g_autoptr(GError) cause = NULL;
    GPid pid = 0;

    vtp_pty_end(pty);
    for (int i = 0; i < command->descriptor_count; i++)
        targets[i] = STDERR_FILENO + 1 + i;
    if (!g_spawn_async_with_pipes_and_fds(
            command->folder, command->argv, command->environment,
            G_SPAWN_SEARCH_PATH_FROM_ENVP | G_SPAWN_DO_NOT_REAP_CHILD, become_session_leader, NULL,
            pty->slave, pty->slave,
            command->error_descriptor ? command->error_descriptor : pty->slave,
            command->descriptors, targets, (gsize)command->descriptor_count, &pid, NULL, NULL, NULL,
            &cause)) {
        g_autofree char *reason = explain_failure(command, cause);
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot start '%s': %s", command->argv[0],
                             reason);
    }
    pty->pid = pid;
    vtp_cleanup_add_process(-pid, SIGKILL);
    return true;
}

/* Leaves the process unreaped, so that no other can be given its group's number. */
bool vtp_pty_has_ended(const struct vtp_pty *pty, bool block, struct vtp_pty_exit *ending)
{
    const int flags = WEXITED | WNOWAIT | (block ? 0 : WNOHANG);
    siginfo_t info = {0};

    if (!pty->pid)
        return false;
    while (waitid(P_PID, (id_t)pty->pid, &info, flags) < 0)
        if (errno != EINTR)
            return false;
    if (info.si_pid == 0)
        return false;
    if (ending && info.si_code == CLD_EXITED)
        *ending = (struct vtp_pty_exit){.status = info.si_status};
    else if (ending)
        *ending = (struct vtp_pty_exit){.signal_number = info.si_status};
    return true;
}

char *vtp_pty_describe(const struct vtp_pty *pty)
{
    struct vtp_pty_exit ending;

    if (!vtp_pty_has_ended(pty, false, &ending))
        return g_strdup(pty->pid ? "is still running" : "has not been started");
    if (!ending.signal_number)
        return g_strdup_printf("exited with status %d", ending.status);

    const char *name = vtp_pty_signal_name(ending.signal_number);
    return name ? g_strdup_printf("was ended by %s", name)
                : g_strdup_printf("was ended by signal %d", ending.signal_number);
}

void vtp_pty_end(struct vtp_pty *pty)
{
    if (!pty->pid)
        return;
    kill(-pty->pid, SIGKILL);
    vtp_cleanup_drop_process(-pty->pid);
    while (waitpid(pty->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
    pty->pid = 0;
}

bool vtp_pty_resize(const struct vtp_pty *pty, int cols, int rows)
{
    const struct winsize size = {.ws_row = (unsigned short)rows, .ws_col = (unsigned short)cols};

    return ioctl(pty->master, TIOCSWINSZ, &size) == 0;
}

bool vtp_pty_reset(const struct vtp_pty *pty)
{
    return tcflush(pty->slave, TCIOFLUSH) == 0 && tcflush(pty->master, TCIFLUSH) == 0 &&
           set_initial_modes(pty->slave);
}
