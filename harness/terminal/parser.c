#include "terminal/parser.h"

#include <glib.h>
#include <string.h>

enum {
    BEL = 0x07,
    CAN = 0x18,
    SUB = 0x1a,
    ESC = 0x1b,
    DEL = 0x7f,
    /* NUL, BEL to SI and ESC keep their meaning while a PC font shows the other controls. */
    PC_FONT_CONTROLS = 0x0800ff81,
};

void vtp_parser_init(struct vtp_parser *parser, bool latin1)
{
    memset(parser, 0, offsetof(struct vtp_parser, chars));
    parser->latin1 = latin1;
}

static void record(struct vtp_parser *parser, uint8_t byte)
{
    if (parser->sequence.length < VTP_TOKEN_BYTES)
        parser->bytes[parser->sequence.length] = (char)byte;
    parser->sequence.length++;
}

static void begin_sequence(struct vtp_parser *parser)
{
    struct vtp_token *token = &parser->sequence;
    token->leader = token->intermediate = 0;
    token->count = 1;
    token->params[0] = VTP_PARAM_MISSING;
    token->subparam = 0;
    token->bytes = parser->bytes;
    token->length = 0;
    parser->state = VTP_PARSER_ESC;
    parser->malformed = false;
    parser->separators = 0;
    record(parser, ESC);
}

static const struct vtp_token *finish(struct vtp_parser *parser, enum vtp_token_kind kind)
{
    parser->sequence.kind = parser->malformed ? VTP_TOKEN_BROKEN : kind;
    parser->state = VTP_PARSER_GROUND;
    return &parser->sequence;
}

static const struct vtp_token *control(struct vtp_parser *parser, uint8_t byte)
{
    struct vtp_token *token = &parser->simple;
    parser->control = (char)byte;
    token->kind = VTP_TOKEN_CONTROL;
    token->final = byte;
    token->count = 0;
    token->bytes = &parser->control;
    token->length = 1;
    return token;
}

static void add_intermediate(struct vtp_parser *parser, uint8_t byte)
{
    parser->malformed |= parser->sequence.intermediate != 0;
    parser->sequence.intermediate = byte;
}

static const struct vtp_token *escape_byte(struct vtp_parser *parser, uint8_t byte)
{
    if (byte < '0') {
        add_intermediate(parser, byte);
        return NULL;
    }
    parser->sequence.final = byte;
    if (parser->sequence.intermediate || (byte != '[' && !strchr("]PX^_", byte)))
        return finish(parser, VTP_TOKEN_ESC);
    parser->state = byte == '[' ? VTP_PARSER_CSI : VTP_PARSER_STRING;
    return NULL;
}

static void parameter_byte(struct vtp_parser *parser, uint8_t byte)
{
    struct vtp_token *token = &parser->sequence;
    parser->malformed |= token->intermediate != 0;
    if (byte > ';') {
        parser->malformed |= token->length != sizeof "\033[?" - 1;
        token->leader = byte;
    } else if (token->count < VTP_TOKEN_SLOTS && parser->separators < VTP_TOKEN_PARAMS - 1) {
        /* Past the limit the digits run on into the last parameter, as in xterm. */
        parser->separators += byte == ';';
        token->subparam |= (uint64_t)(byte == ':') << token->count;
        token->params[token->count++] = VTP_PARAM_MISSING;
    }
}

static const struct vtp_token *csi_byte(struct vtp_parser *parser, uint8_t byte)
{
    if (byte >= '@') {
        parser->sequence.final = byte;
        parser->malformed |= parser->sequence.subparam && byte != 'm';
        return finish(parser, VTP_TOKEN_CSI);
    }
    if (byte >= '0')
        parameter_byte(parser, byte);
    else
        add_intermediate(parser, byte);
    return NULL;
}

