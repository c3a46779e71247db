/*
 * How vtproof talks to a driver.
 *
 * Run with --describe, a driver prints VTP_GREETING, the table's version, and the names of the
 * rows that its port lacks, a word each. A second line has the port's own version, and may be
 * empty. A third names the library, as port/dialect.h does.
 *
 * Run with --serve, it has a pty as standard input and output. For each session it forks a copy of
 * itself, which replies once unasked and then reads requests from VTP_REQUEST_DESCRIPTOR: a kind,
 * a length in four bytes with the lowest first, and a body of that length. If a copy ends other
 * than on request, or leaves a process behind, the driver ends in the same way. A copy that cannot
 * set its locale writes VTP_NO_LOCALE to standard error, and exits.
 *
 * Replies go to the pty itself, so that one cannot overtake the output of its call. A reply is
 * VTP_REPLY_START, then the answer, the value, a NUL and the outputs, all in hexadecimal so that no
 * tty mode alters them, then VTP_REPLY_END. While more requests are waiting, the reply to a call
 * that wrote nothing may go the way of reply_log.h instead.
 *
 * Run with --relay, it makes that pty itself and serves on it in a child. It writes
 * VTP_RELAY_GREETING to standard output. From then on, both that and standard input carry frames,
 * which have the form of requests: those of enum vtp_relay_frame, and those of control.h. Numbers
 * in a body are in decimal, and signals go by name. When its input ends, so does the relay.
 */
#ifndef VTP_DRIVER_PROTOCOL_H
#define VTP_DRIVER_PROTOCOL_H

#define VTP_GREETING "vtproof-driver"
#define VTP_REPLY_START "\033\377VTPROOF\376"
#define VTP_REPLY_END '.'
#define VTP_UTF8_LOCALE "C.UTF-8"
#define VTP_NO_LOCALE "the locale " VTP_UTF8_LOCALE " is not installed"
#define VTP_RELAY_GREETING "vtproof-relay\r\n\377"

/* What a driver may need in order to run at all. None of these has a say in what curses draws. */
#define VTP_INHERITED_PREFIXES                                                                     \
    "PATH=", "LD_", "DYLD_", "LOCPATH=", "QEMU_", "ASAN_", "UBSAN_", "MSAN_",                      \
        "VALGRIND_OPTS=", "LLVM_PROFILE_FILE=", "VTPROOF_", "GCOV_"

enum {
    VTP_EXIT_PATIENCE_SECONDS = 10, /* for a last session that is writing coverage counts */
    VTP_REQUEST_DESCRIPTOR = 3,
    VTP_REQUEST_HEADER = 5
};

enum vtp_request {
    VTP_REQUEST_ENVIRONMENT = 'V', /* NAME=VALUE and a NUL, for each variable; no reply */
    VTP_REQUEST_JOB = 'J', /* become the foreground job; the reply has the process id, or 0 */
    VTP_REQUEST_INITSCR = 'I',
    VTP_REQUEST_RUN = 'R',    /* instructions for machine.h */
    VTP_REQUEST_SETTLE = 'S', /* reply once typed input and signals have arrived */
    VTP_REQUEST_END = 'E'     /* no reply, but the next copy's */
};

enum vtp_relay_frame {
    /* To the relay. */
    VTP_RELAY_START = 'B',    /* first: NAME=VALUE and a NUL, for each variable of the driver */
    VTP_RELAY_REQUESTS = 'Q', /* bytes for VTP_REQUEST_DESCRIPTOR */
    VTP_RELAY_FILE = 'F',     /* a path within the relay's folder, a NUL, and the contents */
    VTP_RELAY_KILL = 'K',     /* end all at once */
    /* From the relay. */
    VTP_RELAY_FOLDER = 'D',     /* the answer to START: a folder that lasts as long as the relay */
    VTP_RELAY_OUTPUT = 'O',     /* bytes from the pty */
    VTP_RELAY_COMPLAINTS = 'C', /* bytes from the driver's standard error */
    VTP_RELAY_ANSWER = 'A',     /* to a request of control.h, after all output so far */
    VTP_RELAY_ENDED = 'X' /* the last copy's end, after all its output: 7, SIGSEGV, or -34 for a
                             signal without a name */
};

#endif
