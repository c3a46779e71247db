/*
 * A stack machine that runs one statement against the port. The harness parses statements into
 * its instructions, so constants take the port's own values and the driver needs no parser.
 *
 * An instruction is an opcode and its operands, each an unsigned LEB128 number.
 */
#ifndef VTP_DRIVER_MACHINE_H
#define VTP_DRIVER_MACHINE_H

#include <stddef.h>

enum {
    VTP_MACHINE_VERSION = 6, /* of the instructions, the types and the driver's protocol */
    VTP_VARIABLES = 1024,
    VTP_ARRAY_INDEXES = 1024,
    VTP_INPUT_BYTES = 8192 /* of keyboard input in one session; text buffers hold more */
};

enum vtp_op {
    VTP_OP_NUMBER,       /* value */
    VTP_OP_NULL,         /* */
    VTP_OP_NOT_A_STRING, /* pushes VTP_NOT_A_STRING */
    VTP_OP_STRING,       /* length, then the bytes and a NUL */
    VTP_OP_LIST,         /* type, count: makes the top values one terminated array */
    VTP_OP_ADDRESS,      /* variable, type, whether it is an array, index */
    VTP_OP_MEMBER,       /* member: replaces a structure's address with the member's */
    VTP_OP_NOT_NULL,     /* refuses the top value if it is a null pointer */
    VTP_OP_LOAD,         /* type: replaces an address with what it holds */
    VTP_OP_STORE,        /* type: replaces an address and a value with the value */
    VTP_OP_PATH,         /* whether to create it: replaces a stream's address with a file name */
    VTP_OP_UNARY,        /* the operator's character */
    VTP_OP_BINARY,       /* the operator's first character */
    VTP_OP_LIMIT,        /* role: refuses the top value if it is over the role's limit */
    VTP_OP_RESIZE,       /* rows, columns: refuses if a screen of that size would be over a limit */
    VTP_OP_CALL,         /* row, argument count */
    VTP_OP_CONDITIONS,   /* milliseconds: runs the rest under conditions.h */
    VTP_OP_GUARD_MEMORY, /* fill */
    VTP_OP_WIPE_STACK,   /* fill */
    VTP_OP_SIMULATE_CLOCK,
    VTP_OP_START_MANUALLY, /* lets calls through until the first screen is opened */
    VTP_OP_DIGEST, /* count, rows: pops a window, or 1 for stdscr; outputs what digest.h gives */
    VTP_OP_VALUE,  /* type: shows the top value as the statement's */
    VTP_OP_OUTPUT, /* type: pops a value and shows it among the outputs */
    VTP_OP_COMPARE /* type, the orders that pass */
};

enum vtp_order {
    VTP_LESS = 1,
    VTP_EQUAL = 2,
    VTP_GREATER = 4
};

enum vtp_answer {
    VTP_HELD = 'H',
    VTP_NOT_HELD = 'N',
    VTP_REFUSED = 'R' /* going on would be undefined; value says why */
};

/* The strings last until the next run. */
struct vtp_reply {
    enum vtp_answer answer;
    const char *value;
    const char *outputs;
};

struct vtp_machine;

struct vtp_machine *vtp_machine_new(void);
void vtp_machine_free(struct vtp_machine *machine);
struct vtp_reply vtp_machine_run(struct vtp_machine *machine, const unsigned char *code,
                                 size_t length);
/*
 * Whether a call may go ahead that asks for a window larger than libvtcurses makes. Only for the
 * built-in port, which is known to return its error without taking the memory.
 */
void vtp_machine_allow_oversize(struct vtp_machine *machine, int allowed);
/* What a window variable holds; NULL if it is unset or deleted. */
void *vtp_machine_window(const struct vtp_machine *machine, size_t variable);

#endif
