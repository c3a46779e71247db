#include "program/pty_pump.h"

#include <poll.h>
#include <string.h>
#include <unistd.h>

enum {
    READ_BYTES = 4096,
    /* Replies to a program that asks and never reads are dropped past this, as a tty drops them. */
    UNREAD_REPLY_BYTES = 1024 * 1024,
};

void vtp_pty_pump_init(struct vtp_pty_pump *line)
{
    line->input = g_string_new(NULL);
    line->output = g_string_new(NULL);
    vtp_pty_pump_mark_input(line);
}

void vtp_pty_pump_clear(struct vtp_pty_pump *line)
{
    vtp_pty_free(line->pty);
    g_string_free(line->input, TRUE);
    g_string_free(line->output, TRUE);
    vtp_tally_clear(&line->tally);
}

void vtp_pty_pump_mark_input(struct vtp_pty_pump *line)
{
    vtp_tally_restart(&line->tally, vtp_terminal_size(line->terminal));
    line->bytes_at_input = line->bytes_fed;
    line->last_traffic = g_get_monotonic_time();
    line->frame_ended = false;
}

static bool in_frame(const struct vtp_pty_pump *line)
{
    return vtp_terminal_modes(line->terminal)->on[VTP_MODE_SYNCHRONIZED];
}

bool vtp_pty_pump_is_mid_frame(const struct vtp_pty_pump *line)
{
    return in_frame(line) || vtp_terminal_in_sequence(line->terminal);
}

/*
 * A frame can end only at the `l` of a mode reset. Stopping at each lets the caller see every
 * frame, even where the next one starts in the same write.
 */
static size_t feed_to_frame_end(struct vtp_pty_pump *line, const char *bytes, size_t length)
{
    size_t fed = 0;

    line->frame_ended = false;
    while (fed < length && !line->frame_ended) {
        const char *reset = memchr(bytes + fed, 'l', length - fed);
        const size_t before = (reset ? (size_t)(reset - bytes) : length) - fed;

        vtp_terminal_write(line->terminal, bytes + fed, before);
        fed += before;
        if (reset) {
            const bool was_in_frame = in_frame(line);
            vtp_terminal_write(line->terminal, bytes + fed++, 1);
            line->frame_ended = was_in_frame && !in_frame(line);
        }
    }
    return fed;
}

static void feed(struct vtp_pty_pump *line)
{
    const size_t unsent = line->input->len;

    vtp_terminal_tally_effects(line->terminal, &line->tally);
    const size_t length = feed_to_frame_end(line, line->output->str, line->output->len);
    vtp_terminal_tally_effects(line->terminal, NULL);
    line->bytes_fed += length;
    vtp_terminal_take_replies(line->terminal, line->input);
    if (unsent > UNREAD_REPLY_BYTES)
        g_string_truncate(line->input, unsent);
    if (line->observe)
        line->observe(line->context, line->output->str, length);
    g_string_erase(line->output, 0, (gssize)length);
}

static bool send_input(struct vtp_pty_pump *line)
{
    const ssize_t sent =
        line->input->len ? write(line->pty->master, line->input->str, line->input->len) : 0;

    if (sent > 0)
        g_string_erase(line->input, 0, sent);
    return sent > 0;
}

static bool receive_output(struct vtp_pty_pump *line)
{
    if (line->output->len == 0) {
        g_string_set_size(line->output, READ_BYTES);
        const ssize_t length = read(line->pty->master, line->output->str, READ_BYTES);
        g_string_truncate(line->output, (size_t)MAX(length, 0));
    }
    if (line->output->len == 0)
        return false;
    feed(line);
    return true;
}

static bool exchange(struct vtp_pty_pump *line)
{
    /*
     * Linux passes bytes through a pty on a work queue, and waits for that queue when an end with
     * nothing to read is polled or read. So after this, input has woken its reader.
     */
    poll(&(struct pollfd){.fd = line->pty->slave, .events = POLLIN}, 1, 0);

    const bool sent = send_input(line);
    if (!receive_output(line) && !sent)
        return false;
    line->last_traffic = g_get_monotonic_time();
    return true;
}

bool vtp_pty_pump_step(struct vtp_pty_pump *line, int milliseconds)
{
    if (exchange(line))
        return true;

    struct pollfd master = {.fd = line->pty->master,
                            .events = line->input->len ? POLLIN | POLLOUT : POLLIN};
    return milliseconds > 0 && poll(&master, 1, milliseconds) > 0 && exchange(line);
}
