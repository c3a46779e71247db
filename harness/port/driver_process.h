/* A running driver, here or elsewhere, and the exchange of driver/protocol.h. */
#ifndef VTP_PORT_DRIVER_PROCESS_H
#define VTP_PORT_DRIVER_PROCESS_H

#include "driver/control.h"
#include "driver/machine.h"
#include "driver/protocol.h"
#include "driver/reply_log.h"
#include "program/pty.h"

struct vtp_driver_process {
    const struct vtp_driver_link *link;
    void *link_state;
    pid_t owner; /* the process that started the driver */
    int seconds; /* the time limit of one wait */
    bool has_timed_out;
    bool is_spoilt; /* it is not between two requests, and cannot serve another session */
    bool has_ended; /* and all that it wrote has been received */
    struct vtp_pty_exit ending;
    GString *requests;         /* not yet sent */
    GString *received;         /* from the pty, and not yet taken with a reply */
    size_t searched;           /* no reply starts before this in received */
    struct vtp_reply_log *log; /* the link's, or NULL */
    uint32_t pty_replies;      /* how many have been taken */
    GString *complaints;
    GString *reply;
    GHashTable *terminfo; /* as in struct vtp_port, for a driver that shares no files with others */
};

/* The way to a driver. Its errors are VTP_CANNOT_RUN: they say nothing about the port. */
struct vtp_driver_link {
    /* Sends as much of the requests as can go without waiting. */
    void (*flush)(struct vtp_driver_process *process);
    /* Flushes, and waits at most that long for output, complaints or the driver's end. */
    bool (*receive)(struct vtp_driver_process *process, int milliseconds, GError **error);
    /* Flushes, and returns what vtp_control_run() does. All output until then has been received. */
    const char *(*control)(struct vtp_driver_process *process, enum vtp_control_request kind,
                           const char *body, size_t length, GError **error);
    /* Puts a file where the driver can read it, and returns the folder that `name` is within. */
    const char *(*store)(struct vtp_driver_process *process, const char *name, GBytes *contents,
                         GError **error);
    /* Ends the driver and all that it started, unless it is our parent's. Frees link_state. */
    void (*close)(struct vtp_driver_process *process);
};

struct vtp_driver_process *vtp_driver_process_new(const struct vtp_driver_link *link, void *state);
void vtp_driver_process_free(struct vtp_driver_process *process);

/* Requests go out in order, when they are flushed or a reply is awaited. */
void vtp_driver_process_request(struct vtp_driver_process *process, enum vtp_request kind,
                                const char *body, size_t length);
/* Returns the answer without its first character, or NULL. It lasts until the next one. */
const char *vtp_driver_process_control(struct vtp_driver_process *process,
                                       enum vtp_control_request kind, const char *text,
                                       GError **error);

/*
 * If a whole reply has come, decodes it, and appends to output what the port wrote before it. The
 * reply lasts until the next one.
 */
bool vtp_driver_process_take_reply(struct vtp_driver_process *process, GString *output,
                                   struct vtp_reply *reply);
/* The same, but it waits. After an error, the driver is spoilt. */
bool vtp_driver_process_await(struct vtp_driver_process *process, GString *output,
                              struct vtp_reply *reply, GError **error);
/* Appends to output all that has been received, when no reply is on its way. */
void vtp_driver_process_take_output(struct vtp_driver_process *process, GString *output);
/* Sets the error for a driver that has ended, such as "crashed with SIGSEGV". Returns false. */
bool vtp_driver_process_report_ending(struct vtp_driver_process *process, GError **error);

/* For the links. */
void vtp_driver_process_append_frame(GString *out, int kind, const char *body, size_t length);
/* Keeps only the first few lines' worth. */
void vtp_driver_process_add_complaints(GString *complaints, const char *bytes, size_t length);

#endif
