/* Each system shows its extensions only when asked in its own way. */
#if defined(__linux__)
#define _GNU_SOURCE 1
#elif defined(__APPLE__)
#define _DARWIN_C_SOURCE 1
#elif defined(__sun)
#define __EXTENSIONS__ 1
#else
#undef _XOPEN_SOURCE /* the BSDs show everything when no standard is named */
#undef _POSIX_C_SOURCE
#endif

#include "platform/platform.h"

#include <errno.h>
#include <langinfo.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/auxv.h>
#endif

static struct timespec timespec_of(int milliseconds)
{
    return (struct timespec){.tv_sec = milliseconds / 1000,
                             .tv_nsec = milliseconds % 1000 * 1000000L};
}

static struct pollfd pollfd_of(int fd, enum vtc_direction direction)
{
    return (struct pollfd){.fd = fd, .events = direction == VTC_FOR_READING ? POLLIN : POLLOUT};
}

#if defined(__linux__) && !defined(VTP_PORTABLE)

int vtc_platform_wait(int fd, enum vtc_direction direction, int timeout_ms, const sigset_t *mask)
{
    struct pollfd target = pollfd_of(fd, direction);
    struct timespec limit = timespec_of(timeout_ms);
    return ppoll(&target, 1, timeout_ms < 0 ? NULL : &limit, mask);
}

#else

/* For a descriptor that select cannot take. A signal just before the poll does not end it. */
static int wait_by_poll(struct pollfd target, int timeout_ms, const sigset_t *mask)
{
    sigset_t before;
    sigprocmask(SIG_SETMASK, mask, &before);
    int ready = poll(&target, 1, timeout_ms < 0 ? -1 : timeout_ms);
    int error = errno;
    sigprocmask(SIG_SETMASK, &before, NULL);
    errno = error;
    return ready;
}

/* macOS has no ppoll, and its poll does not work on devices such as /dev/tty. */
int vtc_platform_wait(int fd, enum vtc_direction direction, int timeout_ms, const sigset_t *mask)
{
    if (fd < 0 || fd >= FD_SETSIZE)
        return wait_by_poll(pollfd_of(fd, direction), timeout_ms, mask);
    fd_set set;
    FD_ZERO(&set);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion" /* within musl's macro */
    FD_SET(fd, &set);
#pragma GCC diagnostic pop
    struct timespec limit = timespec_of(timeout_ms);
    return pselect(fd + 1, direction == VTC_FOR_READING ? &set : NULL,
                   direction == VTC_FOR_WRITING ? &set : NULL, NULL, timeout_ms < 0 ? NULL : &limit,
                   mask);
}

#endif

int vtc_platform_resize_signal(void)
{
    return SIGWINCH;
}

void vtc_platform_terminal_size(int fd, int *rows, int *cols)
{
    struct winsize size;
    if (fd < 0 || ioctl(fd, TIOCGWINSZ, &size) != 0)
        return;
    if (size.ws_row > 0)
        *rows = size.ws_row;
    if (size.ws_col > 0)
        *cols = size.ws_col;
}

/* The constants are small codes on Linux and illumos, and the speeds themselves on the BSDs. */
int vtc_platform_baud(speed_t speed)
{
    static const struct {
        speed_t code;
        int baud;
    } speeds[] = {
        {B0, 0},         {B50, 50},       {B75, 75},         {B110, 110},       {B134, 134},
        {B150, 150},     {B200, 200},     {B300, 300},       {B600, 600},       {B1200, 1200},
        {B1800, 1800},   {B2400, 2400},   {B4800, 4800},     {B9600, 9600},     {B19200, 19200},
        {B38400, 38400}, {B57600, 57600}, {B115200, 115200}, {B230400, 230400},
    };
    const size_t fastest = sizeof speeds / sizeof *speeds - 1;
    size_t i = 0;
    while (i < fastest && (unsigned short)speeds[i].code != (unsigned short)speed)
        i++;
    return speeds[i].baud;
}

bool vtc_platform_handlers_restart(void)
{
    static const int signals[] = {SIGALRM, SIGCHLD, SIGCONT, SIGHUP,  SIGINT,  SIGIO,     SIGPROF,
                                  SIGQUIT, SIGTERM, SIGTSTP, SIGUSR1, SIGUSR2, SIGVTALRM, SIGWINCH};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction action;
        if (sigaction(signals[i], NULL, &action) == 0 && action.sa_handler != SIG_DFL &&
            action.sa_handler != SIG_IGN && !(action.sa_flags & SA_RESTART))
            return false;
    }
    return true;
}

/* The system also knows of file capabilities, and of ids that have changed since the exec. */
bool vtc_platform_is_privileged(void)
{
#ifdef __linux__
    bool by_system = getauxval(AT_SECURE) != 0;
#else
    bool by_system = issetugid() != 0;
#endif
    return by_system || getuid() != geteuid() || getgid() != getegid();
}

wint_t vtc_platform_btowc(unsigned char byte)
{
    static const char *const ascii_names[] = {"ANSI_X3.4-1968", "ASCII", "US-ASCII", "646"};
    for (size_t i = 0; byte >= 0x80 && i < sizeof ascii_names / sizeof *ascii_names; i++)
        if (strcmp(nl_langinfo(CODESET), ascii_names[i]) == 0)
            return WEOF;
    return btowc(byte);
}
