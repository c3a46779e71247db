/*
 * Stands in for the C library's clocks, waits, malloc and fflush, so that a scenario can have a
 * simulated clock and guarded memory. Until it asks for those, each call is passed on. Only a
 * driver has this file.
 */
#include "platform/extensions.h"

#include "conditions.h"
#include "guarded_memory.h"
#include "simulated_clock.h"
#include "stand_ins.h"

/* Weak, so that a static C library that brings its own is no error. */
#define STAND_IN(name) __asm__(#name) __attribute__((weak, visibility("default")))

#ifdef VTP_REPLACES_CLOCK
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/select.h>
#include <sys/syscall.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

int vtp_stand_in_clock_gettime(clockid_t clock, struct timespec *now) STAND_IN(clock_gettime);
int vtp_stand_in_gettimeofday(struct timeval *now, void *zone) STAND_IN(gettimeofday);
int vtp_stand_in_nanosleep(const struct timespec *duration, struct timespec *rest)
    STAND_IN(nanosleep);
int vtp_stand_in_usleep(unsigned microseconds) STAND_IN(usleep);
int vtp_stand_in_poll(struct pollfd *fds, nfds_t count, int milliseconds) STAND_IN(poll);
int vtp_stand_in_select(int count, fd_set *in, fd_set *out, fd_set *errors, struct timeval *limit)
    STAND_IN(select);
int vtp_stand_in_ppoll(struct pollfd *fds, nfds_t count, const struct timespec *limit,
                       const sigset_t *mask) STAND_IN(ppoll);
int vtp_stand_in_pselect(int count, fd_set *in, fd_set *out, fd_set *errors,
                         const struct timespec *limit, const sigset_t *mask) STAND_IN(pselect);
ssize_t vtp_stand_in_read(int fd, void *bytes, size_t count) STAND_IN(read);

#define KERNEL_MASK_BYTES ((size_t)_NSIG / 8)

static void skip_wait(const struct timespec *duration)
{
    vtp_clock_wait(duration->tv_sec * 1000000LL + duration->tv_nsec / 1000);
    vtp_conditions_note_wait();
}

/* A wait without a limit is real, since only input can end it. */
static int skips_wait(const struct timespec *duration)
{
    return vtp_clock_skips_waits() && duration && duration->tv_sec >= 0 && duration->tv_nsec >= 0 &&
           (duration->tv_sec || duration->tv_nsec);
}

/*
 * Raises the signal that is meant for this wait. If a handler runs, the wait ends with EINTR,
 * unless it is a kind that the kernel restarts and the handler asks for that.
 */
static int is_interrupted(int may_restart)
{
    const int number = vtp_clock_interruption();
    struct sigaction action;
    sigset_t blocked;

    if (!number || sigaction(number, NULL, &action) != 0 ||
        sigprocmask(SIG_BLOCK, NULL, &blocked) != 0)
        return 0;
    vtp_clock_interrupt_wait(0);
    (void)raise(number);
    if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN ||
        sigismember(&blocked, number) || (may_restart && action.sa_flags & SA_RESTART))
        return 0;
    errno = EINTR;
    return 1;
}

static int read_would_wait(int fd)
{
    struct pollfd input = {.fd = fd, .events = POLLIN};
    struct termios modes;

    return tcgetattr(fd, &modes) == 0 &&
           (modes.c_lflag & ICANON || modes.c_cc[VMIN] || modes.c_cc[VTIME]) &&
           poll(&input, 1, 0) == 0;
}

ssize_t vtp_stand_in_read(int fd, void *bytes, size_t count)
{
    if (vtp_clock_interruption() && read_would_wait(fd) && is_interrupted(1))
        return -1;
    return syscall(SYS_read, fd, bytes, count);
}

int vtp_stand_in_clock_gettime(clockid_t clock, struct timespec *now)
{
    if (!vtp_clock_is_simulated())
        return (int)syscall(SYS_clock_gettime, clock, now);

    const long long microseconds = vtp_clock_read();
    *now = (struct timespec){microseconds / 1000000, microseconds % 1000000 * 1000};
    return 0;
}

int vtp_stand_in_gettimeofday(struct timeval *now, void *zone)
{
    struct timespec exact = {0};
    const int result = vtp_stand_in_clock_gettime(CLOCK_REALTIME, &exact);

    (void)zone;
    if (now)
        *now = (struct timeval){exact.tv_sec, exact.tv_nsec / 1000};
    return result;
}

int vtp_stand_in_nanosleep(const struct timespec *duration, struct timespec *rest)
{
    if (skips_wait(duration) && is_interrupted(0)) {
        if (rest)
            *rest = *duration;
        return -1;
    }
    if (skips_wait(duration)) {
        skip_wait(duration);
        return 0;
    }

    const int failure = clock_nanosleep(CLOCK_MONOTONIC, 0, duration, rest);
    if (failure)
        errno = failure;
    return failure ? -1 : 0;
}

int vtp_stand_in_usleep(unsigned microseconds)
{
    const struct timespec duration = {microseconds / 1000000, microseconds % 1000000 * 1000L};

    return vtp_stand_in_nanosleep(&duration, NULL);
}

/* What the kernel is told to wait for. It writes to its copy. */
static struct timespec *real_limit(const struct timespec *limit, struct timespec *copy)
{
    *copy = limit && !skips_wait(limit) ? *limit : (struct timespec){0};
    return limit ? copy : NULL;
}

