/* The built-in port: libvtcurses in this process, through the same table as any other port. */
#include "port/backend.h"

#include "base/error.h"
#include "base/limit.h"
#include "platform/host_locale.h"

#include <errno.h>
#include <string.h>
#include <vtcurses.h>

struct builtin {
    struct vtp_machine *machine;
    SCREEN *screen;
    bool utf8;
    GString *typed;
    size_t typed_read;
    bool flooded;
    bool starved; /* a read would have waited for ever */
};

static ssize_t take_output(void *context, const void *bytes, size_t length)
{
    struct vtp_session *session = context;
    struct builtin *builtin = session->state;

    if (session->bytes->len - session->bytes_fed + length > VTP_LIMIT_STEP_BYTES) {
        builtin->flooded = true;
        errno = EFBIG;
        return -1;
    }
    g_string_append_len(session->bytes, bytes, (gssize)length);
    return (ssize_t)length;
}

static ssize_t give_input(void *context, void *bytes, size_t capacity, int timeout_ms)
{
    struct builtin *builtin = ((struct vtp_session *)context)->state;
    size_t length = MIN(capacity, builtin->typed->len - builtin->typed_read);

    if (length == 0 && timeout_ms < 0) {
        builtin->starved = true;
        return -1;
    }
    memcpy(bytes, builtin->typed->str + builtin->typed_read, length);
    builtin->typed_read += length;
    return (ssize_t)length;
}

static bool builtin_open(struct vtp_session *session, GError **error)
{
    struct builtin *builtin = session->state = g_new0(struct builtin, 1);

    builtin->machine = vtp_machine_new();
    builtin->typed = g_string_new(NULL);
    builtin->utf8 = !session->setup.locale;
    return !builtin->utf8 || vtp_host_utf8_locale() ||
           vtp_error_set(error, VTP_CANNOT_RUN, "this system has no C.UTF-8 locale; install one");
}

static bool builtin_initscr(struct vtp_session *session, GError **error)
{
    struct builtin *builtin = session->state;
    struct vtcurses_options options = VTCURSES_OPTIONS_INIT;

    options.term_bytes =
        g_bytes_get_data(vtp_entry_compiled(session->setup.entry), &options.term_length);
    options.rows = session->setup.rows;
    options.cols = session->setup.cols;
    options.write = take_output;
    options.read = give_input;
    options.context = session;
    options.dialect = session->setup.bsd ? VTCURSES_DIALECT_BSD : VTCURSES_DIALECT_DEFAULT;

    void *previous = vtp_host_enter_locale(builtin->utf8);
    builtin->screen = vtcurses_newterm(&options);
    int cause = errno;
    vtp_host_leave_locale(previous);
    return builtin->screen || vtp_error_set(error, VTP_FAILED, "failed: %s",
                                            cause == ENOTSUP ? "the entry cannot address the screen"
                                                             : g_strerror(cause));
}

static bool builtin_run(struct vtp_session *session, const struct vtp_statement *statement,
                        struct vtp_reply *reply, GError **error)
{
    struct builtin *builtin = session->state;
    void *previous = vtp_host_enter_locale(builtin->utf8);

    vtp_machine_allow_oversize(builtin->machine, statement->expects_failure);
    *reply = vtp_machine_run(builtin->machine, (const unsigned char *)statement->code,
                             statement->code_length);
    vtp_host_leave_locale(previous);
    if (builtin->flooded)
        return vtp_backend_flooded(error);
    return !builtin->starved ||
           vtp_error_set(error, VTP_FAILED,
                         "waits for input that never comes; send some first, or call nodelay");
}

static bool builtin_send(struct vtp_session *session, const char *bytes, size_t length,
                         G_GNUC_UNUSED GError **error)
{
    g_string_append_len(((struct builtin *)session->state)->typed, bytes, (gssize)length);
    return true;
}

static bool builtin_resize(struct vtp_session *session, int cols, int rows, GError **error)
{
    void *previous = vtp_host_enter_locale(((struct builtin *)session->state)->utf8);
    int status = resizeterm(rows, cols);

    vtp_host_leave_locale(previous);
    return status == OK || vtp_error_set(error, VTP_FAILED, "got ERR from resizeterm()");
}

struct vtc_window *vtp_session_window(const struct vtp_session *session, const char *name)
{
    const struct vtp_variable *variable = g_hash_table_lookup(session->setup.script->by_name, name);

    g_return_val_if_fail(session->port->backend == &vtp_builtin_backend, NULL);
    if (!variable)
        return strcmp(name, "stdscr") == 0 ? stdscr : NULL;
    return vtp_machine_window(((struct builtin *)session->state)->machine, variable->number);
}

static void builtin_close(struct vtp_session *session)
{
    struct builtin *builtin = session->state;

    /* Requests from ripoffline and slk_init last until the next screen, so make one to use them. */
    if (!builtin->screen && session->setup.script->early_count > 0)
        builtin_initscr(session, NULL);
    if (builtin->screen) {
        endwin();
        delscreen(builtin->screen);
    }
    /* filter and use_env would otherwise apply to the next screen too. */
    nofilter();
    use_env(TRUE);
    vtp_machine_free(builtin->machine);
    g_string_free(builtin->typed, TRUE);
    g_free(builtin);
}

const struct vtp_backend vtp_builtin_backend = {
    .open = builtin_open,
    .initscr = builtin_initscr,
    .run = builtin_run,
    .send = builtin_send,
    .resize = builtin_resize,
    .close = builtin_close,
};
