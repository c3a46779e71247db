/*
 * The parent's half. Workers draw task numbers from a shared counter and send each task's results
 * down a pipe. Results that arrive early wait in `finished` until it is their turn.
 */
#include "result/jobs.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/limit.h"
#include "base/signals.h"
#include "platform/host.h"
#include "result/serialize.h"
#include "result/worker.h"

#include <errno.h>
#include <glib-unix.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>

enum {
    WATCH_INTERVAL_MS = 100,
    SECONDS_TO_OBEY_SIGTERM = 2,
    READ_BYTES = 65536,
};

struct shared {
    atomic_size_t next_task;
    struct vtp_worker_status status[VTP_LIMIT_JOBS];
};

struct worker {
    pid_t pid; /* 0 if it is not running */
    int fd;
    GByteArray *received;
    struct vtp_worker_status *status;
    unsigned steps_seen;
    gint64 step_seen_at;
    bool overdue;
};

struct pool {
    const struct vtp_jobs *jobs;
    struct shared *shared;
    struct worker workers[VTP_LIMIT_JOBS];
    size_t worker_count;
    size_t running;
    GHashTable *finished; /* task number to its results */
    size_t delivered;
};

static bool cannot_start(GError **error)
{
    return vtp_error_set(error, VTP_CANNOT_RUN, "cannot start a worker: %s; try fewer --jobs",
                         g_strerror(errno));
}

static void become_worker(const struct pool *pool)
{
    vtp_cleanup_reset();
    vtp_host_signal_at_parent_death(SIGTERM);
    for (size_t i = 0; i < pool->worker_count; i++) {
        if (pool->workers[i].pid)
            close(pool->workers[i].fd);
    }
}

static bool start_worker(struct pool *pool, struct worker *worker, GError **error)
{
    int ends[2];
    if (!g_unix_open_pipe(ends, FD_CLOEXEC, NULL))
        return cannot_start(error);
    worker->status->task = VTP_WORKER_IDLE;
    worker->status->step = 0;
    worker->status->seconds = 0;
    worker->overdue = false;
    (void)fflush(NULL);

    const sigset_t mask = vtp_signals_hold();
    const pid_t pid = fork();
    if (pid == 0) {
        close(ends[0]);
        become_worker(pool);
        vtp_signals_release(&mask);
        vtp_worker_run(pool->jobs, &pool->shared->next_task, worker->status, ends[1]);
    }
    if (pid > 0) {
        vtp_cleanup_add_process(pid, SIGTERM);
        worker->pid = pid;
        worker->fd = ends[0];
        worker->received = g_byte_array_new();
        pool->running++;
    } else {
        cannot_start(error);
        close(ends[0]);
    }
    vtp_signals_release(&mask);
    close(ends[1]);
    return pid > 0;
}

