#include "emulator/tmux_server.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "emulator/line_child.h"
#include "platform/host_tty.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

/* It keeps the pane open, and never reads. Its one byte says that tmux has set the tty's modes. */
#define PANE_PROGRAM "printf . && exec sleep 2147483647"

enum {
    LINE_BYTES = 1024 * 1024,
    LONGEST_TMPDIR = 70, /* a socket's whole path must fit in 104 bytes */
    MARK_BYTES = 12,
    READ_BYTES = 4096,
};

struct vtp_tmux_server {
    struct vtp_line_child *client;
    int tty;
    size_t unconfirmed;    /* bytes written to the pane that tmux has not yet reported */
    char mark[MARK_BYTES]; /* random, so that no reply or pasted text has it */
};

/*
 * tmux reports a pane's bytes as "%output %PANE BYTES", with \ooo for some, once it has interpreted
 * them. Counting them tells when it is done, and adds nothing to the stream that is being tested.
 */
static void count_output(struct vtp_tmux_server *server, const GString *line)
{
    static const char prefix[] = "%output ";
    const char *space =
        g_str_has_prefix(line->str, prefix) ? strchr(line->str + sizeof prefix - 1, ' ') : NULL;
    if (!space)
        return;
    for (size_t i = (size_t)(space + 1 - line->str); i < line->len && server->unconfirmed > 0;
         server->unconfirmed--)
        i += line->str[i] == '\\' ? sizeof "\\ooo" - 1 : 1;
}

static const GString *read_notification(struct vtp_tmux_server *server, GError **error)
{
    const GString *line = vtp_line_child_read(server->client, LINE_BYTES, error);
    if (line && g_str_has_prefix(line->str, "%exit")) {
        vtp_line_child_fail(server->client, error, "ended: %s", line->str + 1);
        return NULL;
    }
    if (line)
        count_output(server, line);
    return line;
}

/* What a command prints stands between "%begin ID" and "%end ID" or "%error ID". */
static bool read_result(struct vtp_tmux_server *server, GPtrArray *lines, GError **error)
{
    const GString *line = NULL;
    while ((line = read_notification(server, error)) && !g_str_has_prefix(line->str, "%begin "))
        continue;
    if (!line)
        return false;
    g_autofree char *end = g_strconcat("%end", strchr(line->str, ' '), NULL);
    g_autofree char *refusal = g_strconcat("%error", strchr(line->str, ' '), NULL);
    g_autoptr(GString) last = g_string_new(NULL);
    while ((line = vtp_line_child_read(server->client, LINE_BYTES, error))) {
        if (strcmp(line->str, end) == 0)
            return true;
        if (strcmp(line->str, refusal) == 0)
            return vtp_line_child_fail(server->client, error, "refused a command: %s", last->str);
        g_string_assign(last, line->str);
        if (lines)
            g_ptr_array_add(lines, g_strdup(line->str));
    }
    return false;
}

void vtp_tmux_server_begin(struct vtp_tmux_server *server, const char *request, int seconds)
{
    vtp_line_child_begin(server->client, request, seconds);
}

static bool run_commands(struct vtp_tmux_server *server, const char *commands, GPtrArray *lines,
                         GError **error)
{
    if (!vtp_line_child_send(server->client, commands, strlen(commands), error))
        return false;
    for (const char *end = commands; (end = strchr(end, '\n')); end++)
        if (!read_result(server, lines, error))
            return false;
    return true;
}

bool vtp_tmux_server_run(struct vtp_tmux_server *server, const char *commands, GError **error)
{
    return run_commands(server, commands, NULL, error);
}

GPtrArray *vtp_tmux_server_print(struct vtp_tmux_server *server, const char *commands, int count,
                                 GError **error)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    if (!run_commands(server, commands, lines, error))
        return NULL;
    if (lines->len == (guint)count)
        return g_steal_pointer(&lines);
    vtp_line_child_fail(server->client, error, "printed %u lines where %d were due", lines->len,
                        count);
    return NULL;
}

static bool await_confirmation(struct vtp_tmux_server *server, GError **error)
{
    while (server->unconfirmed > 0)
        if (!read_notification(server, error))
            return false;
    return true;
}

static bool fail_on_tty(const struct vtp_tmux_server *server, GError **error)
{
    return vtp_line_child_fail(server->client, error, "lost its pane's tty: %s", g_strerror(errno));
}

