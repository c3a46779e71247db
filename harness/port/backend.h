/* Private to port/: what the built-in port and a driver process each do for a session. */
#ifndef VTP_PORT_BACKEND_H
#define VTP_PORT_BACKEND_H

#include "base/error.h"
#include "base/limit.h"
#include "language/call_parser.h"
#include "port/port.h"

/* How a port is given a terminfo entry. */
enum vtp_delivery {
    VTP_DELIVER_FOLDER, /* $TERMINFO names a folder of compiled entries */
    VTP_DELIVER_SOURCE, /* $TERMINFO holds the entry's source, as NetBSD takes it */
    VTP_DELIVER_NOTHING /* the port has its sequences built in */
};

struct vtp_port {
    char *name;
    char *version;
    const struct vtp_backend *backend;
    unsigned dialects;
    GStrv environment; /* the variables that the user gave it; may be NULL */
    bool *lacks;       /* for each row of the table */
    enum vtp_delivery delivery;
    char *driver;      /* the program; NULL for the built-in port and a remote one */
    GPtrArray *remote; /* the words of the command that runs the driver elsewhere, or NULL */
    struct vtp_cache_folder *cache;
    GHashTable *terminfo;    /* $TERMINFO for each compiled entry that it has been given */
    struct vtp_port *on_pty; /* see vtp_port_on_pty() */
    GQueue idle; /* of struct vtp_driver_process: drivers between sessions, longest first */
};

struct vtp_session {
    struct vtp_port *port;
    struct vtp_session_setup setup;
    void *state; /* the backend's */
    GString *bytes;
    size_t bytes_fed; /* to the terminal */
    size_t bytes_typed;
    GPtrArray *early_replies;
    struct vtp_job job;
    const struct vtp_statement *begun; /* until it is finished */
};

/*
 * A backend appends what the port writes to session->bytes. The message of a VTP_FAILED error
 * lacks its subject, which the session adds: "crashed with SIGSEGV".
 */
struct vtp_backend {
    bool (*open)(struct vtp_session *session, GError **error);
    bool (*initscr)(struct vtp_session *session, GError **error);
    /* May be NULL. */
    void (*announce)(struct vtp_session *session, const struct vtp_statement *statement);
    bool (*run)(struct vtp_session *session, const struct vtp_statement *statement,
                struct vtp_reply *reply, GError **error);
    bool (*send)(struct vtp_session *session, const char *bytes, size_t length, GError **error);
    bool (*resize)(struct vtp_session *session, int cols, int rows, GError **error);
    /* These four are for a session on a tty, and may be NULL. */
    bool (*begin)(struct vtp_session *session, GError **error);
    bool (*finish)(struct vtp_session *session, struct vtp_reply *reply, GError **error);
    bool (*signal)(struct vtp_session *session, int signal_number, GError **error);
    bool (*read_tty)(struct vtp_session *session, struct vtp_tty_state *tty, GError **error);
    /* Also after a failed open. */
    void (*close)(struct vtp_session *session);
};

struct vtp_port *vtp_port_new(const char *name, const struct vtp_backend *backend);

extern const struct vtp_backend vtp_builtin_backend;
extern const struct vtp_backend vtp_driver_backend;

/* The built-in port as a driver process. The port owns it. */
struct vtp_port *vtp_port_on_pty(struct vtp_port *builtin, GError **error);

static inline GHashTable *vtp_backend_new_terminfo_table(void)
{
    return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                                 g_free);
}

/* The error for a call that went past VTP_LIMIT_STEP_BYTES. */
static inline bool vtp_backend_flooded(GError **error)
{
    return vtp_error_set(error, VTP_FAILED, "wrote more than the limit of %d MiB for one call",
                         VTP_LIMIT_STEP_BYTES >> 20);
}

#endif
