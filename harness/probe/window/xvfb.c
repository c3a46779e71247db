#include "probe/window/xvfb.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/file.h"
#include "base/signals.h"
#include "platform/host.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    FIRST_DISPLAY = 200, /* above those of desktops, ssh and xvfb-run */
    DISPLAYS = 700,
    ATTEMPTS = 4,
    START_MILLISECONDS = 60 * 1000,
};

/* An entry of Xau(3) for any host and display: a family, then four strings with their lengths. */
static bool write_authority(struct vtp_xvfb *server, GError **error)
{
    const int random = open("/dev/urandom", O_RDONLY | O_CLOEXEC);
    const ssize_t length = random < 0 ? 0 : read(random, server->cookie, sizeof server->cookie);
    if (random >= 0)
        close(random);
    if (length != sizeof server->cookie)
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot read /dev/urandom");
    static const char head[] = "\377\377\0\0\0\0\0\022" VTP_XVFB_AUTHORIZATION "\0\020";
    g_autoptr(GString) entry = g_string_new_len(head, sizeof head - 1);
    g_string_append_len(entry, server->cookie, sizeof server->cookie);
    return g_file_set_contents_full(server->authority, entry->str, (gssize)entry->len,
                                    G_FILE_SET_CONTENTS_NONE, 0600, error);
}

static bool display_is_taken(int number)
{
    g_autofree char *lock = g_strdup_printf("/tmp/.X%d-lock", number);
    g_autofree char *socket = g_strdup_printf("/tmp/.X11-unix/X%d", number);
    return access(lock, F_OK) == 0 || access(socket, F_OK) == 0;
}

/* In a session of its own, Ctrl-C does not end the server before its clients. */
static void prepare_child(gpointer unused G_GNUC_UNUSED)
{
    setsid();
    vtp_host_signal_at_parent_death(SIGTERM);
    vtp_host_reset_signals();
}

static void end_process(struct vtp_xvfb *server)
{
    if (!server->pid)
        return;
    const sigset_t mask = vtp_signals_hold();
    kill(server->pid, SIGTERM);
    while (waitpid(server->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
    vtp_cleanup_drop_process(server->pid);
    server->pid = 0;
    vtp_signals_release(&mask);
}

/* Once it listens, the server prints its number and a newline. */
static bool await_ready(int out)
{
    char byte = 0;
    while (byte != '\n' && poll(&(struct pollfd){out, POLLIN, 0}, 1, START_MILLISECONDS) > 0 &&
           read(out, &byte, 1) == 1)
        continue;
    return byte == '\n';
}

/* False if it cannot be run at all. If it runs and gives up, its pid is left 0. */
static bool spawn(struct vtp_xvfb *server, int log, GError **error)
{
    g_autofree char *screen = g_strdup_printf("%dx%dx24", VTP_XVFB_WIDTH, VTP_XVFB_HEIGHT);
    /* -r turns off the repeating of keys. */
    const char *const argv[] = {
        "Xvfb",      server->name, "-displayfd", "1", "-auth", server->authority,
        "-nolisten", "tcp",        "-screen",    "0", screen,  "-noreset",
        "-nocursor", "-r",         "-s",         "0", NULL};
    g_autoptr(GError) cause = NULL;
    int out = -1;
    const sigset_t mask = vtp_signals_hold();
    if (g_spawn_async_with_pipes_and_fds(
            NULL, argv, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, prepare_child, NULL,
            -1, -1, log, NULL, NULL, 0, &server->pid, NULL, &out, NULL, &cause))
        vtp_cleanup_add_process(server->pid, SIGTERM);
    vtp_signals_release(&mask);
    if (cause)
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "--window needs Xvfb; install it (on Debian, the package xvfb): %s",
                             cause->message);
    if (!await_ready(out))
        end_process(server);
    close(out);
    return true;
}

bool vtp_xvfb_start(struct vtp_xvfb *server, const char *folder, GError **error)
{
    server->authority = g_build_filename(folder, "Xauthority", NULL);
    g_autofree char *log_path = g_build_filename(folder, "Xvfb.log", NULL);
    if (!write_authority(server, error))
        return false;
    /* Another server may take the number between our look and the start, so try several. */
    for (int i = 0, attempts = 0; i < DISPLAYS && attempts < ATTEMPTS && !server->pid; i++) {
        const int number = FIRST_DISPLAY + (getpid() + i) % DISPLAYS;
        if (display_is_taken(number))
            continue;
        attempts++;
        g_snprintf(server->name, sizeof server->name, ":%d", number);
        const int log = open(log_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
        const bool ran = spawn(server, log, error);
        if (log >= 0)
            close(log);
        if (!ran)
            return false;
    }
    if (server->pid)
        return true;
    g_autoptr(GString) log = vtp_file_read(log_path, NULL);
    return vtp_error_set(error, VTP_CANNOT_RUN, "Xvfb did not start:\n%.1000s",
                         log ? log->str : "no display number is free");
}

void vtp_xvfb_stop(struct vtp_xvfb *server)
{
    end_process(server);
    g_clear_pointer(&server->authority, g_free);
}
