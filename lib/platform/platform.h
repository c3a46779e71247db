/*
 * All that libvtcurses needs beyond POSIX.1-2008 with XSI. Where Linux has a better way, it is used
 * unless VTP_PORTABLE is defined, which lets the other systems' code be tested there.
 */
#ifndef VTC_PLATFORM_PLATFORM_H
#define VTC_PLATFORM_PLATFORM_H

#include <signal.h>
#include <stdbool.h>
#include <termios.h>
#include <wchar.h>

/* Marks a function that runs before main, and before the program's own constructors. */
#define VTC_RUNS_AT_LOAD __attribute__((constructor(101)))

enum vtc_direction {
    VTC_FOR_READING,
    VTC_FOR_WRITING,
};

/*
 * Waits until a read or a write would not block. Returns 1, 0 if the time ran out, or -1 with errno
 * set. A timeout below 0 is for ever. Unless mask is NULL, it is the signal mask during the wait.
 * A signal handler may call it.
 */
int vtc_platform_wait(int fd, enum vtc_direction direction, int timeout_ms, const sigset_t *mask);

/* The signal that says that the terminal has another size. */
int vtc_platform_resize_signal(void);

/* Leaves alone each of rows and cols that the system does not know. */
void vtc_platform_terminal_size(int fd, int *rows, int *cols);

/* The bits a second of a B constant of termios, or of one that was stored in a short. */
int vtc_platform_baud(speed_t speed);

/* btowc, but WEOF for a high byte in an ASCII locale, where some C libraries make up a character.
 */
wint_t vtc_platform_btowc(unsigned char byte);

/* Whether every handler that the program has for a signal from outside asks for SA_RESTART. */
bool vtc_platform_handlers_restart(void);

/* Whether the program has rights that its caller lacks, as when it is set-user-ID. */
bool vtc_platform_is_privileged(void);

#endif
