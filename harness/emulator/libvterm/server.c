/*
 * The process in which libvterm runs. Some bytes make libvterm loop for ever or write over its own
 * memory, and here that harms nobody else.
 */
#include "emulator/libvterm/protocol.h"

#include "base/file.h"
#include "emulator/libvterm/effects.h"
#include "emulator/libvterm/input.h"
#include "terminal/parser.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

enum {
    /* Of CPU time, so that a busy machine does not look like a hang. */
    TICK_MICROSECONDS = 250 * 1000,
    /* One piece may take a tick, and another for each so many cells and rows. */
    CELLS_A_TICK = 8192,
    ROWS_A_TICK = 100,
    MOST_DESCRIPTORS = 4096,
    LAST_PLAIN_SIGNAL = 31,
};

struct vterm_server {
    struct vtp_vterm_screen screen;
    struct vtp_vterm_watcher *watcher; /* NULL before the first start */
    struct vtp_parser parser;          /* only finds where text and sequences end */
    GString *unwritten;                /* the first bytes of a character */
    GArray *effects;
};

static volatile sig_atomic_t in_libvterm;
static volatile sig_atomic_t ticks_left; /* for the piece that it is working on */

static void check_progress(G_GNUC_UNUSED int signal_number)
{
    if (in_libvterm && ticks_left-- == 0)
        _exit(VTP_VTERM_HUNG);
}

static void renew_ticks(struct vtp_size size)
{
    ticks_left = 1 + size.rows * size.cols / CELLS_A_TICK + size.rows / ROWS_A_TICK;
}

