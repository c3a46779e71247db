/* The driver: makes the calls that vtproof asks for, on the port that it is linked with. */
#include "machine.h"
#include "port_curses.h"
#include "protocol.h"
#include "value.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int describe(void)
{
    printf("%s %lu", VTP_GREETING, vtp_table_version());
    for (size_t i = 0; i < vtp_table_length; i++)
        if (!vtp_table[i].thunk)
            printf(" %s", vtp_table[i].name);
#ifndef VTP_LACKS_curses_version
    printf("\n%s", curses_version());
#endif
    printf("\n");
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* When vtproof has gone, so does the driver. */
static void read_request(unsigned char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t count = read(VTP_REQUEST_DESCRIPTOR, bytes, length);

        if (count > 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (count == 0 || errno != EINTR) {
            _exit(EXIT_SUCCESS);
        }
    }
}

static void append_hex(struct vtp_words *out, const char *bytes, size_t length)
{
    static const char digits[] = "0123456789ABCDEF";

    for (size_t i = 0; i < length; i++) {
        const char pair[] = {digits[(unsigned char)bytes[i] >> 4], digits[bytes[i] & 0xf], '\0'};

        vtp_show_append(out, pair);
    }
}

/* Leaves stdout's buffer alone: what a port has not flushed, its user would not see either. */
static void write_reply(int terminal, struct vtp_reply reply)
{
    static struct vtp_words text;
    const char answer = (char)reply.answer, end[] = {VTP_REPLY_END, '\0'};

    vtp_show_clear(&text);
    vtp_show_append(&text, VTP_REPLY_START);
    append_hex(&text, &answer, 1);
    append_hex(&text, reply.value, strlen(reply.value) + 1);
    append_hex(&text, reply.outputs, strlen(reply.outputs));
    vtp_show_append(&text, end);
    for (size_t done = 0; done < text.length;) {
        struct pollfd writable = {.fd = terminal, .events = POLLOUT};
        ssize_t count = write(terminal, text.bytes + done, text.length - done);

        if (count >= 0)
            done += (size_t)count;
        else if (errno == EAGAIN)
            (void)poll(&writable, 1, -1);
        else if (errno != EINTR)
            _exit(EXIT_FAILURE);
    }
}

static struct vtp_reply handle(struct vtp_machine *machine, int kind, const unsigned char *code,
                               size_t length)
{
    /* Linux hands typed bytes to the tty in the background, and poll waits for that. */
    struct pollfd keyboard = {.fd = STDIN_FILENO, .events = POLLIN};

    if (kind == VTP_REQUEST_RUN)
        return vtp_machine_run(machine, code, length);
    if (kind == VTP_REQUEST_SETTLE)
        (void)poll(&keyboard, 1, 0);
    else if (!initscr())
        return (struct vtp_reply){VTP_REFUSED, "returned NULL", ""};
    return (struct vtp_reply){VTP_HELD, "", ""};
}

static void serve(void)
{
    struct vtp_machine *machine = vtp_machine_new();
    int terminal = dup(STDOUT_FILENO); /* the port may close or redirect its own */

    (void)fcntl(terminal, F_SETFD, FD_CLOEXEC);
    (void)fcntl(VTP_REQUEST_DESCRIPTOR, F_SETFD, FD_CLOEXEC);
    for (;;) {
        unsigned char header[VTP_REQUEST_HEADER], *code;
        size_t length = 0;

        read_request(header, sizeof header);
        for (size_t i = sizeof header - 1; i > 0; i--)
            length = length << 8 | header[i];
        code = vtp_value_allocate(length + 1, 1);
        read_request(code, length);
        write_reply(terminal, handle(machine, header[0], code, length));
        free(code);
    }
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--describe") == 0)
        return describe();
    if (argc != 2 || strcmp(argv[1], "--serve") != 0)
        (void)fprintf(stderr, "This is a driver for vtproof: vtproof check --driver %s\n", argv[0]);
    else if (!setlocale(LC_CTYPE, ""))
        (void)fprintf(stderr, "the locale %s is not installed\n", getenv("LC_CTYPE"));
    else
        serve();
    return 2;
}