static const struct vtp_token *finish_string(struct vtp_parser *parser, size_t terminator_length)
{
    struct vtp_token *token = &parser->sequence;
    if (token->length > VTP_TOKEN_BYTES)
        return finish(parser, VTP_TOKEN_BROKEN);
    size_t length = token->length - 2 - terminator_length;
    memcpy(parser->payload, parser->bytes + 2, length);
    parser->payload[length] = '\0';
    token->payload = parser->payload;
    return finish(parser, VTP_TOKEN_STRING);
}

/* The Linux console's OSC R and OSC P nrrggbb have no terminator. xterm allows for that too. */
static bool is_linux_palette(const struct vtp_parser *parser)
{
    size_t length = parser->sequence.length;
    return parser->sequence.final == ']' &&
           ((length == 3 && parser->bytes[2] == 'R') || (length == 10 && parser->bytes[2] == 'P'));
}

static const struct vtp_token *string_byte(struct vtp_parser *parser, uint8_t byte)
{
    if (byte == '\0')
        return NULL;
    record(parser, byte);
    if (byte == CAN || byte == SUB)
        return finish(parser, VTP_TOKEN_BROKEN);
    if ((byte == BEL && parser->sequence.final == ']') || (byte == 0x9c && parser->latin1))
        return finish_string(parser, 1);
    if (byte == ESC)
        parser->state = VTP_PARSER_STRING_ESC;
    return byte != ESC && is_linux_palette(parser) ? finish_string(parser, 0) : NULL;
}

/* After an ESC in a string: either ST, or the string is abandoned and a new sequence has begun. */
static const struct vtp_token *string_escape(struct vtp_parser *parser, const uint8_t **next)
{
    if (**next == '\\') {
        record(parser, *(*next)++);
        return finish_string(parser, 2);
    }
    struct vtp_token *broken = &parser->simple;
    broken->kind = VTP_TOKEN_BROKEN;
    broken->length = parser->sequence.length - 1;
    broken->bytes = memcpy(parser->payload, parser->bytes, MIN(broken->length, VTP_TOKEN_BYTES));
    begin_sequence(parser);
    return broken;
}

static void take_digits(struct vtp_parser *parser, const uint8_t **next, const uint8_t *end)
{
    struct vtp_token *token = &parser->sequence;
    const uint8_t *at = *next;
    size_t length = token->length;
    int value = MAX(token->params[token->count - 1], 0);
    for (; at < end && *at >= '0' && *at <= '9'; at++, length++) {
        value = MIN(value * 10 + (*at - '0'), VTP_TOKEN_PARAM_MAX);
        if (length < VTP_TOKEN_BYTES)
            parser->bytes[length] = (char)*at;
    }
    parser->malformed |= token->intermediate != 0;
    token->params[token->count - 1] = value;
    token->length = length;
    *next = at;
}

static const struct vtp_token *sequence_byte(struct vtp_parser *parser, const uint8_t **next)
{
    uint8_t byte = **next;
    if (byte == ESC || byte > DEL)
        return finish(parser, VTP_TOKEN_BROKEN);
    ++*next;
    if (byte == DEL)
        return NULL;
    if (byte < ' ' && byte != CAN && byte != SUB)
        return control(parser, byte);
    record(parser, byte);
    if (byte < ' ')
        return finish(parser, VTP_TOKEN_BROKEN);
    return parser->state == VTP_PARSER_CSI ? csi_byte(parser, byte) : escape_byte(parser, byte);
}

