/*
 * How vtproof talks to a driver.
 *
 * Run with --describe, a driver prints VTP_GREETING, the table's version, and the names of the
 * rows that its port lacks, a word each. The port's own version may follow on a second line.
 *
 * Run with --serve, it has a pty as standard input and output and reads requests from descriptor
 * VTP_REQUEST_DESCRIPTOR: a kind, a length in four bytes with the lowest first, and that many
 * bytes of instructions. It replies on the pty itself, so a reply cannot overtake the output of its
 * call: VTP_REPLY_START, then the answer, the value, a NUL and the outputs, all in hexadecimal so
 * that no tty mode alters them, then VTP_REPLY_END.
 */
#ifndef VTP_DRIVER_PROTOCOL_H
#define VTP_DRIVER_PROTOCOL_H

#define VTP_GREETING "vtproof-driver"
#define VTP_REPLY_START "\033\377VTPROOF\376"
#define VTP_REPLY_END '.'

enum {
    VTP_REQUEST_DESCRIPTOR = 3,
    VTP_REQUEST_HEADER = 5
};

enum vtp_request {
    VTP_REQUEST_INITSCR = 'I',
    VTP_REQUEST_RUN = 'R',
    VTP_REQUEST_SETTLE = 'S' /* reply once typed input and signals have arrived */
};

#endif
