/*
 * One socket carries the requests out and the driver's standard error back, and its closing is
 * the sign that the driver has gone.
 */
#include "port/driver_local.h"

#include "platform/host.h"
#include "port/cache_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 16 * 1024
};

struct local_driver {
    const struct vtp_cache_folder *cache;
    struct vtp_pty *pty;
    int socket;
    bool has_hung_up;
    struct vtp_control control;
};

static void local_flush(struct vtp_driver_process *process)
{
    const struct local_driver *local = process->link_state;
    GString *requests = process->requests;
    ssize_t count = requests->len ? vtp_host_send(local->socket, requests->str, requests->len) : 0;

    if (count > 0)
        g_string_erase(requests, 0, count);
}

static bool read_terminal(struct vtp_driver_process *process)
{
    const struct local_driver *local = process->link_state;
    char chunk[CHUNK_BYTES];
    ssize_t count = read(local->pty->master, chunk, sizeof chunk);

    if (count > 0)
        g_string_append_len(process->received, chunk, count);
    return count > 0;
}

static void drain_terminal(struct vtp_driver_process *process)
{
    while (process->received->len <= VTP_LIMIT_STEP_BYTES && read_terminal(process))
        continue;
}

static void read_complaints(struct vtp_driver_process *process)
{
    struct local_driver *local = process->link_state;
    char chunk[CHUNK_BYTES];
    ssize_t count = read(local->socket, chunk, sizeof chunk);

    if (count > 0)
        vtp_driver_process_add_complaints(process->complaints, chunk, (size_t)count);
    else if (count == 0 || (errno != EAGAIN && errno != EINTR))
        local->has_hung_up = true;
}

/* Sleeps in poll until the driver acts. Once it has hung up, only its exit is left to wait for. */
static bool local_receive(struct vtp_driver_process *process, int milliseconds,
                          G_GNUC_UNUSED GError **error)
{
    enum {
        EXIT_CHECK_MS = 1,
        SILENT_EXIT_CHECK_MS = 100 /* a child may hold the socket open */
    };
    const struct local_driver *local = process->link_state;

    local_flush(process);

    struct pollfd events[] = {
        {.fd = local->pty->master, .events = POLLIN},
        {.fd = local->has_hung_up ? -1 : local->socket,
         .events = process->requests->len ? POLLIN | POLLOUT : POLLIN},
    };
    const int longest = local->has_hung_up ? EXIT_CHECK_MS : SILENT_EXIT_CHECK_MS;
    (void)poll(events, G_N_ELEMENTS(events), MIN(milliseconds, longest));
    if (events[1].revents & ~POLLOUT)
        read_complaints(process);
    if (!read_terminal(process) && vtp_pty_has_ended(local->pty, false, &process->ending)) {
        drain_terminal(process);
        read_complaints(process);
        process->has_ended = true;
    }
    return true;
}

static const char *local_control(struct vtp_driver_process *process, enum vtp_control_request kind,
                                 const char *body, size_t length, G_GNUC_UNUSED GError **error)
{
    struct local_driver *local = process->link_state;

    local_flush(process);

    const char *answer = vtp_control_run(&local->control, (int)kind, body, length);
    drain_terminal(process);
    return answer;
}

static const char *local_store(struct vtp_driver_process *process, const char *name,
                               GBytes *contents, GError **error)
{
    const struct vtp_cache_folder *cache = ((struct local_driver *)process->link_state)->cache;
    g_autofree char *path = g_build_filename(cache->path, name, NULL);

    return vtp_cache_folder_store(path, g_bytes_get_data(contents, NULL),
                                  g_bytes_get_size(contents), error)
               ? cache->path
               : NULL;
}

