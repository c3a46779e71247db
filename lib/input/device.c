/* Opening a device, and its modes. Reading from it is in device_read.c. */
#include "input/device.h"

#include <errno.h>
#include <unistd.h>

#include "platform/platform.h"
#include "tty/tty.h"

#define CONTROL(letter) ((letter)&0x1f)

/* What raw turns off besides line editing and signals. */
#define COOKED_INPUT ((tcflag_t)(IXON | BRKINT | PARMRK))

void vtc_device_open(struct vtc_device *device, int input_fd, int output_fd)
{
    *device = (struct vtc_device){.input_fd = input_fd, .output_fd = output_fd, .tty_fd = -1};
    if (tcgetattr(output_fd, &device->active) == 0)
        device->tty_fd = output_fd;
    else if (tcgetattr(input_fd, &device->active) == 0)
        device->tty_fd = input_fd;
    device->program = device->shell = device->saved = device->active;
}

/* Starts as a new pseudo-terminal does, except that output is never altered. */
void vtc_device_simulate(struct vtc_device *device, vtcurses_read_fn *reader, void *context)
{
    struct termios modes = {
        .c_iflag = ICRNL | IXON,
        .c_cflag = CS8 | CREAD,
        .c_lflag = ISIG | ICANON | ECHO | IEXTEN,
        .c_cc = {[VINTR] = CONTROL('C'),
                 [VQUIT] = CONTROL('\\'),
                 [VSUSP] = CONTROL('Z'),
                 [VSTART] = CONTROL('Q'),
                 [VSTOP] = CONTROL('S'),
                 [VKILL] = CONTROL('U'),
                 [VERASE] = 0x7f},
    };
    cfsetospeed(&modes, B38400);
    *device = (struct vtc_device){
        .input_fd = -1,
        .output_fd = -1,
        .tty_fd = -1,
        .simulated = true,
        .read = reader,
        .context = context,
    };
    device->program = device->shell = device->saved = device->active = modes;
}

bool vtc_device_get_modes(struct vtc_device *device, struct termios *modes)
{
    if (!device->simulated && tcgetattr(device->tty_fd, &device->active) != 0)
        return false;
    *modes = device->active;
    return true;
}

bool vtc_device_set_modes(struct vtc_device *device, const struct termios *modes)
{
    while (!device->simulated && tcsetattr(device->tty_fd, TCSADRAIN, modes) != 0)
        if (errno != EINTR)
            return false;
    device->active = *modes;
    return true;
}

static void pass_each_byte(struct termios *modes)
{
    modes->c_lflag &= ~(tcflag_t)ICANON;
    modes->c_iflag &= ~(tcflag_t)ICRNL;
    modes->c_cc[VMIN] = 1;
    modes->c_cc[VTIME] = 0;
}

/* VMIN and VTIME may share their slots with VEOF and VEOL, as on illumos, so those are put back. */
static void pass_whole_lines(struct termios *modes, const struct termios *shell)
{
    modes->c_lflag |= ICANON;
    modes->c_iflag |= ICRNL;
    modes->c_cc[VMIN] = shell->c_cc[VMIN];
    modes->c_cc[VTIME] = shell->c_cc[VTIME];
    if (VMIN == VEOF && !(shell->c_lflag & ICANON)) {
        modes->c_cc[VEOF] = CONTROL('D');
        modes->c_cc[VEOL] = _POSIX_VDISABLE;
    }
}

void vtc_device_modes_for_curses(struct termios *modes)
{
    pass_each_byte(modes);
    modes->c_lflag = (modes->c_lflag | ISIG) & ~(tcflag_t)(ECHO | ECHONL);
    modes->c_iflag &= ~(tcflag_t)(INLCR | IGNCR);
    modes->c_oflag &= ~(tcflag_t)ONLCR;
}

void vtc_device_modes_for_input(const struct vtc_device *device, struct termios *modes,
                                enum vtc_input_mode mode)
{
    if (mode == VTC_INPUT_RAW) {
        modes->c_lflag &= ~(tcflag_t)(ISIG | IEXTEN);
        modes->c_iflag &= ~COOKED_INPUT;
    } else if (mode != VTC_INPUT_COOKED) { /* inopts(3NCURSES): cbreak overrides raw */
        modes->c_lflag |= ISIG | (device->shell.c_lflag & IEXTEN);
        modes->c_iflag |= device->shell.c_iflag & COOKED_INPUT;
    }
    if (mode == VTC_INPUT_RAW || mode == VTC_INPUT_CBREAK)
        pass_each_byte(modes);
    else
        pass_whole_lines(modes, &device->shell);
}

unsigned vtc_device_output_mapping(const struct vtc_device *device)
{
    if (device->simulated)
        return 0;
    if (device->tty_fd != device->output_fd)
        return VTC_TTY_NL_UNKNOWN;
    tcflag_t flags = device->active.c_oflag & OPOST ? device->active.c_oflag : 0;
    return (flags & ONLCR ? VTC_TTY_NL_TO_CRNL : 0U) |
           (flags & (OCRNL | ONOCR) ? VTC_TTY_ALTERS_CR : 0U);
}

int vtc_device_baud(const struct vtc_device *device)
{
    return vtc_platform_baud(cfgetospeed(&device->active));
}

int vtc_device_control_char(const struct vtc_device *device, int index)
{
    cc_t special = device->shell.c_cc[index];
    return special == _POSIX_VDISABLE ? -1 : special;
}
