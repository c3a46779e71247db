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
 * tty mode alters them, then VTP_REPLY_END.
 */
#ifndef VTP_DRIVER_PROTOCOL_H
#define VTP_DRIVER_PROTOCOL_H

#define VTP_GREETING "vtproof-driver"
#define VTP_REPLY_START "\033\377VTPROOF\376"
#define VTP_REPLY_END '.'
#define VTP_UTF8_LOCALE "C.UTF-8"
#define VTP_NO_LOCALE "the locale " VTP_UTF8_LOCALE " is not installed"

enum {
    VTP_REQUEST_DESCRIPTOR = 3,
    VTP_REQUEST_HEADER = 5
};

enum vtp_request {
    VTP_REQUEST_ENVIRONMENT = 'V', /* NAME=VALUE and a NUL, for each variable; no reply */
    VTP_REQUEST_INITSCR = 'I',
    VTP_REQUEST_RUN = 'R',    /* instructions for machine.h */
    VTP_REQUEST_SETTLE = 'S', /* reply once typed input and signals have arrived */
    VTP_REQUEST_END = 'E'     /* no reply, but the next copy's */
};

#endif
