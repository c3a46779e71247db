#include "probe/escapes.h"

#include <string.h>

enum {
    BEL = 0x07,
    ESC = 0x1b,
    DEL = 0x7f,
    C1_OFFSET = 0x40, /* ESC and a letter equal the 8-bit control at that letter plus this */
    LINUX_PALETTE_DIGITS = 7,
};

/* An escape sequence, a control sequence or a control string. */
struct sequence {
    char kind;        /* what follows ESC; 0 for any other byte */
    const char *body; /* what follows kind */
    size_t length;    /* of body */
    bool finished;
};

char *vtp_escapes_notation(const char *bytes, size_t length)
{
    GString *out = g_string_new(NULL);
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        if (byte == ESC || byte == '\n' || byte == '\r')
            g_string_append(out, byte == ESC ? "\\E" : byte == '\n' ? "\\n" : "\\r");
        else if (byte > DEL || ((byte < ' ' || byte == DEL) && i > 0 && bytes[i - 1] == '%'))
            g_string_append_printf(out, "\\%03o", byte);
        else if (byte < ' ' || byte == DEL)
            g_string_append_printf(out, "^%c", byte ^ '@');
        else if (byte == '\\' || byte == ',' || (byte == '^' && (i == 0 || bytes[i - 1] != '%')))
            g_string_append_printf(out, "\\%c", byte);
        else
            g_string_append_c(out, (char)byte);
    }
    return g_string_free(out, FALSE);
}

bool vtp_escapes_has_parameters(const char *string)
{
    for (const char *at = strstr(string, "%p"); at; at = strstr(at + 1, "%p")) {
        if (g_ascii_isdigit(at[2]))
            return true;
    }
    return false;
}

static bool is_string(char kind)
{
    return kind && strchr("]P_^X", kind);
}

static bool ends_sequence(const struct sequence *sequence, unsigned char byte)
{
    if (sequence->kind == '[')
        return byte >= '@' && byte != DEL;
    if (!is_string(sequence->kind))
        return byte >= '0' && byte != DEL;
    /* console_codes(4): the Linux console's palette sequences have no terminator. */
    const int first = sequence->kind == ']' ? sequence->body[0] : 0;
    if (first == 'R' || first == 'P')
        return sequence->length > (first == 'R' ? 0 : LINUX_PALETTE_DIGITS);
    return byte == '\\' + C1_OFFSET || (byte == BEL && sequence->kind == ']');
}

/* Reads one byte or sequence at *at, which is before end. An ESC ends what came before it. */
static struct sequence next_sequence(const char **at, const char *end)
{
    struct sequence sequence = {.finished = true};
    const unsigned char first = (unsigned char)*(*at)++;
    if (first == ESC && (*at == end || **at == ESC))
        return (struct sequence){.finished = *at != end};
    if (first == ESC)
        sequence.kind = *(*at)++;
    else if (first == '[' + C1_OFFSET || first == ']' + C1_OFFSET)
        sequence.kind = (char)(first - C1_OFFSET);
    sequence.body = *at;

    const bool intermediate = sequence.kind >= ' ' && sequence.kind < '0';
    sequence.finished = !intermediate && sequence.kind != '[' && !is_string(sequence.kind);
    while (!sequence.finished && *at < end) {
        if (**at == ESC) {
            sequence.finished = true;
            break;
        }
        sequence.length++;
        sequence.finished = ends_sequence(&sequence, (unsigned char)*(*at)++);
    }
    return sequence;
}

bool vtp_escapes_is_unfinished(const char *bytes, size_t length)
{
    bool finished = true;
    for (const char *at = bytes; at < bytes + length;)
        finished = next_sequence(&at, bytes + length).finished;
    return !finished;
}

static const char *lasting_effect(char kind, const char *body)
{
    static const struct {
        struct {
            char kind;
            const char *ending; /* of the body; spares most sequences the regular expression */
        } form;
        const char *body; /* a regular expression */
        const char *effect;
    } lasting[] = {
        {{'c', ""}, "", "reset the terminal"},
        {{'[', "\"p"}, "", "reset the terminal"},
        {{'[', "l"}, "^\\?(.*;)?2[;l]", "turn the terminal into a VT52"},
        {{'[', "J"}, "^\\??3[;J]", "erase the scrollback"},
        {{'[', "h"}, "^\\?(.*;)?3[;h]", "resize the terminal"},
        {{'[', "$|"}, "", "resize the terminal"},
        {{'[', "*|"}, "", "resize the terminal"},
        /* Of xterm's window operations, 11 to 23 only report, or save and restore the title. */
        {{'[', "t"}, "^([1-9]|10|2[4-9]|[3-9]\\d|\\d{3,})[;t]", "move or resize the window"},
        {{'[', "h"}, "^([\\d;]*;)?2[;h]", "lock the keyboard"},
        {{'[', "l"}, "^([\\d;]*;)?12[;l]", "turn on local echo"},
        {{'[', "i"}, "", "start the printer"},
        {{' ', "G"}, "", "make the terminal answer in 8-bit controls"},
        {{'%', ""}, "", "change the terminal's encoding"},
        {{'P', ""}, "^[\\d;]*\\|", "program the terminal's keys"},
        {{']', ""}, "", "change the terminal's title, colours or clipboard"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(lasting); i++) {
        if (lasting[i].form.kind == kind && g_str_has_suffix(body, lasting[i].form.ending) &&
            g_regex_match_simple(lasting[i].body, body, G_REGEX_RAW, 0))
            return lasting[i].effect;
    }
    return NULL;
}

const char *vtp_escapes_lasting_effect(const char *bytes, size_t length)
{
    const char *effect = NULL;
    for (const char *at = bytes; at < bytes + length && !effect;) {
        const struct sequence sequence = next_sequence(&at, bytes + length);
        g_autofree char *body = sequence.kind ? g_strndup(sequence.body, sequence.length) : NULL;
        effect = body ? lasting_effect(sequence.kind, body) : NULL;
    }
    return effect;
}
