/* A tty's modes, in terms that mean the same on every system. */
#ifndef VTP_PLATFORM_TTY_STATE_H
#define VTP_PLATFORM_TTY_STATE_H

#include <stdbool.h>
#include <termios.h>

enum {
    VTP_TTY_CHANGES_BYTES = 2048
};

struct vtp_tty_state {
    unsigned long flags; /* a bit for each that is on, by vtp_tty_state_flag_name() */
    int min;
    int time;
    char changes[VTP_TTY_CHANGES_BYTES]; /* all that differs from the start: "tty echo off, ..." */
};

/* How a tty was at first. It was not O_NONBLOCK. */
struct vtp_tty_start {
    struct termios modes;
    int cols;
    int rows;
};

/* "echo", "icanon" and so on, as stty(1) has them; NULL past the last. */
const char *vtp_tty_state_flag_name(int flag);
/* The member of struct termios that holds it, such as "c_lflag". */
const char *vtp_tty_state_flag_member(int flag);

/* Both set errno when they fail. The first leaves the size to the caller. */
bool vtp_tty_state_read_start(int fd, struct vtp_tty_start *start);
bool vtp_tty_state_read(int fd, const struct vtp_tty_start *start, struct vtp_tty_state *state);

#endif
