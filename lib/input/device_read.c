/* Reading from a device. */
#include "input/device.h"

#include <errno.h>
#include <time.h>
#include <unistd.h>

#include "platform/platform.h"

/* Bounds the loops that drop bytes, in case a callback never stops giving them. */
enum {
    MOST_DISCARDED = 1 << 20,
};

static long long now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

struct vtc_deadline vtc_deadline_after(int timeout_ms)
{
    return (struct vtc_deadline){timeout_ms, timeout_ms > 0 ? now_ms() + timeout_ms : 0};
}

int vtc_deadline_time_left(struct vtc_deadline deadline)
{
    if (deadline.timeout <= 0)
        return deadline.timeout;
    long long left = deadline.end - now_ms();
    return left > 0 ? (int)left : 0;
}

/* A tty keeps the characters for signals and flow control to itself. */
static bool tty_swallows(const struct termios *modes, cc_t byte)
{
    const cc_t *special = modes->c_cc;
    if (modes->c_lflag & ISIG &&
        (byte == special[VINTR] || byte == special[VQUIT] || byte == special[VSUSP]))
        return true;
    return modes->c_iflag & IXON && (byte == special[VSTART] || byte == special[VSTOP]);
}

static int read_simulated(struct vtc_device *device, int timeout_ms)
{
    for (int i = 0; i < MOST_DISCARDED; i++) {
        unsigned char byte = 0;
        if (!device->read || device->read(device->context, &byte, 1, timeout_ms) <= 0)
            break;
        if (!tty_swallows(&device->active, byte))
            return byte;
    }
    return VTC_READ_NOTHING;
}

/*
 * Like read, with a timeout. Signals are held except during the wait. So none is missed after the
 * look at `signal_pending`, and no stop discards the byte that the wait has found.
 */
static ssize_t wait_and_read(const struct vtc_device *device, unsigned char *byte, int timeout_ms)
{
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    sigaddset(&held, vtc_platform_resize_signal());
    sigaddset(&held, SIGTSTP);
    sigprocmask(SIG_BLOCK, &held, &before);

    ssize_t result = -1;
    int error = EINTR;
    if (!device->signal_pending || !*device->signal_pending) {
        result = vtc_platform_wait(device->input_fd, VTC_FOR_READING, timeout_ms, &before);
        if (result > 0)
            result = read(device->input_fd, byte, 1);
        error = errno;
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    errno = error;
    return result;
}

int vtc_device_read(struct vtc_device *device, int timeout_ms)
{
    if (device->simulated)
        return read_simulated(device, timeout_ms);
    if (device->input_fd < 0)
        return VTC_READ_NOTHING;

    struct vtc_deadline deadline = vtc_deadline_after(timeout_ms);
    for (;;) {
        unsigned char byte = 0;
        ssize_t result = wait_and_read(device, &byte, timeout_ms);
        if (result > 0)
            return byte;
        if (result == 0 || (errno != EINTR && errno != EAGAIN))
            return VTC_READ_NOTHING;
        if (device->signal_pending && *device->signal_pending)
            return VTC_READ_SIGNAL_PENDING;
        /* Unlike read, a wait is never restarted, and does not say which signal came. */
        if (errno == EINTR && !vtc_platform_handlers_restart())
            return VTC_READ_INTERRUPTED;
        timeout_ms = vtc_deadline_time_left(deadline);
    }
}

void vtc_device_discard_input(struct vtc_device *device)
{
    if (!device->simulated) {
        tcflush(device->input_fd, TCIFLUSH);
        return;
    }
    for (int i = 0; i < MOST_DISCARDED && read_simulated(device, 0) >= 0; i++)
        continue;
}

bool vtc_device_typed_ahead(int fd)
{
    return vtc_platform_wait(fd, VTC_FOR_READING, 0, NULL) > 0 && isatty(fd);
}