/* The parent may be a user's test program, with signal handlers and open files of its own. */
static void leave_parent(int socket)
{
    const struct timeval period = {.tv_usec = TICK_MICROSECONDS};
    struct sigaction watchdog = {.sa_handler = check_progress, .sa_flags = SA_RESTART};
    sigset_t none;

    for (int fd = 0; fd < MOST_DESCRIPTORS; fd++)
        if (fd != socket)
            close(fd);
    for (int number = 1; number <= LAST_PLAIN_SIGNAL; number++)
        (void)signal(number, SIG_DFL);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setpgid(0, 0);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    sigemptyset(&watchdog.sa_mask);
    sigaction(SIGVTALRM, &watchdog, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
}

static void start(struct vterm_server *server, const struct vtp_vterm_request *request)
{
    if (server->watcher) {
        vtp_vterm_watcher_free(server->watcher);
        vtp_vterm_screen_clear(&server->screen);
    }
    g_array_set_size(server->effects, 0);
    g_string_truncate(server->unwritten, 0);
    vtp_parser_init(&server->parser, request->latin1);
    vtp_vterm_screen_init(&server->screen, request->size, request->latin1);
    server->watcher = vtp_vterm_watcher_new(&server->screen, server->effects);
}

static void write_piece(struct vterm_server *server, const char *start, const char *end)
{
    if (start == end)
        return;
    renew_ticks(server->screen.size);
    vtp_vterm_watcher_write(server->watcher, start, (size_t)(end - start));
    vterm_input_write(server->screen.vterm, start, (size_t)(end - start));
}

/* libvterm garbles a character that comes in two writes, and where a pty cuts is mere chance. */
static size_t whole_characters(const GString *bytes)
{
    const char *end = bytes->str + bytes->len;
    const char *last = g_utf8_find_prev_char(bytes->str, end);

    return last && *last && g_utf8_get_char_validated(last, end - last) == (gunichar)-2
               ? (size_t)(last - bytes->str)
               : bytes->len;
}

/* Each control, sequence and run of text is written by itself, so that its effects can be told. */
static void write_bytes(struct vterm_server *server, const GString *bytes)
{
    GString *all = g_string_append_len(server->unwritten, bytes->str, (gssize)bytes->len);
    const size_t length = server->parser.latin1 ? all->len : whole_characters(all);
    const char *written = all->str;
    const char *text_end = written;
    const char *next = written;

    for (const struct vtp_token *token;
         (token = vtp_parser_next(&server->parser, &next, all->str + length));) {
        if (token->kind != VTP_TOKEN_TEXT) {
            write_piece(server, written, text_end);
            write_piece(server, text_end, next);
            written = next;
        }
        text_end = next;
    }
    write_piece(server, written, text_end);
    write_piece(server, text_end, all->str + length);
    g_string_erase(all, 0, (gssize)length);
}

static void resize(struct vterm_server *server, struct vtp_size size)
{
    server->screen.size = size;
    vterm_set_size(server->screen.vterm, size.rows, size.cols);
    vtp_vterm_watcher_follow_resize(server->watcher);
}

/* The answer to a request, which also empties the server of replies and effects. */
static void compose_answer(struct vterm_server *server, const struct vtp_vterm_request *request,
                           GString *out)
{
    struct vtp_vterm_screen *screen = &server->screen;
    struct vtp_vterm_answer answer = {.lengths[VTP_VTERM_REPLIES] = screen->output->len};
    g_autoptr(vtp_screen) shown = NULL;

    answer.lengths[VTP_VTERM_EFFECTS] = server->effects->len * sizeof(struct vtp_effect);
    if (request->order == VTP_VTERM_VIEW) {
        shown = vtp_vterm_screen_copy(screen);
        answer.modes = vtp_vterm_screen_modes(screen);
        answer.lengths[VTP_VTERM_SCREEN] = vtp_screen_bytes(shown);
        answer.lengths[VTP_VTERM_TITLE] = screen->title->len;
    } else if (request->order == VTP_VTERM_INPUT) {
        answer.possible = vtp_vterm_input(screen, &request->event);
        answer.lengths[VTP_VTERM_SENT] = screen->output->len - answer.lengths[VTP_VTERM_REPLIES];
    }

    const void *const parts[VTP_VTERM_PARTS] = {
        [VTP_VTERM_REPLIES] = screen->output->str,
        [VTP_VTERM_EFFECTS] = server->effects->data,
        [VTP_VTERM_SCREEN] = shown,
        [VTP_VTERM_TITLE] = screen->title->str,
        [VTP_VTERM_SENT] = screen->output->str + answer.lengths[VTP_VTERM_REPLIES],
    };
    g_string_append_len(g_string_truncate(out, 0), (const char *)&answer, sizeof answer);
    for (int part = 0; part < VTP_VTERM_PARTS; part++)
        g_string_append_len(out, parts[part], (gssize)answer.lengths[part]);
    g_string_truncate(screen->output, 0);
    g_array_set_size(server->effects, 0);
}

static bool read_request(FILE *in, struct vtp_vterm_request *request, GString *payload)
{
    if (fread(request, sizeof *request, 1, in) != 1)
        return false;
    request->event.text = g_string_set_size(payload, request->length)->str;
    return fread(payload->str, 1, payload->len, in) == payload->len;
}

_Noreturn void vtp_vterm_serve(int socket)
{
    struct vterm_server *server = g_new0(struct vterm_server, 1);
    GString *payload = g_string_new(NULL);
    GString *answer = g_string_new(NULL);
    struct vtp_vterm_request request;

    leave_parent(socket);
    server->unwritten = g_string_new(NULL);
    server->effects = g_array_new(FALSE, FALSE, sizeof(struct vtp_effect));
    for (FILE *in = fdopen(socket, "r"); in && read_request(in, &request, payload);) {
        g_assert(request.order == VTP_VTERM_START || server->screen.output);
        renew_ticks(request.order == VTP_VTERM_RESIZE ? request.size : server->screen.size);
        in_libvterm = request.order == VTP_VTERM_WRITE || request.order == VTP_VTERM_RESIZE;
        if (request.order == VTP_VTERM_START) {
            start(server, &request);
        } else if (request.order == VTP_VTERM_WRITE) {
            write_bytes(server, payload);
        } else if (request.order == VTP_VTERM_RESIZE) {
            resize(server, request.size);
        } else {
            compose_answer(server, &request, answer);
            vtp_file_write_all(socket, answer->str, answer->len);
        }
    }
    _exit(0);
}