/* Takes one byte of a multibyte character. Returns 0 while there are more to come. */
static uint32_t utf8_byte(struct vtp_parser *parser, const uint8_t **next)
{
    uint8_t byte = **next;
    if (parser->partial_missing == 0) {
        static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
        ++*next;
        if (byte < 0xc0 || byte > 0xf7)
            return VTP_REPLACEMENT_CHARACTER;
        parser->partial_missing = 1 + (byte >= 0xe0) + (byte >= 0xf0);
        parser->partial = byte & (0x3fU >> parser->partial_missing);
        parser->partial_min = smallest[parser->partial_missing];
        return 0;
    }
    if ((byte & 0xc0) != 0x80) {
        parser->partial_missing = 0;
        return VTP_REPLACEMENT_CHARACTER;
    }
    ++*next;
    uint32_t value = parser->partial = parser->partial << 6 | (byte & 0x3fU);
    if (--parser->partial_missing > 0)
        return 0;
    bool surrogate = value >= 0xd800 && value <= 0xdfff;
    return value < parser->partial_min || value > 0x10ffff || surrogate ? VTP_REPLACEMENT_CHARACTER
                                                                        : value;
}

/* A C1 control is the same as ESC and a letter (ECMA-48 5.3). */
static const struct vtp_token *c1_control(struct vtp_parser *parser, uint32_t character)
{
    uint8_t letter = (uint8_t)(character - 0x40);
    begin_sequence(parser);
    record(parser, letter);
    return escape_byte(parser, letter);
}

static bool is_text(const struct vtp_parser *parser, uint8_t byte)
{
    if (byte >= ' ')
        return byte != DEL;
    return parser->pc_font && !(PC_FONT_CONTROLS >> byte & 1);
}

/* A short cut for the commonest text. */
static int take_ascii(struct vtp_parser *parser, const uint8_t **next, const uint8_t *end)
{
    const uint8_t *at = *next;
    int limit = (int)MIN(end - at, VTP_TOKEN_CHARS);
    int count = 0;
    for (; count < limit && at[count] >= ' ' && at[count] < DEL; count++)
        parser->chars[count] = at[count];
    *next += count;
    return count;
}

static const struct vtp_token *ground(struct vtp_parser *parser, const uint8_t **next,
                                      const uint8_t *end)
{
    const uint8_t *at = *next;
    if (!parser->partial_missing && !is_text(parser, *at)) {
        ++*next;
        if (*at != ESC)
            return control(parser, *at);
        begin_sequence(parser);
        return NULL;
    }
    int count = parser->partial_missing ? 0 : take_ascii(parser, &at, end);
    while (at < end && count < VTP_TOKEN_CHARS) {
        if (!parser->partial_missing && !is_text(parser, *at))
            break;
        if (!parser->partial_missing && (*at < DEL || parser->pc_font)) {
            parser->chars[count++] = *at++;
            continue;
        }
        /* What may be a C1 control has to start a token of its own. */
        if (count > 0 && (parser->latin1 ? *at < 0xa0 : !parser->partial_missing && *at == 0xc2))
            break;
        uint32_t character = parser->latin1 ? *at++ : utf8_byte(parser, &at);
        if (character >= 0xa0) {
            parser->chars[count++] = character;
        } else if (character) {
            *next = at;
            return c1_control(parser, character);
        }
    }
    *next = at;
    parser->simple.kind = VTP_TOKEN_TEXT;
    parser->simple.chars = parser->chars;
    parser->simple.count = count;
    return count > 0 ? &parser->simple : NULL;
}

const struct vtp_token *vtp_parser_next(struct vtp_parser *parser, const char **next,
                                        const char *end)
{
    const uint8_t *at = (const uint8_t *)*next;
    const struct vtp_token *token = NULL;
    while (!token && at < (const uint8_t *)end) {
        if (parser->state == VTP_PARSER_GROUND)
            token = ground(parser, &at, (const uint8_t *)end);
        else if (parser->state == VTP_PARSER_CSI && *at >= '0' && *at <= '9')
            take_digits(parser, &at, (const uint8_t *)end);
        else if (parser->state == VTP_PARSER_STRING)
            token = string_byte(parser, *at++);
        else if (parser->state == VTP_PARSER_STRING_ESC)
            token = string_escape(parser, &at);
        else
            token = sequence_byte(parser, &at);
    }
    *next = (const char *)at;
    return token;
}
