/*
 * A compiled format: a list of operations for a stack machine, then a copy of the source, into
 * which text operations point. Conditions become jumps, and jumps only go forward.
 */
#ifndef VTC_TERMINFO_INSTRUCTIONS_H
#define VTC_TERMINFO_INSTRUCTIONS_H

#include <stdint.h>

#include "terminfo/format.h"

enum vtc_opcode {
    VTC_DO_TEXT,        /* value: length */
    VTC_DO_PAD,         /* value: tenths of a millisecond */
    VTC_DO_PARAM,       /* value: index */
    VTC_DO_PRINT_PARAM, /* %p1%d in one step, which is most of what cursor motion does */
    VTC_DO_CONSTANT,
    VTC_DO_GET, /* value: 0 to 25 for a to z, 26 to 51 for A to Z */
    VTC_DO_SET,
    VTC_DO_INCREMENT,
    VTC_DO_UNARY,  /* symbol: the operator */
    VTC_DO_BINARY, /* symbol: the operator */
    VTC_DO_LENGTH,
    VTC_DO_PRINT_CHAR,
    VTC_DO_PRINT_NUMBER, /* symbol: d, o, x or X; value: precision, or -1 */
    VTC_DO_PRINT_STRING,
    VTC_DO_JUMP_UNLESS, /* value: target */
    VTC_DO_JUMP,
};

enum vtc_instruction_flag {
    VTC_FIELD_LEFT = 1,
    VTC_FIELD_PLUS = 2,
    VTC_FIELD_SPACE = 4,
    VTC_FIELD_PREFIX = 8,
    VTC_FIELD_ZEROS = 16,
    VTC_PAD_PER_LINE = 32,
    VTC_PAD_MANDATORY = 64,
};

struct vtc_instruction {
    uint8_t code;
    uint8_t flags;
    char symbol;
    uint16_t width;
    int value;
    uint32_t position;
};

struct vtc_format {
    const char *source;
    int op_count;
    int param_count;
    unsigned string_params;
    bool lenient;
    bool implicit_params; /* termcap style: an empty stack yields the next parameter */
    bool has_variables;
    struct vtc_instruction ops[];
};

#endif