static void local_close(struct vtp_driver_process *process)
{
    struct local_driver *local = process->link_state;

    if (local->pty && process->owner != getpid())
        local->pty->pid = local->pty->keeper.pid = 0;
    /* A driver that is between sessions reaps its child and exits, which leaves nothing to init. */
    if (local->pty && local->pty->pid && !process->is_spoilt &&
        shutdown(local->socket, SHUT_WR) == 0)
        vtp_host_await_close(local->socket, VTP_EXIT_PATIENCE_SECONDS * 1000);
    if (process->owner == getpid())
        (void)vtp_control_signal_job(&local->control, SIGKILL);
    vtp_pty_free(local->pty);
    if (local->socket >= 0)
        close(local->socket);
    if (process->log)
        munmap(process->log, sizeof *process->log);
    g_free(local);
}

static GStrv process_environment(char *const *variables)
{
    static const char *const inherited_prefixes[] = {VTP_INHERITED_PREFIXES};
    g_auto(GStrv) host = g_get_environ();
    GPtrArray *environment = g_ptr_array_new();

    for (char **variable = host; *variable; variable++)
        for (size_t i = 0; i < G_N_ELEMENTS(inherited_prefixes); i++)
            if (g_str_has_prefix(*variable, inherited_prefixes[i]))
                g_ptr_array_add(environment, g_strdup(*variable));
    /* Symbols are then looked up once, and not again in each session. */
    g_ptr_array_add(environment, g_strdup("LD_BIND_NOW=1"));
    g_ptr_array_add(environment, NULL);

    GStrv all = (GStrv)g_ptr_array_free(environment, FALSE);
    for (; variables && *variables; variables++) {
        g_auto(GStrv) parts = g_strsplit(*variables, "=", 2);
        all = g_environ_setenv(all, parts[0], parts[1], TRUE);
    }
    return all;
}

/* Returns the log's descriptor, or -1: a driver can do without it. */
static int open_reply_log(struct vtp_driver_process *process)
{
    g_autofree char *name = g_strdup_printf("/vtproof-%ld", (long)getpid());
    const struct vtp_reply_log empty = {.magic = VTP_REPLY_LOG_MAGIC};
    const int file = shm_open(name, O_RDWR | O_CREAT | O_EXCL, 0600);

    if (file < 0)
        return -1;
    (void)shm_unlink(name);

    /* Writing it all finds a lack of room now, and not by a signal later. */
    void *log = write(file, &empty, sizeof empty) == sizeof empty
                    ? mmap(NULL, sizeof empty, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                    : MAP_FAILED;
    if (log == MAP_FAILED) {
        close(file);
        return -1;
    }
    process->log = log;
    return file;
}

static bool spawn(struct vtp_driver_process *process, const struct vtp_port *port, GError **error)
{
    struct local_driver *local = process->link_state;
    g_auto(GStrv) environment = process_environment(port->environment);
    int sockets[2];

    if (!vtp_host_socket_pair(sockets))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make a socket: %s", g_strerror(errno));
    local->socket = sockets[0];
    (void)fcntl(local->socket, F_SETFL, O_NONBLOCK);

    const int log = open_reply_log(process);
    const struct vtp_pty_command command = {
        .argv = (const char *const[]){port->driver, "--serve", NULL},
        .environment = (const char *const *)environment,
        .descriptors = (const int[]){sockets[1], log},
        .descriptor_count = log < 0 ? 1 : 2,
        .error_descriptor = sockets[1],
        .keep_descendants = true,
    };
    bool spawned = vtp_pty_spawn(local->pty, &command, error);
    close(sockets[1]);
    if (log >= 0)
        close(log);
    local->control.master = local->pty->master;
    local->control.slave = local->pty->slave;
    local->control.leader = local->pty->pid;
    return spawned;
}

struct vtp_driver_process *vtp_driver_local_start(const struct vtp_port *port, GError **error)
{
    static const struct vtp_driver_link link = {
        .flush = local_flush,
        .receive = local_receive,
        .control = local_control,
        .store = local_store,
        .close = local_close,
    };
    struct local_driver *local = g_new0(struct local_driver, 1);
    struct vtp_driver_process *process = vtp_driver_process_new(&link, local);

    local->cache = port->cache;
    local->socket = -1;
    local->pty = vtp_pty_open(1, 1, error);
    if (local->pty && spawn(process, port, error))
        return process;
    vtp_driver_process_free(process);
    return NULL;
}
