#include "port/driver_process.h"

#include "base/error.h"
#include "base/limit.h"
#include "platform/host.h"
#include "port/backend.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    COMPLAINT_BYTES = 4096,
    REPLY_START_LENGTH = sizeof VTP_REPLY_START - 1
};

struct vtp_driver_process *vtp_driver_process_new(const struct vtp_driver_link *link, void *state)
{
    struct vtp_driver_process *process = g_new(struct vtp_driver_process, 1);

    *process = (struct vtp_driver_process){.link = link,
                                           .link_state = state,
                                           .owner = getpid(),
                                           .requests = g_string_new(NULL),
                                           .received = g_string_new(NULL),
                                           .complaints = g_string_new(NULL),
                                           .reply = g_string_new(NULL),
                                           .terminfo = vtp_backend_new_terminfo_table()};
    return process;
}

void vtp_driver_process_free(struct vtp_driver_process *process)
{
    if (!process)
        return;
    process->link->close(process);
    g_string_free(process->requests, TRUE);
    g_string_free(process->received, TRUE);
    g_string_free(process->complaints, TRUE);
    g_string_free(process->reply, TRUE);
    g_hash_table_unref(process->terminfo);
    g_free(process);
}

void vtp_driver_process_append_frame(GString *out, int kind, const char *body, size_t length)
{
    g_string_append_c(out, (char)kind);
    for (int i = 0; i < VTP_REQUEST_HEADER - 1; i++)
        g_string_append_c(out, (char)(length >> 8 * i));
    g_string_append_len(out, body, (gssize)length);
}

void vtp_driver_process_request(struct vtp_driver_process *process, enum vtp_request kind,
                                const char *body, size_t length)
{
    vtp_driver_process_append_frame(process->requests, (int)kind, body, length);
}

void vtp_driver_process_add_complaints(GString *complaints, const char *bytes, size_t length)
{
    g_string_append_len(complaints, bytes, (gssize)MIN(length, COMPLAINT_BYTES - complaints->len));
}

const char *vtp_driver_process_control(struct vtp_driver_process *process,
                                       enum vtp_control_request kind, const char *text,
                                       GError **error)
{
    const char *answer = process->link->control(process, kind, text, strlen(text), error);

    if (answer && *answer == VTP_CONTROL_DONE)
        return answer + 1;
    if (answer)
        vtp_error_set(error, VTP_CANNOT_RUN, "cannot control the driver's pty: %s",
                      answer + (*answer != '\0'));
    return NULL;
}

static const char *find_reply(struct vtp_driver_process *process)
{
    const GString *received = process->received;

    for (; process->searched + REPLY_START_LENGTH <= received->len; process->searched++) {
        const char *at = received->str + process->searched;

        if (*at == *VTP_REPLY_START && memcmp(at, VTP_REPLY_START, REPLY_START_LENGTH) == 0)
            return at;
    }
    return NULL;
}

/* Only if it is the next one. The port may have written over the log, so nothing is trusted. */
static bool take_logged_reply(struct vtp_driver_process *process)
{
    struct vtp_reply_log *log = process->log;

    if (!log || log->stored == log->taken)
        return false;
    atomic_thread_fence(memory_order_acquire);

    const struct vtp_logged_reply *slot = &log->slots[log->taken % VTP_REPLY_LOG_SLOTS];
    if (slot->pty_replies != process->pty_replies)
        return false;
    g_string_append_len(g_string_truncate(process->reply, 0), slot->text, sizeof slot->text);
    atomic_thread_fence(memory_order_release);
    log->taken++;
    return true;
}

static int hex_value(char digit)
{
    return digit <= '9' ? digit - '0' : digit - 'A' + 10;
}

static bool take_pty_reply(struct vtp_driver_process *process, GString *output)
{
    GString *received = process->received, *text = process->reply;
    const char *start = find_reply(process);
    const char *end =
        start ? memchr(start, VTP_REPLY_END, received->len - process->searched) : NULL;

    if (!end)
        return false;
    g_string_append_len(output, received->str, start - received->str);

    const char *digits = start + REPLY_START_LENGTH;
    g_string_set_size(text, (size_t)(end - digits) / 2);
    for (size_t i = 0; i < text->len; i++)
        text->str[i] = (char)(hex_value(digits[2 * i]) * 16 + hex_value(digits[2 * i + 1]));
    g_string_erase(received, 0, end + 1 - received->str);
    process->searched = 0;
    process->pty_replies++;
    return true;
}

bool vtp_driver_process_take_reply(struct vtp_driver_process *process, GString *output,
                                   struct vtp_reply *reply)
{
    GString *text = process->reply;

    if (!take_logged_reply(process) && !take_pty_reply(process, output))
        return false;
    g_string_append_len(text, "\0\0", 2); /* in case the port wrote into the middle of it */
    *reply = (struct vtp_reply){(enum vtp_answer)text->str[0], text->str + 1,
                                text->str + 1 + strlen(text->str + 1) + 1};
    return true;
}

bool vtp_driver_process_report_ending(struct vtp_driver_process *process, GError **error)
{
    const struct vtp_pty_exit ending = process->ending;
    const char *name = vtp_host_signal_name(ending.signal_number);
    g_autoptr(GString) message = g_string_new(NULL);

    if (strstr(process->complaints->str, VTP_NO_LOCALE))
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "the driver cannot load the locale " VTP_UTF8_LOCALE
                             ", or another in UTF-8; install it where the driver runs, or make it "
                             "with localedef and "
                             "set LOCPATH to its folder");
    if (!ending.signal_number)
        g_string_printf(message, "exited with status %d", ending.status);
    else if (name)
        g_string_printf(message, "crashed with %s", name);
    else
        g_string_printf(message, "crashed with signal %d", abs(ending.signal_number));
    if (*g_strstrip(process->complaints->str))
        g_string_append_printf(message, ": %s", process->complaints->str);
    return vtp_error_set(error, VTP_FAILED, "%s", message->str);
}

static bool await_reply(struct vtp_driver_process *process, GString *output,
                        struct vtp_reply *reply, GError **error)
{
    const gint64 deadline = g_get_monotonic_time() + (gint64)process->seconds * G_USEC_PER_SEC;

    while (!vtp_driver_process_take_reply(process, output, reply)) {
        const gint64 left = deadline - g_get_monotonic_time();

        if (process->received->len > VTP_LIMIT_STEP_BYTES)
            return vtp_backend_flooded(error);
        if (process->has_ended)
            return vtp_driver_process_report_ending(process, error);
        /* The port is not to blame if the way to it has gone dead. */
        process->has_timed_out = left <= 0;
        if (process->has_timed_out)
            return process->link->control(process, VTP_CONTROL_TTY, "", 0, error) &&
                   vtp_error_set(error, VTP_FAILED, "did not return within %d s", process->seconds);
        if (!process->link->receive(process, (int)MIN(left / 1000 + 1, G_MAXINT), error))
            return false;
    }
    return true;
}

void vtp_driver_process_take_output(struct vtp_driver_process *process, GString *output)
{
    g_string_append_len(output, process->received->str, (gssize)process->received->len);
    g_string_truncate(process->received, 0);
    process->searched = 0;
}

bool vtp_driver_process_await(struct vtp_driver_process *process, GString *output,
                              struct vtp_reply *reply, GError **error)
{
    if (await_reply(process, output, reply, error))
        return true;
    vtp_driver_process_take_output(process, output);
    process->is_spoilt = true;
    return false;
}
