#include "probe/live_tty.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/limit.h"
#include "base/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum {
    FAREWELL_BYTES = 16 * 1024,
    PARTING_MILLISECONDS = 1000,
    MARKER_WINDOW_BYTES = 128, /* the end of the answers, in which the marker is looked for */
};

/* Two cursor reports from chosen places mark the end of the answers; that needs only CPR. */
static const char marker[] = "\033[?6l\033[2;3H\033[6n\033[3;2H\033[6n";
static const char marker_start[] = "\033[2;3R";
static const char marker_end[] = "\033[3;2R";
/* Leaves any unfinished sequence, printer mode and VT52 mode. */
static const char revival[] = "\030\033\\\033[4i\033<";

struct vtp_live_tty {
    int fd;
    int seconds;
    struct termios modes;
    char farewell[FAREWELL_BYTES];
};

/* There is one controlling terminal, and a signal handler has to find it. */
static struct vtp_live_tty the_link;

static bool ready(const struct vtp_live_tty *link, short events, int milliseconds)
{
    return poll(&(struct pollfd){.fd = link->fd, .events = events}, 1, milliseconds) > 0;
}

static void say_in_parting(const struct vtp_live_tty *link, const char *bytes)
{
    for (size_t left = strlen(bytes); left > 0 && ready(link, POLLOUT, PARTING_MILLISECONDS);) {
        const ssize_t written = write(link->fd, bytes, left);
        if (written < 0 && errno != EAGAIN && errno != EINTR)
            return;
        bytes += MAX(written, 0);
        left -= (size_t)MAX(written, 0);
    }
}

/* Answers that are still on their way would reach the shell, so wait for one that comes last. */
static void drain(const struct vtp_live_tty *link)
{
    static const char last[] = "\033[2;2R\033[3;3R";
    say_in_parting(link, revival);
    say_in_parting(link, "\033[?6l\033[2;2H\033[6n\033[3;3H\033[6n");
    size_t matched = 0;
    char byte;
    for (int count = 0; last[matched] && count < VTP_LIMIT_STEP_BYTES; count++) {
        if (!ready(link, POLLIN, PARTING_MILLISECONDS) || read(link->fd, &byte, 1) != 1)
            return;
        /* A second copy of the first report also begins as the second one does. */
        if (byte == last[matched])
            matched++;
        else
            matched = matched == strlen("\033[2;2R\033[") && byte == '2' ? 3 : byte == last[0];
    }
}

static void restore(const struct vtp_live_tty *link)
{
    say_in_parting(link, link->farewell);
    tcflush(link->fd, TCIFLUSH);
    tcsetattr(link->fd, TCSANOW, &link->modes);
}

static void restore_on_signal(void)
{
    if (*the_link.farewell)
        drain(&the_link);
    restore(&the_link);
}

void vtp_live_tty_close(struct vtp_live_tty *link)
{
    restore(link);
    vtp_cleanup_set_hook(NULL);
    close(link->fd);
}

void vtp_live_tty_set_farewell(struct vtp_live_tty *link, const char *bytes)
{
    const sigset_t old_mask = vtp_signals_hold();
    g_strlcpy(link->farewell, bytes, sizeof link->farewell);
    vtp_signals_release(&old_mask);
}

int vtp_live_tty_erase_character(const struct vtp_live_tty *link)
{
    return link->modes.c_cc[VERASE];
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

/* If the marker has come, takes it off. A key or a focus event may stand beside it. */
static bool has_marker(GString *answers)
{
    const char *tail = answers->str + answers->len - MIN(answers->len, MARKER_WINDOW_BYTES);
    const char *end = g_strrstr(tail, marker_end);
    const char *start = end ? g_strrstr_len(tail, end - tail, marker_start) : NULL;
    if (start)
        g_string_truncate(answers, (gsize)(start - answers->str));
    return start;
}

/* Returns how many bytes came, or -1 if the terminal has gone. */
static ssize_t receive(const struct vtp_live_tty *link, GString *answers)
{
    char chunk[4096];
    const ssize_t length = read(link->fd, chunk, sizeof chunk);
    for (ssize_t i = 0; i < length; i++) {
        if (chunk[i])
            g_string_append_c(answers, chunk[i]);
    }
    if (length < 0 && (errno == EAGAIN || errno == EINTR))
        return 0;
    return length > 0 && answers->len <= VTP_LIMIT_STEP_BYTES ? length : -1;
}

/* Reads while it writes: a terminal whose answers pile up stops reading. */
static bool converse(const struct vtp_live_tty *link, const char *bytes, size_t length,
                     GString *answers, bool (*complete)(GString *))
{
    g_string_truncate(answers, 0);
    const gint64 patience = (gint64)link->seconds * G_USEC_PER_SEC;
    gint64 deadline = g_get_monotonic_time() + patience;
    for (gint64 left = patience; left > 0; left = deadline - g_get_monotonic_time()) {
        struct pollfd line = {.fd = link->fd, .events = length > 0 ? POLLIN | POLLOUT : POLLIN};
        if (poll(&line, 1, (int)(left / 1000) + 1) <= 0)
            continue;
        const ssize_t written = line.revents & POLLOUT ? write(link->fd, bytes, length) : 0;
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
            deadline = g_get_monotonic_time() + patience;
        }
        if ((line.revents & ~POLLOUT) && receive(link, answers) < 0)
            return false;
        if (length == 0 && complete(answers))
            return true;
    }
    return false;
}