static int end_wait(long ready, const struct timespec *limit)
{
    if (ready == 0 && skips_wait(limit) && is_interrupted(0))
        return -1;
    if (ready == 0 && skips_wait(limit))
        skip_wait(limit);
    return (int)ready;
}

int vtp_stand_in_ppoll(struct pollfd *fds, nfds_t count, const struct timespec *limit,
                       const sigset_t *mask)
{
    struct timespec copy;

    if (!limit && vtp_clock_interruption() && poll(fds, count, 0) == 0 && is_interrupted(0))
        return -1;
    return end_wait(
        syscall(SYS_ppoll, fds, count, real_limit(limit, &copy), mask, KERNEL_MASK_BYTES), limit);
}

static int is_any_ready(int count, const fd_set *in, const fd_set *out, const fd_set *errors)
{
    const fd_set *const sets[] = {in, out, errors};
    fd_set copies[3];

    for (int i = 0; i < 3; i++) {
        FD_ZERO(&copies[i]);
        copies[i] = sets[i] ? *sets[i] : copies[i];
    }
    return select(count, &copies[0], &copies[1], &copies[2], &(struct timeval){0}) != 0;
}

int vtp_stand_in_pselect(int count, fd_set *in, fd_set *out, fd_set *errors,
                         const struct timespec *limit, const sigset_t *mask)
{
    const struct {
        const sigset_t *mask;
        size_t bytes;
    } sized_mask = {mask, KERNEL_MASK_BYTES};
    struct timespec copy;

    if (!limit && vtp_clock_interruption() && !is_any_ready(count, in, out, errors) &&
        is_interrupted(0))
        return -1;
    return end_wait(
        syscall(SYS_pselect6, count, in, out, errors, real_limit(limit, &copy), &sized_mask),
        limit);
}

int vtp_stand_in_poll(struct pollfd *fds, nfds_t count, int milliseconds)
{
    const struct timespec duration = {milliseconds / 1000, milliseconds % 1000 * 1000000L};

    return vtp_stand_in_ppoll(fds, count, milliseconds < 0 ? NULL : &duration, NULL);
}

int vtp_stand_in_select(int count, fd_set *in, fd_set *out, fd_set *errors, struct timeval *limit)
{
    const struct timespec duration = {limit ? limit->tv_sec + limit->tv_usec / 1000000 : 0,
                                      limit ? limit->tv_usec % 1000000 * 1000 : 0};
    const int ready = vtp_stand_in_pselect(count, in, out, errors, limit ? &duration : NULL, NULL);

    if (ready == 0 && limit) /* Linux stores the time that is left */
        *limit = (struct timeval){0};
    return ready;
}
#endif

#ifdef VTP_REPLACES_MALLOC
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

void *vtp_stand_in_malloc(size_t size) STAND_IN(malloc);
void *vtp_stand_in_calloc(size_t count, size_t size) STAND_IN(calloc);
void *vtp_stand_in_realloc(void *memory, size_t size) STAND_IN(realloc);
void vtp_stand_in_free(void *memory) STAND_IN(free);

int vtp_stand_in_fflush(FILE *stream) STAND_IN(fflush);

/* Only for a port that flushes byte by byte. The tty changes some controls as its modes say now. */
int vtp_stand_in_fflush(FILE *stream)
{
    const char *const next = stream == stdout ? stream->_IO_write_ptr : NULL;
    static const char *last;
    const int adds_one_byte = next && next > stream->_IO_write_base &&
                              (next - 1 == last || next == stream->_IO_write_base + 1);

    last = next;
    if (adds_one_byte && !strchr("\n\r\t", next[-1]) && vtp_conditions_put_off_flush())
        return 0;
    return fflush_unlocked(stream);
}

/* Sets a pointer to the function that would be called without this file. */
#define FIND_NEXT(pointer, name) ((pointer) || (*(void **)&(pointer) = dlsym(RTLD_NEXT, name)))

void *vtp_stand_in_malloc(size_t size)
{
    static void *(*next)(size_t);
    void *memory = vtp_memory_allocate(size);

    return memory || !FIND_NEXT(next, "malloc") ? memory : next(size);
}

void *vtp_stand_in_calloc(size_t count, size_t size)
{
    /* Volatile, or the compiler would turn malloc and memset back into calloc. */
    static void *(*const volatile set_bytes)(void *, int, size_t) = memset;
    static void *(*next)(size_t, size_t);
    const size_t total = size && count > SIZE_MAX / size ? SIZE_MAX : count * size;
    void *memory = vtp_memory_allocate(total);

    if (!memory && FIND_NEXT(next, "calloc"))
        return next(count, size);
    /* In a static program, this is the one stand-in that the C library does not override. */
    memory = memory ? memory : vtp_stand_in_malloc(total);
    return memory ? set_bytes(memory, 0, total) : NULL;
}

void *vtp_stand_in_realloc(void *memory, size_t size)
{
    static void *(*next)(void *, size_t);

    if (!memory)
        return vtp_stand_in_malloc(size);
    if (!vtp_memory_holds(memory))
        return FIND_NEXT(next, "realloc") ? next(memory, size) : NULL;

    const size_t old_size = vtp_memory_size(memory);
    void *moved = size ? vtp_stand_in_malloc(size) : NULL;
    if (moved)
        memcpy(moved, memory, old_size < size ? old_size : size);
    if (moved || !size)
        vtp_memory_free(memory);
    return moved;
}

void vtp_stand_in_free(void *memory)
{
    static void (*next)(void *);

    if (vtp_memory_holds(memory))
        vtp_memory_free(memory);
    else if (memory && FIND_NEXT(next, "free"))
        next(memory);
}
#endif
