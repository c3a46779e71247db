#include "program/pty_pump.h"

#include <poll.h>
#include <string.h>
#include <unistd.h>

enum {
    READ_BYTES = 4096,
    /* Replies to a program that asks and never reads are dropped past this, as a tty drops them. */
    UNREAD_REPLY_BYTES = 1024 * 1024,
};

void vtp_pty_pump_init(struct vtp_pty_pump *pump)
{
    pump->input = g_string_new(NULL);
    pump->output = g_string_new(NULL);
    vtp_pty_pump_mark_input(pump);
}

void vtp_pty_pump_clear(struct vtp_pty_pump *pump)
{
    vtp_pty_free(pump->pty);
    g_string_free(pump->input, TRUE);
    g_string_free(pump->output, TRUE);
    vtp_tally_clear(&pump->tally);
}

void vtp_pty_pump_mark_input(struct vtp_pty_pump *pump)
{
    vtp_tally_restart(&pump->tally, vtp_emulator_size(pump->emulator));
    pump->bytes_at_input = pump->bytes_fed;
    pump->last_traffic = g_get_monotonic_time();
    pump->frame_ended = false;
}

/* Frames are in the bytes, whether or not the emulator knows of them. */
static bool in_frame(const struct vtp_pty_pump *pump)
{
    return vtp_terminal_modes(vtp_emulator_reference(pump->emulator))->on[VTP_MODE_SYNCHRONIZED];
}

bool vtp_pty_pump_is_mid_frame(const struct vtp_pty_pump *pump)
{
    return in_frame(pump) || vtp_terminal_in_sequence(vtp_emulator_reference(pump->emulator));
}

/*
 * A frame can end only at the `l` of a mode reset. Stopping at each lets the caller see every
 * frame, even where the next one starts in the same write.
 */
static size_t feed_to_frame_end(struct vtp_pty_pump *pump, const char *bytes, size_t length)
{
    size_t fed = 0;

    pump->frame_ended = false;
    while (fed < length && !pump->frame_ended) {
        const char *reset = memchr(bytes + fed, 'l', length - fed);
        const size_t before = (reset ? (size_t)(reset - bytes) : length) - fed;

        vtp_emulator_write(pump->emulator, bytes + fed, before);
        fed += before;
        if (reset) {
            const bool was_in_frame = in_frame(pump);
            vtp_emulator_write(pump->emulator, bytes + fed++, 1);
            pump->frame_ended = was_in_frame && !in_frame(pump);
        }
    }
    return fed;
}

static void feed(struct vtp_pty_pump *pump)
{
    const size_t unsent = pump->input->len;
    const GString *output = pump->output;
    const size_t most =
        pump->runs ? vtp_text_runs_until_stop(pump->runs, pump->bytes_fed, output->str, output->len)
                   : output->len;

    vtp_emulator_tally_effects(pump->emulator, &pump->tally);
    const size_t length = feed_to_frame_end(pump, output->str, most);
    vtp_emulator_tally_effects(pump->emulator, NULL);
    pump->bytes_fed += length;
    vtp_emulator_take_replies(pump->emulator, pump->input);
    if (unsent > UNREAD_REPLY_BYTES)
        g_string_truncate(pump->input, unsent);
    if (pump->observe)
        pump->observe(pump->context, pump->output->str, length);
    g_string_erase(pump->output, 0, (gssize)length);
}

static bool send_input(struct vtp_pty_pump *pump)
{
    const ssize_t sent =
        pump->input->len ? write(pump->pty->master, pump->input->str, pump->input->len) : 0;

    if (sent > 0)
        g_string_erase(pump->input, 0, sent);
    return sent > 0;
}

static bool receive_output(struct vtp_pty_pump *pump)
{
    if (pump->output->len == 0) {
        g_string_set_size(pump->output, READ_BYTES);
        const ssize_t length = read(pump->pty->master, pump->output->str, READ_BYTES);
        g_string_truncate(pump->output, (size_t)MAX(length, 0));
    }
    if (pump->output->len == 0)
        return false;
    feed(pump);
    return true;
}

static bool exchange(struct vtp_pty_pump *pump)
{
    /*
     * Linux passes bytes through a pty on a work queue. Polling an end that has nothing to read
     * waits for that queue, so after this call any input has woken the program.
     */
    poll(&(struct pollfd){.fd = pump->pty->slave, .events = POLLIN}, 1, 0);

    const bool sent = send_input(pump);
    if (!receive_output(pump) && !sent)
        return false;
    pump->last_traffic = g_get_monotonic_time();
    return true;
}

bool vtp_pty_pump_step(struct vtp_pty_pump *pump, int milliseconds)
{
    if (exchange(pump))
        return true;

    struct pollfd master = {.fd = pump->pty->master,
                            .events = pump->input->len ? POLLIN | POLLOUT : POLLIN};
    return milliseconds > 0 && poll(&master, 1, milliseconds) > 0 && exchange(pump);
}
