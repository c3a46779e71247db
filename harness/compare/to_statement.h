/* Writes a random call as statements of the call language. */
#ifndef VTP_COMPARE_TO_STATEMENT_H
#define VTP_COMPARE_TO_STATEMENT_H

#include "compare/random_program.h"

enum vtp_purpose {
    VTP_PURPOSE_PREPARE, /* makes a cchar_t for the call, or takes apart one that it stored */
    VTP_PURPOSE_CALL,
    VTP_PURPOSE_READ, /* an expression: something that the call stored */
};

struct vtp_statement_text {
    enum vtp_purpose purpose;
    char *text;
};

/* An array of struct vtp_statement_text that owns their text. */
GArray *vtp_to_statements(const struct vtp_random_call *call);

#endif
