/*
 * Parameterised strings (terminfo(5), "Parameterized Strings"), compiled once and run many times.
 *
 * Compiling finds every fault that does not depend on the parameters. Running finds the others:
 * a division by zero, a stack that is empty on the branch taken, a result that does not fit.
 * Neither can crash or loop, and running allocates nothing. Needs libc only.
 */
#ifndef VTC_TERMINFO_FORMAT_H
#define VTC_TERMINFO_FORMAT_H

#include <stdbool.h>
#include <stddef.h>

enum {
    VTC_FORMAT_PARAMS = 9,
    VTC_FORMAT_VARIABLES = 26,
    VTC_FORMAT_MAX_STACK = 32,
    VTC_FORMAT_MAX_WIDTH = 1024, /* field width and precision */
    VTC_FORMAT_MAX_PADS = 8,     /* later delays of one expansion are added to the last */
    VTC_PAD_MAX_TENTHS = 100000, /* the longest delay: ten seconds */
};

enum vtc_format_flag {
    VTC_FORMAT_LITERAL = 1,      /* the capability takes no parameters: % is an ordinary byte */
    VTC_FORMAT_KEEP_PADDING = 2, /* $<5> stays in the output as text, as tparm leaves it */
    /*
     * Accept what other interpreters accept and installed entries rely on: a missing %;, an empty
     * stack (reads as 0), and termcap's habit of printing the parameters in turn without %p.
     */
    VTC_FORMAT_LENIENT = 4,
};

enum vtc_format_cause {
    VTC_FORMAT_OK,
    VTC_FORMAT_NO_MEMORY,
    VTC_FORMAT_TRUNCATED,        /* the string ends inside a % operation */
    VTC_FORMAT_UNKNOWN_OPERATOR, /* %z */
    VTC_FORMAT_BAD_PARAMETER,    /* %p0 */
    VTC_FORMAT_BAD_VARIABLE,     /* %P1 */
    VTC_FORMAT_BAD_CONSTANT,     /* %{x}, %'ab', or a number beyond int */
    VTC_FORMAT_HUGE_WIDTH,       /* %999999999d */
    VTC_FORMAT_STRAY_BRANCH,     /* %t, %e or %; with no %? open, or %e with no %t */
    VTC_FORMAT_UNCLOSED_IF,      /* %? with no %; */
    VTC_FORMAT_EMPTY_STACK,
    VTC_FORMAT_TOO_DEEP, /* the stack, or nested conditions */
    VTC_FORMAT_DIVISION_BY_ZERO,
    VTC_FORMAT_WRONG_TYPE, /* %s or %l of a number, arithmetic on a string */
    VTC_FORMAT_TOO_LONG,   /* the result does not fit the buffer */
};

struct vtc_format_error {
    enum vtc_format_cause cause;
    size_t position; /* offset in the source of the % at fault */
};

/* A number, or a string where string is not NULL. */
struct vtc_param {
    int number;
    const char *string;
};

/* A delay, $<2.5*>, that belongs after the first `offset` bytes of the output. */
struct vtc_pad {
    size_t offset;
    int tenths;     /* of a millisecond */
    bool per_line;  /* '*' */
    bool mandatory; /* '/' */
};

/* The caller sets bytes and capacity. The result has no terminator; %c of 0 gives 0x80. */
struct vtc_expansion {
    char *bytes;
    size_t capacity;
    size_t length;
    int values_left;    /* on the stack, unused */
    bool stack_ran_out; /* a lenient format read 0 from an empty stack */
    size_t pad_count;
    struct vtc_pad pads[VTC_FORMAT_MAX_PADS];
};

struct vtc_format;

/* NULL on failure. Here and below, error may be NULL. The source need not outlive the result. */
struct vtc_format *vtc_format_compile(const char *source, unsigned flags,
                                      struct vtc_format_error *error);
void vtc_format_free(struct vtc_format *format);

/*
 * Parameters beyond count are 0. statics holds the VTC_FORMAT_VARIABLES values of %PA to %PZ,
 * which last from one run to the next; with NULL they start at 0. On failure length is 0.
 */
bool vtc_format_run(const struct vtc_format *format, const struct vtc_param *params, size_t count,
                    int *statics, struct vtc_expansion *out, struct vtc_format_error *error);

/* The highest %pN in the string, and the parameters used as strings (bit 0 for %p1). */
int vtc_format_param_count(const struct vtc_format *format);
unsigned vtc_format_string_params(const struct vtc_format *format);

/* A phrase such as "division by zero". */
const char *vtc_format_cause_text(enum vtc_format_cause cause);

/* If text starts with a well-formed $<...>, fills pad (offset 0) and returns its length; else 0. */
size_t vtc_pad_parse(const char *text, struct vtc_pad *pad);

#endif
