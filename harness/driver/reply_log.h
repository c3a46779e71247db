/*
 * A cheaper way than the pty for the reply to a call that wrote nothing: memory that a local driver
 * shares with vtproof. Such a reply has no output to keep in order with. It is stored at once, so
 * it is there even if the next call crashes or hangs, but it does not wake vtproof.
 */
#ifndef VTP_DRIVER_REPLY_LOG_H
#define VTP_DRIVER_REPLY_LOG_H

#include "machine.h"

#include <stdint.h>

enum {
    VTP_REPLY_LOG_DESCRIPTOR = 4,
    VTP_REPLY_LOG_MAGIC = 0x56545031, /* an emulated driver may have another byte order */
    VTP_REPLY_LOG_SLOTS = 256,
    VTP_REPLY_LOG_TEXT_BYTES = 92
};

struct vtp_logged_reply {
    uint32_t pty_replies;                /* how many went to the pty before it */
    char text[VTP_REPLY_LOG_TEXT_BYTES]; /* the answer, the value, a NUL, the outputs and a NUL */
};

/* A ring. vtproof writes `magic` and `taken`, and the driver all else. */
struct vtp_reply_log {
    uint32_t magic;
    uint32_t pty_replies;
    volatile uint32_t stored, taken;
    struct vtp_logged_reply slots[VTP_REPLY_LOG_SLOTS];
};

/* The rest is for the driver. This takes over VTP_REPLY_LOG_DESCRIPTOR, if that is a log. */
void vtp_reply_log_attach(void);
/* From now on, the process keeps count of its writes. Until then, no reply is stored. */
void vtp_reply_log_watch_writes(void);
/* Stores the reply and returns 1, if it fits and nothing has been written since the last reply. */
int vtp_reply_log_store(struct vtp_reply reply);
/* A reply goes to the pty instead. */
void vtp_reply_log_note_pty_reply(void);
/* The driver itself has called write(). */
void vtp_reply_log_note_own_write(void);

#endif
