/* What passes between the back end and the forked process in which libvterm runs. */
#ifndef VTP_EMULATOR_LIBVTERM_PROTOCOL_H
#define VTP_EMULATOR_LIBVTERM_PROTOCOL_H

#include "emulator/backend.h"

enum vtp_vterm_order {
    VTP_VTERM_START,
    VTP_VTERM_WRITE, /* length bytes follow */
    VTP_VTERM_RESIZE,
    /* Only these three are answered. */
    VTP_VTERM_SYNC,
    VTP_VTERM_VIEW,
    VTP_VTERM_INPUT, /* the text of a paste follows */
};

struct vtp_vterm_request {
    enum vtp_vterm_order order;
    size_t length;
    struct vtp_size size;
    bool latin1;
    struct vtp_event event;
};

/* The parts of an answer, in the order in which they follow its head. */
enum vtp_vterm_part {
    VTP_VTERM_REPLIES,
    VTP_VTERM_EFFECTS,
    VTP_VTERM_SCREEN,
    VTP_VTERM_TITLE,
    VTP_VTERM_SENT, /* for an event */
    VTP_VTERM_PARTS,
};

struct vtp_vterm_answer {
    size_t lengths[VTP_VTERM_PARTS];
    uint64_t modes; /* a bit for each enum vtp_mode that is on */
    bool possible;  /* the event could be made */
};

enum {
    VTP_VTERM_HUNG = 99, /* the exit status when libvterm is stuck on one sequence */
};

/* In the forked process: answers requests until the socket closes. */
_Noreturn void vtp_vterm_serve(int socket);

#endif