static bool say_silent(const struct vtp_live_tty *link, GError **error)
{
    return vtp_error_set(error, VTP_CANNOT_RUN,
                         "the terminal did not answer a request for its cursor's position "
                         "(CSI 6 n) within %d s; --live needs that, and --timeout allows longer",
                         link->seconds);
}

static bool converse_to_marker(const struct vtp_live_tty *link, const char *bytes, size_t length,
                               GString *answers)
{
    g_autoptr(GString) all = g_string_append(g_string_new_len(bytes, (gssize)length), marker);
    return converse(link, all->str, all->len, answers, has_marker);
}

bool vtp_live_tty_exchange(struct vtp_live_tty *link, const GString *bytes, GString *answers,
                           GError **error)
{
    if (converse_to_marker(link, bytes->str, bytes->len, answers))
        return true;
    /* A terminal that was only slow now sends the first marker too, which counts as a timeout. */
    g_autofree char *greeting = g_strconcat(revival, "\033[?6l\033[4;5H\033[6n", marker, NULL);
    if (!converse(link, greeting, strlen(greeting), answers, has_marker) ||
        !strstr(answers->str, "\033[4;5R") || strstr(answers->str, marker_end))
        return say_silent(link, error);
    return vtp_error_set(error, VTP_FAILED, "the terminal stopped answering for a while");
}

static bool ask_position(const struct vtp_live_tty *link, const char *request,
                         struct vtp_pos *cursor)
{
    g_autoptr(GString) answers = g_string_new(NULL);
    if (!converse(link, request, strlen(request), answers, has_position))
        return false;
    const char *text = answers->str;
    return vtp_live_tty_next_position(&text, cursor);
}

struct vtp_live_tty *vtp_live_tty_open(int seconds, struct vtp_pos *cursor, GError **error)
{
    struct vtp_live_tty *link = &the_link;
    *link = (struct vtp_live_tty){.fd = open("/dev/tty", O_RDWR | O_NONBLOCK | O_CLOEXEC),
                                  .seconds = seconds};
    const char *obstacle = NULL;
    if (link->fd < 0 || tcgetattr(link->fd, &link->modes) != 0)
        obstacle = "--live needs a terminal to run in, and there is none";
    else if (tcgetpgrp(link->fd) != getpgrp())
        obstacle = "--live has to run in the foreground (under timeout(1), add --foreground)";
    if (obstacle) {
        if (link->fd >= 0)
            close(link->fd);
        vtp_error_set(error, VTP_CANNOT_RUN, "%s", obstacle);
        return NULL;
    }

    /* Ctrl-C still ends the run. Ctrl-Z would leave the shell on a probe's screen. */
    struct termios raw = link->modes;
    cfmakeraw(&raw);
    raw.c_cflag = link->modes.c_cflag;
    raw.c_lflag |= ISIG | NOFLSH;
    raw.c_cc[VSUSP] = _POSIX_VDISABLE;
    vtp_cleanup_set_hook(restore_on_signal);
    tcflush(link->fd, TCIFLUSH);
    tcsetattr(link->fd, TCSANOW, &raw);

    if (ask_position(link, "\033[6n", cursor) &&
        (cursor->col == 0 || ask_position(link, "\r\n\033[6n", cursor)))
        return link;
    say_silent(link, error);
    vtp_live_tty_close(link);
    return NULL;
}
