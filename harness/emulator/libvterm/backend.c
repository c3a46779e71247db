/* Starts the process of server.c, and talks to it. Requests wait here until one needs an answer. */
#include "emulator/libvterm/backend.h"

#include "base/error.h"
#include "emulator/libvterm/effects.h"
#include "emulator/libvterm/protocol.h"
#include "emulator/libvterm/version.h"
#include "platform/host.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_UNSENT_BYTES = 16 * 1024,
    READ_BYTES = 256 * 1024,
    MOST_PART_BYTES = 1 << 30,
};

struct vterm_link {
    pid_t pid; /* 0 without a process */
    int socket;
    int seconds;
    struct vtp_emulator_output output;
    GString *unsent;
    GString *received;
    /* The last answer. */
    struct vtp_vterm_answer answer;
    const char *parts[VTP_VTERM_PARTS];
};

static void *link_open(G_GNUC_UNUSED const char *command, struct vtp_emulator_identity *identity,
                       G_GNUC_UNUSED GError **error)
{
    struct vterm_link *link = g_new0(struct vterm_link, 1);

    link->unsent = g_string_new(NULL);
    link->received = g_string_new(NULL);
    identity->name = g_strdup("libvterm");
    identity->version = g_strdup(VTP_VTERM_VERSION);
    identity->abilities = (struct vtp_abilities){
        .own = VTP_CAN_RESIZE | VTP_CAN_LATIN1 | VTP_CAN_REPLY | VTP_CAN_KEYS | VTP_CAN_MOUSE |
               VTP_CAN_PASTE | VTP_CAN_FOCUS | VTP_CAN_EFFECTS | VTP_CAN_TITLE |
               VTP_CAN_CURSOR_VISIBILITY | VTP_CAN_COLORS | VTP_CAN_COLOR_INDEX |
               VTP_CAN_UNDERLINE | VTP_CAN_UNDERLINE_STYLE,
        .attributes = VTP_BOLD | VTP_ITALIC | VTP_BLINK | VTP_REVERSE | VTP_STRIKE |
                      (VTP_VTERM_IS_0_1 ? 0 : VTP_CONCEAL),
        .modes = vtp_vterm_screen_known_modes(),
        .effects = vtp_vterm_watcher_kinds(),
    };
    return link;
}

/* Returns the process's wait status; 0 if something else, such as a user's test, has reaped it. */
static int reap(struct vterm_link *link)
{
    int status = 0;

    close(link->socket);
    while (waitpid(link->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    link->pid = 0;
    return status;
}

static void link_stop(void *state)
{
    struct vterm_link *link = state;

    if (!link->pid)
        return;
    /* Another child of ours may hold the socket open, so closing it may not end the process. */
    if (waitpid(link->pid, NULL, WNOHANG) == 0)
        kill(link->pid, SIGKILL);
    reap(link);
}

static void link_free(void *state)
{
    struct vterm_link *link = state;

    g_string_free(link->unsent, TRUE);
    g_string_free(link->received, TRUE);
    g_free(link);
}

static bool report_end(struct vterm_link *link, GError **error)
{
    const int status = reap(link);

    if (WIFSIGNALED(status)) {
        const char *name = vtp_host_signal_name(WTERMSIG(status));
        return vtp_error_set(error, VTP_FAILED, "crashed with %s", name ? name : "a signal");
    }
    return vtp_error_set(error, VTP_FAILED,
                         WEXITSTATUS(status) == VTP_VTERM_HUNG ? "hung" : "ended its process");
}

static bool await(struct vterm_link *link, short event, GError **error)
{
    const gint64 deadline = g_get_monotonic_time() + link->seconds * G_TIME_SPAN_SECOND;
    struct pollfd socket = {.fd = link->socket, .events = event};

    for (gint64 left; (left = deadline - g_get_monotonic_time()) > 0;)
        if (poll(&socket, 1, (int)(left / G_TIME_SPAN_MILLISECOND) + 1) > 0)
            return true;
    return vtp_error_set(error, VTP_FAILED, "did not answer within %d s", link->seconds);
}

static bool send_requests(struct vterm_link *link, GError **error)
{
    for (size_t sent = 0; sent < link->unsent->len;) {
        const ssize_t count =
            vtp_host_send(link->socket, link->unsent->str + sent, link->unsent->len - sent);

        if (count >= 0)
            sent += (size_t)count;
        else if (errno != EAGAIN && errno != EINTR)
            return report_end(link, error);
        else if (!await(link, POLLOUT, error))
            return false;
    }
    g_string_truncate(link->unsent, 0);
    return true;
}

static bool receive_at_least(struct vterm_link *link, size_t length, GError **error)
{
    GString *received = link->received;

    while (received->len < length) {
        const size_t had = received->len;

        if (!await(link, POLLIN, error))
            return false;

        const ssize_t count = read(
            link->socket, g_string_set_size(received, had + READ_BYTES)->str + had, READ_BYTES);
        g_string_truncate(received, had + (size_t)MAX(count, 0));
        if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN))
            return report_end(link, error);
    }
    return true;
}

static bool report_garbage(GError **error)
{
    return vtp_error_set(error, VTP_FAILED, "has written over its own memory");
}

