#include "platform/extensions.h"

#include "platform/wakeups.h"

#include "platform/procfs.h"

#include <signal.h>
#include <string.h>
#include <sys/stat.h>

#define PIPE "pipe:["

enum {
    /* The C library keeps these two signals for its threads. */
    THREAD_CANCEL_SIGNAL = 32,
    THREAD_SET_ID_SIGNAL = 33,
};

/*
 * Nearly every program handles some of these: what the terminal sends, what its own actions cause,
 * and the request to end. A handler for any other means that it expects an alarm or another
 * process.
 */
static bool expects_signal(const struct vtp_thread *thread)
{
    static const int usual[] = {
        SIGINT,
        SIGQUIT,
        SIGTSTP,
        SIGTTIN,
        SIGTTOU,
        SIGCONT,
        SIGWINCH,
        SIGCHLD,
        SIGPIPE,
        SIGXFSZ,
        SIGSEGV,
        SIGBUS,
        SIGFPE,
        SIGILL,
        SIGABRT,
        SIGTRAP,
        SIGSYS,
        SIGTERM,
        THREAD_CANCEL_SIGNAL,
        THREAD_SET_ID_SIGNAL,
    };
    uint64_t others = thread->caught;

    for (size_t i = 0; i < G_N_ELEMENTS(usual); i++)
        others &= ~(UINT64_C(1) << (usual[i] - 1));
    return others != 0;
}

static bool may_have_posix_timer(pid_t process)
{
    char first;

    return vtp_procfs_read(process, "timers", &first, 1, 0) != 0;
}

/*
 * Nothing says which process has called alarm(), but root can see whether any on the machine has.
 * The list may skip a timer if another ends while it is being read, so it is read twice.
 */
static bool alarm_may_be_set(void)
{
    for (int i = 0; i < 2; i++) {
        g_autofree char *timers = NULL;

        if (!g_file_get_contents("/proc/timer_list", &timers, NULL, NULL) ||
            !strstr(timers, "hrtimer_wakeup") || strstr(timers, "it_real_fn"))
            return true;
    }
    return false;
}

/* Whether only the program itself, or the terminal, can make such a descriptor ready. */
static bool is_private(const char *target, const char *tty)
{
    const char *const harmless[] = {
        tty, "/dev/tty", "/dev/null", "anon_inode:[eventpoll]", "anon_inode:[eventfd]", NULL};
    struct stat status;

    if (g_strv_contains(harmless, target) || g_str_has_prefix(target, PIPE))
        return true;
    /* The files of /proc and /sys announce changes through poll(). */
    return *target == '/' && !g_str_has_prefix(target, "/proc/") &&
           !g_str_has_prefix(target, "/sys/") && stat(target, &status) == 0 &&
           (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
}

static bool is_open_for_writing(pid_t process, int descriptor)
{
    g_autofree char *link = g_strdup_printf("/proc/%d/fd/%d", (int)process, descriptor);
    struct stat status;

    return lstat(link, &status) == 0 && status.st_mode & S_IWUSR;
}

/* The names of pipes. */
struct pipe_sets {
    GHashTable *awaited;
    GHashTable *written; /* the program holds the end that writes */
};

static bool has_only_private_descriptors(const struct vtp_thread *thread, const char *tty,
                                         const struct pipe_sets *pipes)
{
    DIR *descriptors = vtp_procfs_open(thread->id, "fd");
    bool private = descriptors != NULL;

    for (int fd; private && (fd = vtp_procfs_next_id(descriptors)) >= 0;) {
        g_autofree char *target = vtp_procfs_descriptor_target(thread->id, fd);

        private = target && is_private(target, tty);
        if (!private || !g_str_has_prefix(target, PIPE))
            continue;
        if (is_open_for_writing(thread->id, fd))
            g_hash_table_add(pipes->written, g_steal_pointer(&target));
        else if (thread->wait == VTP_WAIT_POLL ||
                 (thread->wait == VTP_WAIT_READ && thread->descriptor == fd))
            g_hash_table_add(pipes->awaited, g_steal_pointer(&target));
    }
    vtp_procfs_close(descriptors);
    return private;
}

static gboolean is_missing_from(void *key, void *value G_GNUC_UNUSED, void *set)
{
    return !g_hash_table_contains(set, key);
}

bool vtp_wakeups_only_from_tty(const GArray *threads, const char *tty)
{
    g_autoptr(GHashTable) awaited = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) written = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) processes = g_hash_table_new(NULL, NULL);
    bool listens = false;

    for (guint i = 0; i < threads->len; i++) {
        const struct vtp_thread *thread = vtp_thread_at(threads, i);

        if (thread->state == VTP_THREAD_DEAD)
            continue;
        if (thread->wait == VTP_WAIT_OTHER || expects_signal(thread) ||
            may_have_posix_timer(thread->process) ||
            !has_only_private_descriptors(thread, tty, &(struct pipe_sets){awaited, written}))
            return false;
        g_hash_table_add(processes, GINT_TO_POINTER(thread->process));
        listens = listens || thread->wait == VTP_WAIT_POLL || vtp_thread_reads_tty(thread, tty);
    }
    /* An alarm without a handler kills. That draws nothing, unless another process notices. */
    return listens && !g_hash_table_find(awaited, is_missing_from, written) &&
           (g_hash_table_size(processes) == 1 || !alarm_may_be_set());
}