/* Follows a command that makes a pane and prints its tty. */
static bool open_pane(struct vtp_tmux_server *server, GError **error)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    server->unconfirmed = 1;
    if (!read_result(server, lines, error) || !await_confirmation(server, error))
        return false;
    if (server->tty >= 0)
        close(server->tty);
    struct termios modes;
    server->tty =
        open(lines->len == 1 ? lines->pdata[0] : "", O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (server->tty < 0 || !vtp_host_get_tty_modes(server->tty, &modes))
        return fail_on_tty(server, error);
    vtp_host_make_raw(&modes);
    return tcsetattr(server->tty, TCSANOW, &modes) == 0 || fail_on_tty(server, error);
}

bool vtp_tmux_server_replace_pane(struct vtp_tmux_server *server, GError **error)
{
    static const char command[] =
        "new-window -k -t :0 -P -F '#{pane_tty}' /bin/sh -c '" PANE_PROGRAM "'\n";
    return vtp_line_child_send(server->client, command, sizeof command - 1, error) &&
           open_pane(server, error);
}

static bool connect_client(struct vtp_tmux_server *server, const char *folder, int seconds,
                           GError **error)
{
    g_autofree char *socket = g_build_filename(folder, "socket", NULL);
    const char *const argv[] = {"tmux",        "-u",      "-S",          socket,       "-f",
                                "/dev/null",   "-C",      "new-session", "-P",         "-F",
                                "#{pane_tty}", "/bin/sh", "-c",          PANE_PROGRAM, NULL};
    g_auto(GStrv) environment = g_environ_unsetenv(g_get_environ(), "TMUX");
    server->client = vtp_line_child_start(argv, (const char *const *)environment, error);
    if (!server->client)
        return false;
    vtp_tmux_server_begin(server, "start", seconds);
    return open_pane(server, error) &&
           vtp_tmux_server_run(server, "set -g exit-unattached on\nset -g automatic-rename off\n",
                               error);
}

struct vtp_tmux_server *vtp_tmux_server_start(int seconds, GError **error)
{
    char *folder =
        vtp_cleanup_make_dir(strlen(g_get_tmp_dir()) > LONGEST_TMPDIR ? "/tmp" : NULL, error);
    if (!folder)
        return NULL;
    struct vtp_tmux_server *server = g_new0(struct vtp_tmux_server, 1);
    server->tty = -1;
    for (int i = 0; i < MARK_BYTES; i++)
        server->mark[i] = (char)g_random_int_range('A', 'Z' + 1);
    if (!connect_client(server, folder, seconds, error))
        g_clear_pointer(&server, vtp_tmux_server_free);
    vtp_cleanup_remove_dir(folder);
    return server;
}

void vtp_tmux_server_free(struct vtp_tmux_server *server)
{
    if (server->tty >= 0)
        close(server->tty);
    vtp_line_child_free(server->client);
    g_free(server);
}

bool vtp_tmux_server_write(struct vtp_tmux_server *server, const char *bytes, size_t length,
                           GError **error)
{
    while (length > 0) {
        const ssize_t count = write(server->tty, bytes, length);
        if (count < 0 && errno != EAGAIN && errno != EINTR)
            return fail_on_tty(server, error);
        server->unconfirmed = (size_t)MAX(count, 0);
        bytes += server->unconfirmed;
        length -= server->unconfirmed;
        if (count > 0 ? !await_confirmation(server, error)
                      : !vtp_line_child_await(server->client, server->tty, POLLOUT, error))
            return false;
    }
    return true;
}

/* A mark is typed into the pane. Once it has arrived, so has all that tmux sent before it. */
bool vtp_tmux_server_take_input(struct vtp_tmux_server *server, GString *out, GError **error)
{
    g_autoptr(GString) command = g_string_new("send-keys -H");
    for (int i = 0; i < MARK_BYTES; i++)
        g_string_append_printf(command, " %x", (unsigned)server->mark[i]);
    if (!vtp_tmux_server_run(server, g_string_append_c(command, '\n')->str, error))
        return false;
    for (const size_t start = out->len;
         out->len < start + MARK_BYTES ||
         memcmp(out->str + out->len - MARK_BYTES, server->mark, MARK_BYTES) != 0;) {
        char bytes[READ_BYTES];
        if (!vtp_line_child_await(server->client, server->tty, POLLIN, error))
            return false;
        errno = EIO;
        const ssize_t count = read(server->tty, bytes, sizeof bytes);
        if (count > 0)
            g_string_append_len(out, bytes, count);
        else if (errno != EAGAIN && errno != EINTR)
            return fail_on_tty(server, error);
    }
    g_string_truncate(out, out->len - MARK_BYTES);
    return true;
}
