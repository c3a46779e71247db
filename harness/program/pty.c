#include "program/pty.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/signals.h"
#include "platform/host.h"
#include "platform/host_tty.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

struct vtp_pty *vtp_pty_open(int cols, int rows, GError **error)
{
    struct vtp_pty *pty = g_new(struct vtp_pty, 1);

    *pty = (struct vtp_pty){
        .master = -1, .slave = -1, .keepers = g_array_new(FALSE, FALSE, sizeof(pid_t))};
    if (vtp_host_open_pty(&pty->master, &pty->slave) && vtp_host_set_sane_modes(pty->slave) &&
        vtp_pty_resize(pty, cols, rows))
        return pty;
    vtp_error_set(error, VTP_CANNOT_RUN, "cannot open a pseudo-terminal: %s", g_strerror(errno));
    vtp_pty_free(pty);
    return NULL;
}

/* Reaps the keepers that have exited. With end_all, it first has them all end their processes. */
static void reap_keepers(struct vtp_pty *pty, bool end_all)
{
    for (guint i = pty->keepers->len; i-- > 0;) {
        const pid_t keeper = g_array_index(pty->keepers, pid_t, i);
        const sigset_t mask = vtp_signals_hold();
        pid_t reaped = waitpid(keeper, NULL, WNOHANG);

        if (!reaped && end_all) {
            kill(keeper, vtp_keeper_end_signal());
            kill(keeper, SIGCONT);
            while ((reaped = waitpid(keeper, NULL, 0)) < 0 && errno == EINTR)
                continue;
        }
        if (reaped) {
            vtp_cleanup_drop_process(keeper);
            g_array_remove_index_fast(pty->keepers, i);
        }
        vtp_signals_release(&mask);
    }
}

void vtp_pty_free(struct vtp_pty *pty)
{
    if (!pty)
        return;
    vtp_pty_end(pty);
    reap_keepers(pty, true);
    g_array_unref(pty->keepers);
    if (pty->slave >= 0)
        close(pty->slave);
    if (pty->master >= 0)
        close(pty->master);
    g_free(pty);
}

/* Runs between fork and exec, when the slave is already standard input. */
static void become_session_leader(gpointer keeper)
{
    if (keeper)
        vtp_keeper_fork_program(keeper);
    else
        vtp_host_lead_session(STDIN_FILENO);
    /* If its parent is killed outright, no handler of ours can end the process. */
    vtp_host_signal_at_parent_death(SIGKILL);
    vtp_host_reset_signals();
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

/* Returns the id of our new child, which is the keeper if there is one; 0 on failure. */
static pid_t start_child(const struct vtp_pty *pty, const struct vtp_pty_command *command,
                         struct vtp_keeper *keeper, GError **error)
{
    g_autofree int *targets = g_new(int, (size_t)command->descriptor_count);
    g_autoptr(GError) cause = NULL;
    GPid pid = 0;

    for (int i = 0; i < command->descriptor_count; i++)
        targets[i] = STDERR_FILENO + 1 + i;
    if (g_spawn_async_with_pipes_and_fds(
            command->folder, command->argv, command->environment,
            G_SPAWN_SEARCH_PATH_FROM_ENVP | G_SPAWN_DO_NOT_REAP_CHILD, become_session_leader,
            keeper, pty->slave, pty->slave,
            command->error_descriptor ? command->error_descriptor : pty->slave,
            command->descriptors, targets, (gsize)command->descriptor_count, &pid, NULL, NULL, NULL,
            &cause))
        return pid;

    g_autofree char *reason = explain_failure(command, cause);
    vtp_error_set(error, VTP_CANNOT_RUN, "cannot start '%s': %s", command->argv[0], reason);
    return 0;
}

static bool spawn_with_keeper(struct vtp_pty *pty, const struct vtp_pty_command *command,
                              GError **error)
{
    if (!vtp_keeper_prepare(&pty->keeper))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make a socket: %s", g_strerror(errno));

    const pid_t keeper = start_child(pty, command, &pty->keeper, error);
    if (!vtp_keeper_attach(&pty->keeper, keeper))
        return keeper && vtp_error_set(error, VTP_CANNOT_RUN, "cannot start '%s': cannot fork",
                                       command->argv[0]);
    pty->pid = pty->keeper.program;
    g_array_append_val(pty->keepers, keeper);
    vtp_cleanup_add_process(keeper, vtp_keeper_end_signal());
    return true;
}

/* macOS and the BSDs revoke the slave when a session ends. It is then opened again, as it was. */
static bool end_last_session(struct vtp_pty *pty)
{
    struct termios modes;
    int cols = 0;
    int rows = 0;
    const bool known = vtp_host_get_tty_modes(pty->slave, &modes) &&
                       vtp_host_get_tty_size(pty->slave, &cols, &rows);

    vtp_pty_end(pty);
    if (!known || isatty(pty->slave))
        return known;
    close(pty->slave);
    pty->slave = vtp_host_open_slave(pty->master);
    return pty->slave >= 0 && tcsetattr(pty->slave, TCSANOW, &modes) == 0 &&
           vtp_pty_resize(pty, cols, rows);
}

bool vtp_pty_spawn(struct vtp_pty *pty, const struct vtp_pty_command *command, GError **error)
{
    if (!end_last_session(pty))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot use the pseudo-terminal again: %s",
                             g_strerror(errno));
    reap_keepers(pty, false);
    if (command->keep_descendants)
        return spawn_with_keeper(pty, command, error);
    pty->pid = start_child(pty, command, NULL, error);
    if (pty->pid)
        vtp_cleanup_add_process(-pty->pid, SIGKILL);
    return pty->pid != 0;
}

