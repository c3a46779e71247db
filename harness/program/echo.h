/*
 * Finds the echo of the lines that the last input entered. A wait for text that stands in the
 * command just typed is met by that echo, whether or not the command ever prints the text.
 */
#ifndef VTP_PROGRAM_ECHO_H
#define VTP_PROGRAM_ECHO_H

#include "program/pty_pump.h"
#include "program/sought.h"

struct vtp_echo {
    GString *typed;        /* the line that has been typed so far, and not yet entered */
    GString *entered;      /* the lines that the last input entered, each ending in '\n' */
    GString *all_entered;  /* likewise for all inputs so far */
    struct vtp_pos cursor; /* where the cursor was at that input */
};

/* Where a text has been drawn since the last input. */
enum vtp_text_origin {
    VTP_TEXT_NOWHERE,
    VTP_TEXT_IN_ECHO_ONLY,
    VTP_TEXT_IN_OUTPUT,
};

void vtp_echo_init(struct vtp_echo *echo);
void vtp_echo_clear(struct vtp_echo *echo);

/* Call this before each input. One that is not typed, such as a resize, has a length of 0. */
void vtp_echo_note_input(struct vtp_echo *echo, const struct vtp_pty_pump *pump, const char *bytes,
                         size_t length);

/* Of the lines that the last input entered, or all inputs: those with a match. NULL if none. */
GPtrArray *vtp_echo_lines_with(const struct vtp_echo *echo, const struct vtp_pattern *pattern,
                               bool only_last);
/* How often those lines have this one in them. */
int vtp_echo_times_entered(const struct vtp_echo *echo, const char *line, bool only_last);

/* It looks in single rows of the screen. Sets *doubt as vtp_sought_in_rows() does. */
enum vtp_text_origin vtp_echo_find_text(const struct vtp_echo *echo,
                                        const struct vtp_pty_pump *pump,
                                        const struct vtp_sought *sought, const char **doubt);

#endif
