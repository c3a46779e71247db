#include "probe/live_tty.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/limit.h"
#include "base/signals.h"
#include "platform/host_tty.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum {
    RESTORE_BYTES = 16 * 1024,
    EXIT_MILLISECONDS = 1000,
    MARKER_WINDOW_BYTES = 128, /* the end of the answers, in which the marker is looked for */
};

/* Two cursor reports from known places mark the end of the answers. Any terminal can give those. */
static const char marker[] = "\033[?6l\033[2;3H\033[6n\033[3;2H\033[6n";
static const char marker_start[] = "\033[2;3R";
static const char marker_end[] = "\033[3;2R";
/* Leaves any unfinished sequence, printer mode and VT52 mode. */
static const char recovery[] = "\030\033\\\033[4i\033<";

struct vtp_live_tty {
    int fd;
    int seconds;
    struct termios modes;
    char restore_bytes[RESTORE_BYTES];
};

/* There is one controlling terminal, and a signal handler has to find it. */
static struct vtp_live_tty the_tty;

static bool ready(const struct vtp_live_tty *tty, short events, int milliseconds)
{
    return vtp_host_poll_tty(tty->fd, events, milliseconds) != 0;
}

static void write_at_exit(const struct vtp_live_tty *tty, const char *bytes)
{
    for (size_t left = strlen(bytes); left > 0 && ready(tty, POLLOUT, EXIT_MILLISECONDS);) {
        const ssize_t written = write(tty->fd, bytes, left);
        if (written < 0 && errno != EAGAIN && errno != EINTR)
            return;
        bytes += MAX(written, 0);
        left -= (size_t)MAX(written, 0);
    }
}

/* Unread answers would reach the shell. Asks for two more, and discards all input up to them. */
static void drain(const struct vtp_live_tty *tty)
{
    static const char last[] = "\033[2;2R\033[3;3R";
    write_at_exit(tty, recovery);
    write_at_exit(tty, "\033[?6l\033[2;2H\033[6n\033[3;3H\033[6n");
    size_t matched = 0;
    char byte;
    for (int count = 0; last[matched] && count < VTP_LIMIT_STEP_BYTES; count++) {
        if (!ready(tty, POLLIN, EXIT_MILLISECONDS) || read(tty->fd, &byte, 1) != 1)
            return;
        /* If the first report comes twice, its second copy has already matched "ESC [ 2". */
        if (byte == last[matched])
            matched++;
        else
            matched = matched == strlen("\033[2;2R\033[") && byte == '2' ? 3 : byte == last[0];
    }
}

static void restore(const struct vtp_live_tty *tty)
{
    write_at_exit(tty, tty->restore_bytes);
    tcflush(tty->fd, TCIFLUSH);
    tcsetattr(tty->fd, TCSANOW, &tty->modes);
}

static void restore_on_signal(void)
{
    if (*the_tty.restore_bytes)
        drain(&the_tty);
    restore(&the_tty);
}

void vtp_live_tty_close(struct vtp_live_tty *tty)
{
    if (tty == &the_tty) {
        restore(tty);
        vtp_cleanup_set_hook(NULL);
    }
    close(tty->fd);
    if (tty != &the_tty)
        g_free(tty);
}

void vtp_live_tty_set_restore_bytes(struct vtp_live_tty *tty, const char *bytes)
{
    const sigset_t old_mask = vtp_signals_hold();
    g_strlcpy(tty->restore_bytes, bytes, sizeof tty->restore_bytes);
    vtp_signals_release(&old_mask);
}

int vtp_live_tty_erase_character(const struct vtp_live_tty *tty)
{
    return tty->modes.c_cc[VERASE];
}

struct vtp_size vtp_live_tty_size(const struct vtp_live_tty *tty)
{
    struct vtp_size size = {0};
    vtp_host_get_tty_size(tty->fd, &size.cols, &size.rows);
    return size;
}