static bool kept_process_has_ended(const struct vtp_pty *pty, bool block,
                                   struct vtp_pty_exit *ending)
{
    int status = 0;

    if (!vtp_keeper_program_status(&pty->keeper, block, &status))
        return false;
    *ending = WIFEXITED(status) ? (struct vtp_pty_exit){.status = WEXITSTATUS(status)}
                                : (struct vtp_pty_exit){.signal_number = WTERMSIG(status)};
    return true;
}

/* Leaves the process unreaped, so that no other can be given its group's number. */
static bool child_has_ended(const struct vtp_pty *pty, bool block, struct vtp_pty_exit *ending)
{
    siginfo_t info;

    if (!vtp_host_await_exit(pty->pid, block, &info))
        return false;
    *ending = info.si_code == CLD_EXITED ? (struct vtp_pty_exit){.status = info.si_status}
                                         : (struct vtp_pty_exit){.signal_number = info.si_status};
    return true;
}

bool vtp_pty_has_ended(const struct vtp_pty *pty, bool block, struct vtp_pty_exit *ending)
{
    struct vtp_pty_exit unwanted;

    if (!ending)
        ending = &unwanted;
    return pty->keeper.pid ? kept_process_has_ended(pty, block, ending)
                           : pty->pid && child_has_ended(pty, block, ending);
}

char *vtp_pty_describe(const struct vtp_pty *pty)
{
    struct vtp_pty_exit ending;

    if (!vtp_pty_has_ended(pty, false, &ending))
        return g_strdup(pty->pid ? "is still running" : "has not been started");
    return vtp_pty_exit_describe(ending);
}

char *vtp_pty_exit_describe(struct vtp_pty_exit ending)
{
    if (!ending.signal_number)
        return g_strdup_printf("exited with status %d", ending.status);

    const char *name = vtp_host_signal_name(ending.signal_number);
    return name ? g_strdup_printf("was ended by %s", name)
                : g_strdup_printf("was ended by signal %d", abs(ending.signal_number));
}

static void end_group(const struct vtp_pty *pty)
{
    /* A shell's job has a group of its own. */
    const pid_t foreground = tcgetpgrp(pty->master);

    if (foreground > 1 && getsid(foreground) == pty->pid)
        kill(-foreground, SIGKILL);
    kill(-pty->pid, SIGKILL);
    /* macOS and the BSDs do not let a leader exit until its terminal's output has been read. */
    tcflush(pty->slave, TCOFLUSH);
    vtp_cleanup_drop_process(-pty->pid);
    while (waitpid(pty->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
}

void vtp_pty_end(struct vtp_pty *pty)
{
    if (pty->keeper.pid)
        vtp_keeper_end_session(&pty->keeper);
    else if (pty->pid)
        end_group(pty);
    pty->pid = pty->keeper.pid = 0;
}

void vtp_pty_take_over(struct vtp_pty *pty, struct vtp_pty *old)
{
    vtp_pty_end(old);
    g_array_append_vals(pty->keepers, old->keepers->data, old->keepers->len);
    g_array_set_size(old->keepers, 0);
}

bool vtp_pty_resize(const struct vtp_pty *pty, int cols, int rows)
{
    return vtp_host_set_tty_size(pty->master, cols, rows);
}
