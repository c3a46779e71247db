/*
 * Leaves the terminal usable when a signal ends or stops the program, and notices resizing.
 *
 * A handler is installed only where the program has left the default action, and only while a
 * screen on a descriptor exists. Handlers make async-signal-safe calls alone: they write bytes that
 * were prepared beforehand and set flags. Repainting and resizing wait for
 * vtc_screen_handle_signals.
 */
#include "screen/state.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "platform/platform.h"

enum {
    WRITE_TIMEOUT_MS = 500, /* a terminal that takes no output must not keep the program alive */
};

static int real_screens;
static volatile sig_atomic_t writing;
static volatile sig_atomic_t stop_waiting;

static void set_action(int signal_number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(signal_number, &action, NULL);
}

static void write_with_timeout(int fd, const char *bytes, size_t length)
{
    while (length > 0) {
        int ready = vtc_platform_wait(fd, VTC_FOR_WRITING, WRITE_TIMEOUT_MS, NULL);
        ssize_t written = ready > 0 ? write(fd, bytes, length) : ready;
        if (written == 0 || (written < 0 && errno != EINTR))
            return;
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        }
    }
}

/* Whether the terminal is in curses and is ours: it is not in a forked child or in the background.
 */
static bool holds_terminal(const SCREEN *screen)
{
    if (vtc_screen_is_simulated(screen) || screen->ended || screen->signals.owner != getpid())
        return false;
    pid_t foreground = tcgetpgrp(screen->terminal->device.tty_fd);
    return foreground <= 0 || foreground == getpgrp();
}

static void leave_terminals(void)
{
    for (SCREEN *screen = vtc_all_screens; screen; screen = screen->next) {
        if (!holds_terminal(screen))
            continue;
        const struct vtc_device *device = &screen->terminal->device;
        if (!screen->signals.stopped)
            write_with_timeout(device->output_fd, screen->signals.leave_bytes,
                               screen->signals.leave_length);
        tcsetattr(device->tty_fd, TCSANOW, &device->shell);
        screen->signals.stopped = screen->signals.pending = true;
    }
}

/* The modes come back at once, so that keys are not echoed while the repaint is still to come. */
static void retake_terminals(void)
{
    for (SCREEN *screen = vtc_all_screens; screen; screen = screen->next) {
        if (!screen->signals.stopped || screen->ended)
            continue;
        struct vtc_device *device = &screen->terminal->device;
        tcdrain(device->tty_fd); /* in the background, this stops us until fg */
        tcgetattr(device->tty_fd, &device->shell);
    }
    for (SCREEN *screen = vtc_all_screens; screen; screen = screen->next) {
        if (!screen->signals.stopped || screen->ended)
            continue;
        const struct vtc_device *device = &screen->terminal->device;
        tcsetattr(device->tty_fd, TCSANOW, &device->active);
        tcflush(device->input_fd, TCIFLUSH); /* initscr(3NCURSES): pending input is discarded */
    }
}

/* Raises the signal without its handler, so that the parent sees it. Returns only after a stop. */
static void take_default_action(int signal_number)
{
    struct sigaction before;
    sigaction(signal_number, NULL, &before);
    set_action(signal_number, SIG_DFL);
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, signal_number);
    sigprocmask(SIG_UNBLOCK, &signals, NULL);
    (void)raise(signal_number);
    sigaction(signal_number, &before, NULL);
}

static void on_termination(int signal_number)
{
    leave_terminals();
    take_default_action(signal_number);
    _exit(128 + signal_number); /* process 1 is immune to the default action */
}

static void on_stop(int signal_number)
{
    stop_waiting = writing;
    if (stop_waiting)
        return;
    int error = errno;
    leave_terminals();
    take_default_action(signal_number);
    retake_terminals();
    errno = error;
}

static void on_resize(int signal_number)
{
    (void)signal_number;
    for (SCREEN *screen = vtc_all_screens; screen; screen = screen->next)
        if (!vtc_screen_is_simulated(screen))
            screen->signals.resized = screen->signals.pending = true;
}

void vtc_signals_begin_output(void)
{
    writing = true;
}

void vtc_signals_end_output(void)
{
    writing = false;
    if (stop_waiting)
        on_stop(SIGTSTP);
}

/* Without a real screen there is no handler to keep out, and no system call is made. */
static void hold_signals(sigset_t *before)
{
    if (real_screens == 0)
        return;
    sigset_t held;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGTERM);
    sigaddset(&held, SIGTSTP);
    sigaddset(&held, vtc_platform_resize_signal());
    sigprocmask(SIG_BLOCK, &held, before);
}

static void release_signals(const sigset_t *before)
{
    if (real_screens > 0)
        sigprocmask(SIG_SETMASK, before, NULL);
}

static void swap_handler(int signal_number, void (*handler)(int), bool install)
{
    struct sigaction action;
    sigaction(signal_number, NULL, &action);
    if (action.sa_handler == (install ? SIG_DFL : handler))
        set_action(signal_number, install ? handler : SIG_DFL);
}

static void swap_handlers(bool install)
{
    swap_handler(SIGINT, on_termination, install);
    swap_handler(SIGTERM, on_termination, install);
    swap_handler(SIGTSTP, on_stop, install);
    swap_handler(vtc_platform_resize_signal(), on_resize, install);
}

static void append_capability(SCREEN *screen, enum unibi_string cap)
{
    struct vtc_signal_state *signals = &screen->signals;
    const struct vtc_format *format = vtc_entry_format(screen->terminal->entry, cap);
    struct vtc_expansion out = {.bytes = signals->leave_bytes + signals->leave_length,
                                .capacity = sizeof signals->leave_bytes - signals->leave_length};
    if (format && vtc_format_run(format, NULL, 0, NULL, &out, NULL))
        signals->leave_length += out.length;
}

void vtc_signals_prepare(SCREEN *screen)
{
    if (vtc_screen_is_simulated(screen))
        return;
    sigset_t before;
    hold_signals(&before);
    struct vtc_signal_state *signals = &screen->signals;
    size_t used = vtc_screen_mouse_mask(screen) ? screen->input.mouse_off.length : 0;
    memcpy(signals->leave_bytes, screen->input.mouse_off.bytes, used);
    signals->leave_length = used + vtc_tty_leave_bytes(screen->tty, signals->leave_bytes + used,
                                                       sizeof signals->leave_bytes - used);
    append_capability(screen, unibi_keypad_local);
    if (screen->colors.palette)
        append_capability(screen, unibi_orig_colors);
    release_signals(&before);
}

void vtc_signals_add_screen(SCREEN *screen)
{
    vtc_signals_prepare(screen);
    if (!vtc_screen_is_simulated(screen)) {
        screen->signals.owner = getpid();
        screen->terminal->device.signal_pending = &screen->signals.pending;
        real_screens++;
        swap_handlers(true);
    }
    sigset_t before;
    hold_signals(&before);
    screen->next = vtc_all_screens;
    vtc_all_screens = screen;
    release_signals(&before);
}

void vtc_signals_remove_screen(SCREEN *screen)
{
    sigset_t before;
    hold_signals(&before);
    SCREEN **link = &vtc_all_screens;
    while (*link != screen)
        link = &(*link)->next;
    *link = screen->next;
    release_signals(&before);
    if (!vtc_screen_is_simulated(screen) && --real_screens == 0)
        swap_handlers(false);
}