const char *vtp_live_tty_next_position(const char **text, struct vtp_pos *position)
{
    for (const char *start; (start = strstr(*text, "\033["));) {
        *text = start + 2;
        const char *at = *text;
        int row;
        int col;
        if (vtp_read_number(&at, &row) && *at++ == ';' && vtp_read_number(&at, &col) &&
            *at++ == 'R' && MIN(row, col) > 0 && MAX(row, col) <= G_MAXINT16) {
            *position = (struct vtp_pos){row - 1, col - 1};
            *text = at;
            return start;
        }
    }
    return NULL;
}

static bool has_position(GString *answers)
{
    const char *text = answers->str;
    return vtp_live_tty_next_position(&text, &(struct vtp_pos){0});
}

/* Removes the marker, if it has come. A key or a focus event may have come with it. */
static bool take_marker(GString *answers)
{
    const char *tail = answers->str + answers->len - MIN(answers->len, MARKER_WINDOW_BYTES);
    const char *end = g_strrstr(tail, marker_end);
    const char *start = end ? g_strrstr_len(tail, end - tail, marker_start) : NULL;
    if (start)
        g_string_truncate(answers, (gsize)(start - answers->str));
    return start;
}

/* Returns how many bytes came, or -1 if the terminal has gone. */
static ssize_t receive(const struct vtp_live_tty *tty, GString *answers)
{
    char chunk[4096];
    const ssize_t length = read(tty->fd, chunk, sizeof chunk);
    for (ssize_t i = 0; i < length; i++) {
        if (chunk[i])
            g_string_append_c(answers, chunk[i]);
    }
    if (length < 0 && (errno == EAGAIN || errno == EINTR))
        return 0;
    return length > 0 && answers->len <= VTP_LIMIT_STEP_BYTES ? length : -1;
}

/* Reads while it writes: a terminal whose answers pile up stops reading. */
static bool transfer(const struct vtp_live_tty *tty, const char *bytes, size_t length,
                     GString *answers, bool (*complete)(GString *))
{
    g_string_truncate(answers, 0);
    const gint64 timeout = (gint64)tty->seconds * G_USEC_PER_SEC;
    gint64 deadline = g_get_monotonic_time() + timeout;
    for (gint64 left = timeout; left > 0; left = deadline - g_get_monotonic_time()) {
        const int events = vtp_host_poll_tty(tty->fd, length > 0 ? POLLIN | POLLOUT : POLLIN,
                                             (int)(left / 1000) + 1);
        if (!events)
            continue;
        const ssize_t written = events & POLLOUT ? write(tty->fd, bytes, length) : 0;
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
            deadline = g_get_monotonic_time() + timeout;
        }
        if ((events & ~POLLOUT) && receive(tty, answers) < 0)
            return false;
        if (length == 0 && (!complete || complete(answers)))
            return true;
    }
    return false;
}

bool vtp_live_tty_send(struct vtp_live_tty *tty, const char *bytes)
{
    g_autoptr(GString) unasked = g_string_new(NULL);
    return transfer(tty, bytes, strlen(bytes), unasked, NULL);
}

void vtp_live_tty_listen(struct vtp_live_tty *tty, int milliseconds, GString *input)
{
    if (ready(tty, POLLIN, milliseconds))
        receive(tty, input);
}

static bool report_timeout(const struct vtp_live_tty *tty, GError **error)
{
    return vtp_error_set(error, VTP_CANNOT_RUN,
                         "the terminal did not answer a request for its cursor's position "
                         "(CSI 6 n) within %d s; the probes need that, and --timeout allows longer",
                         tty->seconds);
}

static bool transfer_to_marker(const struct vtp_live_tty *tty, const char *bytes, size_t length,
                               const char *ending, GString *answers)
{
    g_autoptr(GString) all = g_string_append(g_string_new_len(bytes, (gssize)length), marker);
    g_string_append(all, ending);
    return transfer(tty, all->str, all->len, answers, take_marker);
}

