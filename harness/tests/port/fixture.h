/* Plays lines of calls on a port, for the tests of harness/port. */
#ifndef VTP_TESTS_PORT_FIXTURE_H
#define VTP_TESTS_PORT_FIXTURE_H

#include "port/port.h"
#include "support.h"

struct play {
    const char *values; /* "value" or "value -> outputs" of the last statement */
    const char *error;  /* "" if there was none; a check that does not hold is one */
    const char *top_row;
    const char *bytes;
};

struct play_options {
    const char *hidden; /* a capability */
    const char *locale;
    int step_seconds;
};

/* On xterm-256color at 20x6. `send TEXT` types the rest of its line, and `resize` goes to 30x8. */
struct play play_with(struct vtp_port *port, struct play_options options, const char *lines);
#define play(port, lines) play_with((port), (struct play_options){0}, (lines))

/* The error has to hold "BEFORE within N sAFTER". top_row may be NULL. */
void assert_runs_out_of_time(struct vtp_port *port, const char *lines, const char *before,
                             const char *after, const char *top_row);
/* Why the port would skip these lines, or "". */
const char *obstacle(struct vtp_port *port, const char *term, const char *hidden,
                     const char *lines);

struct vtp_port *open_port(struct vtp_port_source source);
/* text as one word of a shell. */
const char *quoted(const char *text);
/* A copy of toy/ with its object file, in a folder that needs quoting. */
const char *copy_toy(void);
struct vtp_port_source toy_source(const char *folder);
/* The flags of the libvtcurses that is being tested, with the sanitizers that it was built with. */
const char *core_cflags(void);
const char *core_libs(void);

#endif
