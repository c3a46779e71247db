#include "platform/extensions.h"

#include "platform/process_state.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PROCESS_PATH_BYTES = 128,
    PROCESS_TEXT_BYTES = 8192
};

/* The BSDs have I for a long wait, and illumos has O for running. */
static enum vtp_process_activity activity_of(char letter)
{
    if (letter == 'S' || letter == 'I')
        return VTP_PROCESS_WAITING;
    if (letter == 'T')
        return VTP_PROCESS_STOPPED;
    return letter && letter != 'Z' && letter != 'X' ? VTP_PROCESS_BUSY : VTP_PROCESS_UNKNOWN;
}

/*
 * The first of the processes that ps selects by that option, unless a later one is busy. POSIX
 * names no column for the state: it is `s` on illumos, and `state` on the others.
 */
static enum vtp_process_activity ask_ps(const char *selection)
{
    char command[3 * PROCESS_PATH_BYTES];
    enum vtp_process_activity activity = VTP_PROCESS_UNKNOWN;

    (void)snprintf(command, sizeof command,
                   "exec 2>&-; PATH=/bin:/usr/bin:$PATH; ps -o state= %s || ps -o s= %s", selection,
                   selection);

    FILE *ps = popen(command, "r"); // NOLINT(cert-env33-c): no user's text goes into the command
    if (!ps)
        return activity;
    for (char letter; fscanf(ps, " %c%*[^\n]", &letter) == 1;)
        if (activity == VTP_PROCESS_UNKNOWN || activity_of(letter) == VTP_PROCESS_BUSY)
            activity = activity_of(letter);
    (void)pclose(ps);
    return activity;
}

int vtp_process_state_any_is_busy(const char *tty)
{
    static const char folder[] = "/dev/";
    char selection[PROCESS_PATH_BYTES];

    if (!tty || strncmp(tty, folder, strlen(folder)) != 0)
        return 0;
    (void)snprintf(selection, sizeof selection, "-t %s", tty + strlen(folder));
    return ask_ps(selection) == VTP_PROCESS_BUSY;
}

#ifdef VTP_LINUX

/* Returns text, which is empty if the file cannot be read. */
static const char *read_proc_file(long thread, const char *name, char text[PROCESS_TEXT_BYTES])
{
    char path[2 * PROCESS_PATH_BYTES];

    (void)snprintf(path, sizeof path, "/proc/%ld/%s", thread, name);

    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t length = fd < 0 ? 0 : read(fd, text, PROCESS_TEXT_BYTES - 1);
    if (fd >= 0)
        (void)close(fd);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

static const char *after_label(const char *text, const char *label)
{
    const char *found = strstr(text, label);

    return found ? found + strlen(label) : "";
}

/* A thread that is preempted on its way to a wait has the state S already. */
static struct vtp_process_state read_thread_state(long thread)
{
    char text[PROCESS_TEXT_BYTES];
    const char *status = read_proc_file(thread, "status", text);
    struct vtp_process_state state = {
        activity_of(*after_label(status, "\nState:\t")),
        strtoul(after_label(status, "\nvoluntary_ctxt_switches:"), NULL, 10)};

    if (state.activity != VTP_PROCESS_WAITING)
        return state;
    if (strstr(read_proc_file(thread, "syscall", text), "running"))
        state.activity = VTP_PROCESS_BUSY;
    else if (strstr(read_proc_file(thread, "wchan", text), "nanosleep"))
        state.activity = VTP_PROCESS_NAPPING;
    return state;
}

/* The first thread may be waiting for another, as it does in an emulator. */
static int has_busy_thread(long process)
{
    char path[PROCESS_PATH_BYTES];
    int is_busy = 0;

    (void)snprintf(path, sizeof path, "/proc/%ld/task", process);

    DIR *threads = opendir(path);
    for (const struct dirent *entry; threads && !is_busy && (entry = readdir(threads));) {
        const long thread = strtol(entry->d_name, NULL, 10);

        is_busy = thread > 0 && thread != process &&
                  read_thread_state(thread).activity == VTP_PROCESS_BUSY;
    }
    if (threads)
        (void)closedir(threads);
    return is_busy;
}

/* A child's output belongs to the call that forked it, as when PDCursesMod's getstr beeps. */
static int has_working_child(long process)
{
    char name[PROCESS_PATH_BYTES], text[PROCESS_TEXT_BYTES], *rest = text;

    (void)snprintf(name, sizeof name, "task/%ld/children", process);
    (void)read_proc_file(process, name, text);
    for (long child; (child = strtol(rest, &rest, 10)) > 0;) {
        const enum vtp_process_activity activity = read_thread_state(child).activity;

        if (activity == VTP_PROCESS_BUSY || activity == VTP_PROCESS_NAPPING)
            return 1;
    }
    return 0;
}

/* It may be missing, or be that of another namespace of process ids. */
static int proc_is_ours(void)
{
    char self[PROCESS_PATH_BYTES] = "";

    return readlink("/proc/self", self, sizeof self - 1) > 0 && strtol(self, NULL, 10) == getpid();
}

#endif

struct vtp_process_state vtp_process_state_read(pid_t process)
{
#ifdef VTP_LINUX
    if (proc_is_ours()) {
        const struct vtp_process_state busy = {VTP_PROCESS_BUSY, 0};
        const struct vtp_process_state own =
            has_busy_thread(process) ? busy : read_thread_state(process);

        return own.activity != VTP_PROCESS_STOPPED && has_working_child(process) ? busy : own;
    }
#endif
    char selection[PROCESS_PATH_BYTES];

    (void)snprintf(selection, sizeof selection, "-p %ld", (long)process);
    return (struct vtp_process_state){ask_ps(selection), 0};
}