static bool receive_answer(struct vterm_link *link, GError **error)
{
    const size_t *lengths = link->answer.lengths;
    size_t offsets[VTP_VTERM_PARTS + 1] = {sizeof link->answer};

    g_string_truncate(link->received, 0);
    if (!receive_at_least(link, sizeof link->answer, error))
        return false;
    memcpy(&link->answer, link->received->str, sizeof link->answer);
    for (int part = 0; part < VTP_VTERM_PARTS; part++) {
        if (lengths[part] > MOST_PART_BYTES)
            return report_garbage(error);
        offsets[part + 1] = offsets[part] + lengths[part];
    }
    if (!receive_at_least(link, offsets[VTP_VTERM_PARTS], error))
        return false;
    for (int part = 0; part < VTP_VTERM_PARTS; part++)
        link->parts[part] = link->received->str + offsets[part];
    g_string_append_len(link->output.replies, link->parts[VTP_VTERM_REPLIES],
                        (gssize)lengths[VTP_VTERM_REPLIES]);
    g_array_append_vals(link->output.effects, link->parts[VTP_VTERM_EFFECTS],
                        (guint)(lengths[VTP_VTERM_EFFECTS] / sizeof(struct vtp_effect)));
    return true;
}

static void queue(struct vterm_link *link, const struct vtp_vterm_request *request,
                  const char *payload)
{
    g_string_append_len(link->unsent, (const char *)request, sizeof *request);
    g_string_append_len(link->unsent, payload, (gssize)request->length);
}

static bool ask(struct vterm_link *link, const struct vtp_vterm_request *request,
                const char *payload, GError **error)
{
    queue(link, request, payload);
    return send_requests(link, error) && receive_answer(link, error);
}

static bool fork_server(struct vterm_link *link, GError **error)
{
    int sockets[2];

    if (!vtp_host_socket_pair(sockets))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot start: %s", g_strerror(errno));

    const pid_t pid = fork();
    const int cause = errno;
    if (pid == 0) {
        close(sockets[0]);
        vtp_vterm_serve(sockets[1]);
    }
    close(sockets[1]);
    if (pid < 0) {
        close(sockets[0]);
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot start: %s", g_strerror(cause));
    }
    link->pid = pid;
    link->socket = sockets[0];
    return true;
}

static bool link_start(void *state, const struct vtp_emulator_setup *setup,
                       const struct vtp_emulator_output *output, GError **error)
{
    struct vterm_link *link = state;

    link->output = *output;
    link->seconds = setup->seconds;
    g_string_truncate(link->unsent, 0);
    queue(link,
          &(struct vtp_vterm_request){
              .order = VTP_VTERM_START, .size = setup->size, .latin1 = setup->latin1},
          NULL);
    return link->pid || fork_server(link, error);
}

static bool link_write(void *state, const char *bytes, size_t length, GError **error)
{
    struct vterm_link *link = state;

    queue(link, &(struct vtp_vterm_request){.order = VTP_VTERM_WRITE, .length = length}, bytes);
    return link->unsent->len < MOST_UNSENT_BYTES ||
           ask(link, &(struct vtp_vterm_request){.order = VTP_VTERM_SYNC}, NULL, error);
}

static bool link_resize(void *state, struct vtp_size size, G_GNUC_UNUSED GError **error)
{
    queue(state, &(struct vtp_vterm_request){.order = VTP_VTERM_RESIZE, .size = size}, NULL);
    return true;
}

static bool link_read(void *state, struct vtp_emulator_view *view, GError **error)
{
    struct vterm_link *link = state;
    const size_t *lengths = link->answer.lengths;
    const uint64_t known = vtp_vterm_screen_known_modes();

    if (!ask(link, &(struct vtp_vterm_request){.order = view ? VTP_VTERM_VIEW : VTP_VTERM_SYNC},
             NULL, error))
        return false;
    if (!view)
        return true;
    if (lengths[VTP_VTERM_SCREEN] != vtp_screen_bytes(view->screen))
        return report_garbage(error);
    memcpy(view->screen, link->parts[VTP_VTERM_SCREEN], lengths[VTP_VTERM_SCREEN]);
    g_string_append_len(g_string_truncate(view->title, 0), link->parts[VTP_VTERM_TITLE],
                        (gssize)lengths[VTP_VTERM_TITLE]);
    for (int mode = 0; mode < VTP_MODE_COUNT; mode++)
        if (known >> mode & 1)
            view->modes.on[mode] = link->answer.modes >> mode & 1;
    return true;
}

static bool link_input(void *state, const struct vtp_event *event, GString *out, bool *possible,
                       GError **error)
{
    struct vterm_link *link = state;
    const struct vtp_vterm_request request = {
        .order = VTP_VTERM_INPUT, .length = event->length, .event = *event};

    if (!ask(link, &request, event->text, error))
        return false;
    *possible = link->answer.possible;
    g_string_append_len(out, link->parts[VTP_VTERM_SENT],
                        (gssize)link->answer.lengths[VTP_VTERM_SENT]);
    return true;
}

const struct vtp_emulator_backend vtp_vterm_backend = {
    .open = link_open,
    .start = link_start,
    .write = link_write,
    .resize = link_resize,
    .read = link_read,
    .input = link_input,
    .stop = link_stop,
    .free = link_free,
};
