#include "base/cleanup.h"

#include "base/error.h"
#include "base/file.h"
#include "base/signals.h"

#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>

struct registered_process {
    pid_t target;
    int signal_number;
};

/* The handler reads these, so they change only while signals are held. */
static GArray *processes;
static GPtrArray *folders;
static void (*volatile first_hook)(void);

static void end_processes(void)
{
    const guint count = processes ? processes->len : 0;
    for (guint i = 0; i < count; i++) {
        const struct registered_process *process =
            &g_array_index(processes, struct registered_process, i);
        kill(process->target, process->signal_number);
        kill(process->target, SIGCONT);
    }
    for (guint i = 0; i < count; i++)
        waitpid(g_array_index(processes, struct registered_process, i).target, NULL, 0);
}

/* Reading a folder is not async-signal-safe, but running rm is. */
static void remove_folders(void)
{
    for (guint i = 0; folders && i < folders->len; i++) {
        const pid_t child = fork();
        if (child == 0) {
            execl("/bin/rm", "rm", "-rf", "--", folders->pdata[i], (char *)NULL);
            _exit(1);
        }
        if (child > 0)
            waitpid(child, NULL, 0);
    }
}

static void on_fatal_signal(int signal_number)
{
    if (first_hook)
        first_hook();
    end_processes();
    remove_folders();
    /* Dying of the same signal tells the shell that the user interrupted. */
    sigaction(signal_number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    (void)raise(signal_number);
}

void vtp_cleanup_install(void)
{
    vtp_signals_catch(on_fatal_signal);
}

void vtp_cleanup_reset(void)
{
    const sigset_t mask = vtp_signals_hold();
    if (processes)
        g_array_set_size(processes, 0);
    if (folders)
        g_ptr_array_set_size(folders, 0);
    first_hook = NULL;
    vtp_signals_release(&mask);
}

void vtp_cleanup_add_process(pid_t target, int signal_number)
{
    const sigset_t mask = vtp_signals_hold();
    if (!processes)
        processes = g_array_new(FALSE, FALSE, sizeof(struct registered_process));
    g_array_append_vals(processes, &(struct registered_process){target, signal_number}, 1);
    vtp_signals_release(&mask);
}

void vtp_cleanup_drop_process(pid_t target)
{
    const sigset_t mask = vtp_signals_hold();
    for (guint i = 0; processes && i < processes->len; i++) {
        if (g_array_index(processes, struct registered_process, i).target == target) {
            g_array_remove_index_fast(processes, i);
            break;
        }
    }
    vtp_signals_release(&mask);
}

char *vtp_cleanup_make_dir(const char *parent, GError **error)
{
    if (!parent)
        parent = g_get_tmp_dir();
    char *path = g_build_filename(parent, "vtproof-XXXXXX", NULL);
    const sigset_t mask = vtp_signals_hold();
    if (g_mkdtemp(path)) {
        if (!folders)
            folders = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(folders, g_strdup(path));
    } else {
        vtp_error_set(error, VTP_CANNOT_RUN, "cannot make a temporary folder in %s: %s", parent,
                      g_strerror(errno));
        g_clear_pointer(&path, g_free);
    }
    vtp_signals_release(&mask);
    return path;
}

void vtp_cleanup_remove_dir(char *path)
{
    if (!path)
        return;
    vtp_file_remove_tree(path);
    const sigset_t mask = vtp_signals_hold();
    guint index = 0;
    if (g_ptr_array_find_with_equal_func(folders, path, g_str_equal, &index))
        g_ptr_array_remove_index_fast(folders, index);
    vtp_signals_release(&mask);
    g_free(path);
}

void vtp_cleanup_set_hook(void (*hook)(void))
{
    first_hook = hook;
}
