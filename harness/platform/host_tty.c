#include "platform/extensions.h"

#include "platform/host_tty.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <unistd.h>
#ifdef __sun
#include <stropts.h>
#endif

int vtp_host_open_slave(int master)
{
    const char *name = grantpt(master) == 0 && unlockpt(master) == 0 ? ptsname(master) : NULL;
    const int slave = name ? open(name, O_RDWR | O_NOCTTY | O_CLOEXEC) : -1;

#ifdef __sun
    /* A STREAMS pty acts as a terminal only with these modules, which may be there already. */
    if (slave >= 0 && ioctl(slave, I_FIND, "ldterm") == 0) {
        ioctl(slave, I_PUSH, "ptem");
        ioctl(slave, I_PUSH, "ldterm");
    }
#endif
    return slave;
}

bool vtp_host_open_pty(int *master, int *slave)
{
    *slave = -1;
    *master = posix_openpt(O_RDWR | O_NOCTTY);
    if (*master < 0 || fcntl(*master, F_SETFD, FD_CLOEXEC) < 0)
        return false;
    *slave = vtp_host_open_slave(*master);
    /* Some systems refuse this until the slave is open. */
    return *slave >= 0 && fcntl(*master, F_SETFL, O_NONBLOCK) == 0;
}

void vtp_host_lead_session(int fd)
{
    setsid();
    ioctl(fd, TIOCSCTTY, 0);
}

/* The poll() of macOS refuses /dev/tty, and select() takes only low descriptors. */
int vtp_host_poll_tty(int fd, short events, int milliseconds)
{
#ifndef VTP_LINUX
    if (fd < FD_SETSIZE) {
        struct timeval limit = {.tv_sec = milliseconds / 1000,
                                .tv_usec = milliseconds % 1000 * 1000};
        fd_set readable;
        fd_set writable;

        FD_ZERO(&readable);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion" /* within some systems' macros */
        FD_SET(fd, &readable);
        writable = readable;
        if (select(fd + 1, events & POLLIN ? &readable : NULL, events & POLLOUT ? &writable : NULL,
                   NULL, &limit) <= 0)
            return 0;
        return events &
               ((FD_ISSET(fd, &readable) ? POLLIN : 0) | (FD_ISSET(fd, &writable) ? POLLOUT : 0));
#pragma GCC diagnostic pop
    }
#endif
    struct pollfd tty = {.fd = fd, .events = events};
    return poll(&tty, 1, milliseconds) > 0 ? tty.revents : 0;
}

bool vtp_host_get_tty_modes(int fd, struct termios *modes)
{
    if (tcgetattr(fd, modes) < 0)
        return false;
#ifndef __linux__
    modes->c_lflag &= ~(tcflag_t)PENDIN;
#endif
    return true;
}

bool vtp_host_set_tty_size(int fd, int cols, int rows)
{
    const struct winsize size = {.ws_row = (unsigned short)rows, .ws_col = (unsigned short)cols};

    return ioctl(fd, TIOCSWINSZ, &size) == 0;
}

bool vtp_host_get_tty_size(int fd, int *cols, int *rows)
{
    struct winsize size;

    if (ioctl(fd, TIOCGWINSZ, &size) < 0)
        return false;
    *cols = size.ws_col;
    *rows = size.ws_row;
    return true;
}

static void make_sane(struct termios *modes)
{
    static const struct {
        int index;
        cc_t value;
    } characters[] = {
        /* First, because on illumos these share their slots with VEOF and VEOL, which must win. */
        {VMIN, 1},
        {VTIME, 0},

        {VEOF, 0x04},
        {VEOL, _POSIX_VDISABLE},
        {VINTR, 0x03},
        {VQUIT, 0x1c},
        {VERASE, 0x7f},
        {VKILL, 0x15},
        {VSTART, 0x11},
        {VSTOP, 0x13},
        {VSUSP, 0x1a},
        {VWERASE, 0x17},
        {VREPRINT, 0x12},
        {VLNEXT, 0x16},
#ifndef __linux__
        /* Ctrl+O, Ctrl+Y and Ctrl+T reach the program, as they do on Linux. */
        {VDISCARD, _POSIX_VDISABLE},
        {VDSUSP, _POSIX_VDISABLE},
#endif
#ifdef VSTATUS
        {VSTATUS, _POSIX_VDISABLE},
#endif
    };

    modes->c_iflag = BRKINT | ICRNL | IXON | IMAXBEL;
#ifdef IUTF8
    modes->c_iflag |= IUTF8;
#endif
    modes->c_oflag = OPOST | ONLCR;
    modes->c_cflag = CREAD | CS8;
    modes->c_lflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE;
    for (size_t i = 0; i < sizeof characters / sizeof *characters; i++)
        modes->c_cc[characters[i].index] = characters[i].value;
    cfsetispeed(modes, B38400);
    cfsetospeed(modes, B38400);
}

bool vtp_host_set_sane_modes(int fd)
{
    struct termios modes;

    if (tcgetattr(fd, &modes) < 0)
        return false;
    make_sane(&modes);
    return tcsetattr(fd, TCSANOW, &modes) == 0;
}

void vtp_host_make_raw(struct termios *modes)
{
    modes->c_iflag &= ~(tcflag_t)(IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON);
    modes->c_oflag &= ~(tcflag_t)OPOST;
    modes->c_lflag &= ~(tcflag_t)(ECHO | ECHONL | ICANON | ISIG | IEXTEN);
    modes->c_cflag = (modes->c_cflag & ~(tcflag_t)(CSIZE | PARENB)) | CS8;
    modes->c_cc[VMIN] = 1;
    modes->c_cc[VTIME] = 0;
}
