/*
 * A port is a curses that scripts run on: the built-in core in this process, or any other in a
 * driver process on a pty. A session is one screen of a port, from initscr() on.
 *
 * Open ports before forking workers, and start sessions after. A process may hold sessions of
 * several ports at once, but only one of the built-in port.
 */
#ifndef VTP_PORT_PORT_H
#define VTP_PORT_PORT_H

#include "language/script.h"
#include "port/entry.h"
#include "port/job.h"

struct vtc_window;
struct vtp_emulator;
struct vtp_port;
struct vtp_session;
struct vtp_terminal;
struct vtp_tty_state;

/* Where a port comes from: a package, or cflags and libs, or a driver, or a remote one. */
struct vtp_port_source {
    const char *name;    /* in reports, and of its list of known deviations */
    const char *package; /* for pkg-config */
    const char *cflags;
    const char *libs;
    const char *driver;             /* a program that the user built */
    const char *remote;             /* a command line that runs such a program elsewhere */
    const char *const *environment; /* NAME=VALUE for its process, then NULL; may be NULL */
};

struct vtp_port *vtp_port_builtin(void);
/* Builds the port's driver, unless the cache has it. */
struct vtp_port *vtp_port_open(const struct vtp_port_source *source, GError **error);
/* Ends the drivers that wait for the next session. A worker calls it after its last task. */
void vtp_port_end_idle_drivers(struct vtp_port *port);
void vtp_port_free(struct vtp_port *port);

const char *vtp_port_name(const struct vtp_port *port);
/* From curses_version(), such as "ncurses 6.4.20221231"; NULL if the port does not say. */
const char *vtp_port_version(const struct vtp_port *port);
/* The manuals that it is held to, as bits of enum vtp_dialect. libvtcurses is held to all. */
unsigned vtp_port_dialects(const struct vtp_port *port);
/* The program that its sessions run in; NULL for the built-in port and a remote one. */
const char *vtp_port_driver(const struct vtp_port *port);
/* The files that its driver was built from, or else the driver itself. Empty if there are none. */
GStrv vtp_port_inputs(const struct vtp_port *port);
bool vtp_port_is_builtin(const struct vtp_port *port);
/* Whether the port has this function or constant. */
bool vtp_port_has(const struct vtp_port *port, const char *name);

/* All of it must outlive the session. */
struct vtp_session_setup {
    const struct vtp_script *script; /* it may grow while the session runs */
    const struct vtp_entry *entry;
    struct vtp_terminal *terminal; /* is fed all that the port writes; may be NULL */
    struct vtp_emulator *emulator; /* likewise */
    int cols;
    int rows;
    const char *locale; /* "C", or NULL for UTF-8 */
    bool bsd;           /* the bsd dialect */
    int step_seconds;   /* the time limit of one call in a driver; 0 is the default */
    bool on_tty;        /* even the built-in port runs in a driver, on a real tty */
    bool as_job;        /* needs on_tty: the process is watched, and can be signalled and stopped */
};

#define VTP_PORT_LACKS "the port lacks "
/* The message with which a session cannot start as a job. It is a reason for a skip. */
#define VTP_PORT_UNWATCHED                                                                         \
    "cannot watch the port's process; that needs job control, and /proc or ps"

/*
 * Why the port cannot run this, such as "the port lacks wgetscrreg", or NULL if it can. It is the
 * reason for a skip, and the caller frees it. setup->terminal is not needed yet.
 */
char *vtp_port_obstacle(const struct vtp_port *port, const struct vtp_session_setup *setup);

/* What a statement gave. The strings are the same on every port, and last until the next run. */
struct vtp_outcome {
    bool held;           /* true as well if there was no check */
    const char *value;   /* "ERR", "'x' | A_BOLD", "\"text\"", "a window"; "" for a void call */
    const char *outputs; /* what the call stored in variables: "1, 4"; "" if nothing */
};

/*
 * Below, an error of status VTP_FAILED is the port's or the script's fault and fails that scenario
 * alone: a crash, a hang, a flood, an exit, a wait for input that never comes. Its message names
 * the call. Only vtp_session_bytes() and vtp_session_end() may follow an error.
 */

/* Runs the early statements, then initscr(). */
struct vtp_session *vtp_session_start(struct vtp_port *port, const struct vtp_session_setup *setup,
                                      GError **error);
/*
 * Promises that this statement will be run after those already announced, with no send or resize
 * before it. A driver then works ahead and need not be woken for each. Results are the same.
 */
void vtp_session_announce(struct vtp_session *session, const struct vtp_statement *statement);
/* On return, the terminal has been fed all that the call wrote. */
bool vtp_session_run(struct vtp_session *session, const struct vtp_statement *statement,
                     struct vtp_outcome *outcome, GError **error);
/* Keyboard input. */
bool vtp_session_send(struct vtp_session *session, const char *bytes, size_t length,
                      GError **error);
/* Resizes the terminal and tells the port, as SIGWINCH does. */
bool vtp_session_resize(struct vtp_session *session, int cols, int rows, GError **error);
/*
 * Fails if the windows would go over their limit on a screen of that size. A resize does this
 * itself, except in a job: there the caller does it beforehand, while the process is idle.
 */
bool vtp_session_check_size(struct vtp_session *session, int cols, int rows, GError **error);
/* For a session of a driver, or one that is on_tty. No statement may be announced and not yet run.
 */
bool vtp_session_read_tty(struct vtp_session *session, struct vtp_tty_state *tty, GError **error);

/*
 * For a session that runs as a job. Beginning a call, sending, resizing and signalling each return
 * once the process has done all that it will, and its end is no error. No other statement may run
 * between the beginning of a call and its finish, which waits until it has returned.
 */
bool vtp_session_begin(struct vtp_session *session, const struct vtp_statement *statement,
                       GError **error);
bool vtp_session_finish(struct vtp_session *session, struct vtp_outcome *outcome, GError **error);
bool vtp_session_signal(struct vtp_session *session, int signal_number, GError **error);
/* How the last step left the process. */
const struct vtp_job *vtp_session_job(const struct vtp_session *session);
/* Fails, as the next call would, if the process has ended. */
bool vtp_session_check_alive(struct vtp_session *session, GError **error);

/* All that the terminal received from the port so far, initscr() included. */
const GString *vtp_session_bytes(const struct vtp_session *session);
/* For the built-in port only: the WINDOW that a variable or stdscr holds, or NULL. */
struct vtc_window *vtp_session_window(const struct vtp_session *session, const char *name);
/* Writes nothing more to the terminal. */
void vtp_session_end(struct vtp_session *session);

typedef struct vtp_port vtp_port;
typedef struct vtp_session vtp_session;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_port, vtp_port_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_session, vtp_session_end)

#endif