static int reap_worker(struct pool *pool, struct worker *worker)
{
    int status = 0;
    close(worker->fd);
    while (waitpid(worker->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    vtp_cleanup_drop_process(worker->pid);
    g_byte_array_unref(worker->received);
    worker->pid = 0;
    pool->running--;
    return status;
}

static char *describe_end(const struct worker *worker, int status)
{
    if (worker->overdue)
        return g_strdup_printf("did not finish within %d s", worker->status->seconds);
    if (WIFSIGNALED(status))
        return g_strdup_printf("was killed by signal %d (%s)", WTERMSIG(status),
                               g_strsignal(WTERMSIG(status)));
    return g_strdup_printf("exited with status %d", WEXITSTATUS(status));
}

static bool worker_ended(struct pool *pool, struct worker *worker, GError **error)
{
    const struct vtp_jobs *jobs = pool->jobs;
    const int status = reap_worker(pool, worker);
    const size_t task = worker->status->task;
    if (task == VTP_WORKER_IDLE && status == 0)
        return true;
    g_autofree char *cause = describe_end(worker, status);
    if (task == VTP_WORKER_IDLE || !jobs->lost)
        return vtp_error_set(error, VTP_CANNOT_RUN, "a worker %s", cause);

    if (task >= pool->delivered && !g_hash_table_contains(pool->finished, GSIZE_TO_POINTER(task))) {
        GPtrArray *results = vtp_result_array_new();
        g_ptr_array_add(results, jobs->lost(jobs->context, task, worker->status->step, cause));
        g_hash_table_insert(pool->finished, GSIZE_TO_POINTER(task), results);
    }
    return pool->shared->next_task >= jobs->task_count || start_worker(pool, worker, error);
}

static bool take_messages(struct pool *pool, GByteArray *received, GError **error)
{
    struct vtp_worker_message message;
    size_t taken = 0;
    while (received->len - taken >= sizeof message) {
        memcpy(&message, received->data + taken, sizeof message);
        if (received->len - taken - sizeof message < message.length)
            break;
        const guint8 *body = received->data + taken + sizeof message;
        if (message.error_status)
            return vtp_error_set(error, (enum vtp_status)message.error_status, "%s", body);
        g_hash_table_insert(pool->finished, GSIZE_TO_POINTER(message.task),
                            vtp_deserialize_result(body));
        taken += sizeof message + message.length;
    }
    if (taken > 0)
        g_byte_array_remove_range(received, 0, (guint)taken);
    return true;
}

static bool read_worker(struct pool *pool, struct worker *worker, GError **error)
{
    guint8 block[READ_BYTES];
    const ssize_t length = read(worker->fd, block, sizeof block);
    if (length < 0 && errno == EINTR)
        return true;
    if (length <= 0)
        return worker_ended(pool, worker, error);
    return take_messages(pool, g_byte_array_append(worker->received, block, (guint)length), error);
}

static void watch_worker(struct worker *worker, gint64 now)
{
    const int seconds = worker->status->seconds;
    const unsigned steps = worker->status->steps_begun;
    if (steps != worker->steps_seen) {
        worker->steps_seen = steps;
        worker->step_seen_at = now;
    }
    const gint64 late_by = now - worker->step_seen_at - seconds * G_TIME_SPAN_SECOND;
    if (seconds == 0 || late_by < 0)
        return;
    /* SIGTERM first, so that the worker ends its own children. */
    if (!worker->overdue)
        kill(worker->pid, SIGTERM);
    else if (late_by > SECONDS_TO_OBEY_SIGTERM * G_TIME_SPAN_SECOND)
        kill(worker->pid, SIGKILL);
    worker->overdue = true;
}

static bool serve_workers(struct pool *pool, GError **error)
{
    struct pollfd pipes[VTP_LIMIT_JOBS];
    const size_t count = pool->worker_count;
    for (size_t i = 0; i < count; i++)
        pipes[i] = (struct pollfd){pool->workers[i].pid ? pool->workers[i].fd : -1, POLLIN, 0};
    poll(pipes, (nfds_t)count, WATCH_INTERVAL_MS);
    const gint64 now = g_get_monotonic_time();
    for (size_t i = 0; i < count; i++) {
        if (pipes[i].revents && !read_worker(pool, &pool->workers[i], error))
            return false;
        if (pool->workers[i].pid)
            watch_worker(&pool->workers[i], now);
    }
    return true;
}

static bool deliver_in_order(struct pool *pool, GError **error)
{
    for (GPtrArray *results;
         (results = g_hash_table_lookup(pool->finished, GSIZE_TO_POINTER(pool->delivered)));) {
        if (!pool->jobs->deliver(pool->jobs->context, pool->delivered, results, error))
            return false;
        g_hash_table_remove(pool->finished, GSIZE_TO_POINTER(pool->delivered++));
    }
    return true;
}

static bool run_pool(struct pool *pool, GError **error)
{
    for (size_t i = 0; i < pool->worker_count; i++) {
        pool->workers[i].status = &pool->shared->status[i];
        if (!start_worker(pool, &pool->workers[i], error))
            return false;
    }
    while (pool->running > 0) {
        if (!serve_workers(pool, error) || !deliver_in_order(pool, error))
            return false;
    }
    return pool->delivered == pool->jobs->task_count ||
           vtp_error_set(error, VTP_CANNOT_RUN, "a worker was killed between two tasks");
}

bool vtp_jobs_run(const struct vtp_jobs *jobs, GError **error)
{
    struct shared *shared = vtp_host_shared_memory(sizeof *shared);
    if (!shared)
        return cannot_start(error);
    struct pool pool = {
        .jobs = jobs,
        .shared = shared,
        .worker_count = MIN((size_t)CLAMP(jobs->worker_count, 1, VTP_LIMIT_JOBS), jobs->task_count),
        .finished = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
    };
    const bool done = run_pool(&pool, error);
    for (size_t i = 0; i < pool.worker_count; i++) {
        if (pool.workers[i].pid) {
            kill(pool.workers[i].pid, SIGTERM);
            reap_worker(&pool, &pool.workers[i]);
        }
    }
    g_hash_table_unref(pool.finished);
    munmap(shared, sizeof *shared);
    return done;
}