bool vtp_live_tty_exchange(struct vtp_live_tty *tty, const GString *bytes, GString *answers,
                           GError **error)
{
    return vtp_live_tty_exchange_before(tty, bytes, "", answers, error);
}

bool vtp_live_tty_exchange_before(struct vtp_live_tty *tty, const GString *bytes,
                                  const char *ending, GString *answers, GError **error)
{
    if (transfer_to_marker(tty, bytes->str, bytes->len, ending, answers))
        return true;
    /* Try to recover. If the first marker comes now too, the terminal was slow: a timeout. */
    g_autofree char *retry = g_strconcat(recovery, "\033[?6l\033[4;5H\033[6n", NULL);
    if (!transfer_to_marker(tty, retry, strlen(retry), "", answers) ||
        !strstr(answers->str, "\033[4;5R") || strstr(answers->str, marker_end))
        return report_timeout(tty, error);
    return vtp_error_set(error, VTP_FAILED, "the terminal stopped answering for a while");
}

static bool ask_position(const struct vtp_live_tty *tty, const char *request,
                         struct vtp_pos *cursor)
{
    g_autoptr(GString) answers = g_string_new(NULL);
    if (!transfer(tty, request, strlen(request), answers, has_position))
        return false;
    const char *text = answers->str;
    return vtp_live_tty_next_position(&text, cursor);
}

struct vtp_live_tty *vtp_live_tty_open(int seconds, struct vtp_pos *cursor, GError **error)
{
    struct vtp_live_tty *tty = &the_tty;
    *tty = (struct vtp_live_tty){.fd = open("/dev/tty", O_RDWR | O_NONBLOCK | O_CLOEXEC),
                                 .seconds = seconds};
    const char *obstacle = NULL;
    if (tty->fd < 0 || tcgetattr(tty->fd, &tty->modes) != 0)
        obstacle = "--live needs a terminal to run in, and there is none";
    else if (tcgetpgrp(tty->fd) != getpgrp())
        obstacle = "--live has to run in the foreground (under timeout(1), add --foreground)";
    if (obstacle) {
        if (tty->fd >= 0)
            close(tty->fd);
        vtp_error_set(error, VTP_CANNOT_RUN, "%s", obstacle);
        return NULL;
    }

    /* Ctrl-C still ends the run. Ctrl-Z would leave the shell on a probe's screen. */
    struct termios raw = tty->modes;
    vtp_host_make_raw(&raw);
    raw.c_cflag = tty->modes.c_cflag;
    raw.c_lflag |= ISIG | NOFLSH;
    raw.c_cc[VSUSP] = _POSIX_VDISABLE;
    vtp_cleanup_set_hook(restore_on_signal);
    tcflush(tty->fd, TCIFLUSH);
    tcsetattr(tty->fd, TCSANOW, &raw);

    if (ask_position(tty, "\033[6n", cursor) &&
        (cursor->col == 0 || ask_position(tty, "\r\n\033[6n", cursor)))
        return tty;
    report_timeout(tty, error);
    vtp_live_tty_close(tty);
    return NULL;
}

struct vtp_live_tty *vtp_live_tty_open_path(const char *path, int seconds, GError **error)
{
    struct vtp_live_tty *tty = g_new0(struct vtp_live_tty, 1);
    tty->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    tty->seconds = seconds;
    if (tty->fd < 0 || tcgetattr(tty->fd, &tty->modes) != 0) {
        vtp_error_set(error, VTP_CANNOT_RUN, "cannot open the terminal's tty, %s: %s", path,
                      g_strerror(errno));
        vtp_live_tty_close(tty);
        return NULL;
    }
    struct termios raw = tty->modes;
    vtp_host_make_raw(&raw);
    tcsetattr(tty->fd, TCSANOW, &raw);
    return tty;
}
