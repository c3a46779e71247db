/*
 * Cuts a byte stream into text, controls and whole sequences (ECMA-48 5.4 to 5.6), in bounded
 * memory and the same way however the stream is split. libvterm's own parser overruns its arrays
 * on long sequences, so it only ever sees what was rebuilt from these tokens.
 */
#ifndef VTP_TERMINAL_PARSER_H
#define VTP_TERMINAL_PARSER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    VTP_TOKEN_PARAMS = 30,       /* xterm's limit */
    VTP_TOKEN_PARAM_MAX = 65535, /* likewise */
    VTP_TOKEN_SLOTS = 64,        /* parameters and their sub-parameters */
    VTP_TOKEN_CHARS = 256,
    VTP_TOKEN_BYTES = 8192,
    VTP_PARAM_MISSING = -1,
    VTP_REPLACEMENT_CHARACTER = 0xfffd,
};

enum vtp_token_kind {
    VTP_TOKEN_TEXT,
    VTP_TOKEN_CONTROL,
    VTP_TOKEN_ESC, /* C1 controls are given in this form */
    VTP_TOKEN_CSI,
    VTP_TOKEN_STRING, /* its final byte is that of the introducer: ] for OSC, P for DCS ... */
    VTP_TOKEN_BROKEN, /* malformed, cancelled or too long */
};

#define VTP_TOKEN_KEY(kind, leader, intermediate, final)                                           \
    ((uint32_t)(kind) << 24 | (uint32_t)(leader) << 16 | (uint32_t)(intermediate) << 8 | (final))

struct vtp_token {
    enum vtp_token_kind kind;
    uint8_t leader;
    uint8_t intermediate;
    uint8_t final;
    int count;         /* of chars, or of params: at least one */
    uint64_t subparam; /* bit i: a colon stood before params[i] */
    int params[VTP_TOKEN_SLOTS];
    const uint32_t *chars;
    const char *payload; /* of a string, up to a NUL */
    const char *bytes;   /* of all but text: the first VTP_TOKEN_BYTES of length */
    size_t length;
};

enum vtp_parser_state {
    VTP_PARSER_GROUND,
    VTP_PARSER_ESC,
    VTP_PARSER_CSI,
    VTP_PARSER_STRING,
    VTP_PARSER_STRING_ESC,
};

struct vtp_parser {
    bool latin1;
    bool pc_font; /* every byte but the commonest controls is a character */
    enum vtp_parser_state state;
    bool malformed;
    int separators;
    uint32_t partial; /* of a UTF-8 character */
    uint32_t partial_min;
    int partial_missing;
    struct vtp_token sequence;
    struct vtp_token simple; /* text, or a control, which may stand inside a sequence */
    char control;
    uint32_t chars[VTP_TOKEN_CHARS];
    char bytes[VTP_TOKEN_BYTES + 1];
    char payload[VTP_TOKEN_BYTES + 1];
};

void vtp_parser_init(struct vtp_parser *parser, bool latin1);

/* Advances *next past one token, which lasts until the next call. NULL once *next is at end. */
const struct vtp_token *vtp_parser_next(struct vtp_parser *parser, const char **next,
                                        const char *end);

static inline bool vtp_parser_in_sequence(const struct vtp_parser *parser)
{
    return parser->state != VTP_PARSER_GROUND || parser->partial_missing > 0;
}

static inline int vtp_token_param(const struct vtp_token *token, int index, int fallback)
{
    return index < token->count && token->params[index] >= 0 ? token->params[index] : fallback;
}

/* A count or a position from 1, for which 0 and nothing both mean 1. */
static inline int vtp_token_count(const struct vtp_token *token, int index)
{
    return index < token->count && token->params[index] > 0 ? token->params[index] : 1;
}

#endif
