#include "record/console.h"

#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "platform/host.h"
#include "platform/host_tty.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum {
    READ_BYTES = 64 * 1024,
};

/* The alternate screen, no autowrap, bracketed paste, and mouse reports in the SGR encoding. */
static const char take_over_bytes[] = "\033[?1049h\033[?7l\033[?2004h\033[?1006h";
static const char put_back_bytes[] = "\033[?1000l\033[?1002l\033[?1003l\033[?1004l\033[?1006l"
                                     "\033[?2004l\033[?7h\033[m\033[?25h\033[?1049l";

static struct termios original_modes;
static const char *volatile undo_bytes;
static volatile sig_atomic_t end_signal;
static volatile sig_atomic_t disturbed;

static void send_bytes(const char *bytes, size_t length)
{
    if (!vtp_file_write_all(STDOUT_FILENO, bytes, length) && !end_signal)
        end_signal = SIGHUP;
}

static bool take_over(void)
{
    struct termios modes = original_modes;

    vtp_host_make_raw(&modes);
    if (tcsetattr(STDIN_FILENO, TCSANOW, &modes) != 0)
        return false;
    send_bytes(take_over_bytes, strlen(take_over_bytes));
    return true;
}

/* Unread input, such as mouse reports, must not reach the shell. */
static void put_back(void)
{
    if (undo_bytes)
        send_bytes(undo_bytes, strlen(undo_bytes));
    send_bytes(put_back_bytes, strlen(put_back_bytes));
    tcflush(STDIN_FILENO, TCIFLUSH);
    tcsetattr(STDIN_FILENO, TCSANOW, &original_modes);
}

static void on_end(int signal_number)
{
    end_signal = signal_number;
}

static void on_resize(int signal_number G_GNUC_UNUSED)
{
    disturbed = true;
}

static void on_stop(int signal_number G_GNUC_UNUSED)
{
    const int saved_errno = errno;

    put_back();
    (void)raise(SIGSTOP);
    take_over();
    disturbed = true;
    errno = saved_errno;
}

static void on_crash(int signal_number)
{
    put_back();
    sigaction(signal_number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    (void)raise(signal_number);
}

static const struct {
    int number;
    void (*handler)(int signal_number);
} handled[] = {
    {SIGINT, on_end},    {SIGTERM, on_end},   {SIGHUP, on_end},    {SIGQUIT, on_end},
    {SIGUSR1, on_end},   {SIGUSR2, on_end},   {SIGALRM, on_end},   {SIGXCPU, on_end},
    {SIGSEGV, on_crash}, {SIGBUS, on_crash},  {SIGABRT, on_crash}, {SIGFPE, on_crash},
    {SIGILL, on_crash},  {SIGTRAP, on_crash}, {SIGTSTP, on_stop},  {SIGWINCH, on_resize},
};
static struct sigaction old_actions[G_N_ELEMENTS(handled)];

static void restore_actions(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(handled); i++)
        sigaction(handled[i].number, &old_actions[i], NULL);
}

bool vtp_console_size(struct vtp_size *size, GError **error)
{
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "recording needs a terminal on standard input and output");
    if (!vtp_host_get_tty_size(STDOUT_FILENO, &size->cols, &size->rows) || size->cols < 1 ||
        size->rows < 1)
        *size = VTP_SIZE_DEFAULT;
    *size = (struct vtp_size){MIN(size->cols, VTP_LIMIT_COLS), MIN(size->rows, VTP_LIMIT_ROWS)};
    return true;
}

bool vtp_console_open(GError **error)
{
    if (!vtp_host_get_tty_modes(STDIN_FILENO, &original_modes))
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot read the terminal's modes: %s",
                             g_strerror(errno));
    for (size_t i = 0; i < G_N_ELEMENTS(handled); i++) {
        sigaction(handled[i].number, NULL, &old_actions[i]);
        if (old_actions[i].sa_handler != SIG_IGN)
            sigaction(handled[i].number, &(struct sigaction){.sa_handler = handled[i].handler},
                      NULL);
    }
    if (take_over())
        return true;
    vtp_error_set(error, VTP_CANNOT_RUN, "cannot set the terminal's modes: %s", g_strerror(errno));
    restore_actions();
    return false;
}

void vtp_console_close(void)
{
    put_back();
    restore_actions();
    undo_bytes = NULL;
}

void vtp_console_set_undo(const char *bytes)
{
    undo_bytes = bytes;
}

bool vtp_console_read(GString *input, int other_fd, int milliseconds)
{
    struct pollfd sources[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                               {.fd = other_fd, .events = POLLIN}};
    const size_t before = input->len;

    if (poll(sources, G_N_ELEMENTS(sources), milliseconds) <= 0 || !sources[0].revents)
        return false;
    g_string_set_size(input, before + READ_BYTES);

    const ssize_t length = read(STDIN_FILENO, input->str + before, READ_BYTES);
    if (!end_signal && (length == 0 || (length < 0 && errno != EINTR && errno != EAGAIN)))
        end_signal = SIGHUP;
    g_string_truncate(input, before + (size_t)MAX(length, 0));
    return length > 0;
}

void vtp_console_write(const GString *bytes)
{
    send_bytes(bytes->str, bytes->len);
}

bool vtp_console_was_disturbed(void)
{
    if (!disturbed)
        return false;
    disturbed = false;
    return true;
}

int vtp_console_end_signal(void)
{
    return end_signal;
}
