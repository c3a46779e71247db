#include "terminal/decode.h"

#include "base/text.h"
#include "terminal/sequences.h"
#include "terminal/sgr.h"

#include <string.h>

enum {
    SHOWN_BYTES = 200, /* of one piece */
    COLUMN_WIDTH = 24, /* longer pieces push their meaning to the right */
};

static void append_modes(GString *out, const struct vtp_token *token)
{
    for (int i = 0; i < token->count; i++) {
        enum vtp_mode mode = vtp_mode_find(token->leader == '?', token->params[i]);
        g_string_append(out, i > 0 ? ", " : "");
        if (mode == VTP_MODE_COUNT)
            g_string_append_printf(out, "mode %d", vtp_token_param(token, i, 0));
        else
            g_string_append(out, vtp_mode_name(mode));
    }
}

static void append_range(GString *out, const struct vtp_token *token)
{
    int first = vtp_token_count(token, 0) - 1;
    if (vtp_token_param(token, 1, 0) > 0)
        g_string_append_printf(out, "%d-%d", first, token->params[1] - 1);
    else
        g_string_append_printf(out, "%d to the end", first);
}

/* choices is "one|two|three;". Returns where it ends. */
static const char *append_choice(GString *out, const char *choices, int index)
{
    const char *end = strchr(choices, ';');
    for (int i = 0; i < index && choices < end; i++)
        choices += strcspn(choices, "|;") + 1;
    size_t length = choices < end ? strcspn(choices, "|;") : 0;
    if (length > 0)
        g_string_append_len(out, choices, (gssize)length);
    else
        g_string_append_printf(out, "(unknown: %d)", index);
    return end;
}

static const char *charset_name(uint8_t final)
{
    if (final == '0')
        return "line drawing";
    return final == 'B' ? "ASCII" : "a national character set";
}

/* at is the letter after a '%'; sequences.h lists them. Returns the field's last character. */
static const char *append_field(GString *out, const char *at, const struct vtp_token *token)
{
    switch (*at) {
    case 'a':
        return append_choice(out, at + 1, vtp_token_param(token, 0, 0));
    case 'p':
        g_string_append_printf(out, "%d", vtp_token_param(token, 0, 0));
        break;
    case 'n':
        g_string_append_printf(out, "%d", vtp_token_count(token, 0));
        break;
    case '+':
        g_string_append(out, vtp_text_plural((size_t)vtp_token_count(token, 0)));
        break;
    case '1':
    case '2':
        g_string_append_printf(out, "%d", vtp_token_count(token, *at - '1') - 1);
        break;
    case 'r':
        append_range(out, token);
        break;
    case 'm':
        append_modes(out, token);
        break;
    case 'c':
        g_string_append(out, charset_name(token->final));
        break;
    case 's':
        vtp_sgr_describe(out, token);
        break;
    default:
        g_assert_not_reached();
    }
    return at;
}

static void append_meaning(GString *out, const char *format, const struct vtp_token *token)
{
    for (const char *at = format; *at; at++) {
        if (*at == '%')
            at = append_field(out, at + 1, token);
        else
            g_string_append_c(out, *at);
    }
}

static char *meaning_of(const struct vtp_token *token)
{
    const struct vtp_sequence *sequence = vtp_sequence_find(token);
    if (!sequence)
        return g_strdup(token->kind == VTP_TOKEN_BROKEN ? "malformed or cut short" : "unknown");
    GString *out = g_string_new(sequence->name);
    g_string_append(out, ": ");
    append_meaning(out, sequence->meaning, token);
    return g_string_free(out, FALSE);
}

static void free_piece(void *data)
{
    struct vtp_decoded *piece = data;
    g_free(piece->bytes);
    g_free(piece->meaning);
    g_free(piece);
}

/* Takes meaning. */
static void add_piece(GPtrArray *pieces, const char *bytes, size_t length, char *meaning)
{
    struct vtp_decoded *piece = g_new(struct vtp_decoded, 1);
    GString *shown = g_string_new(NULL);
    size_t kept = *meaning ? MIN(length, SHOWN_BYTES) : length;
    vtp_text_append_visible(shown, bytes, (gssize)kept);
    g_string_append(shown, kept < length ? "..." : "");
    piece->bytes = g_string_free(shown, FALSE);
    piece->meaning = meaning;
    g_ptr_array_add(pieces, piece);
}

/* Text goes on to the next control, and padding to the next byte that is none. */
static const char *end_of_run(const char *at, const char *end, bool padding)
{
    const char *limit = at + MIN(end - at, SHOWN_BYTES);
    while (at < limit && (padding ? *at == '\0' : (uint8_t)*at >= ' ' && *at != '\177'))
        at++;
    for (int i = 0; i < 3 && !padding && at < end && (*at & 0xc0) == 0x80; i++)
        at++;
    return at;
}

GPtrArray *vtp_decode(const char *bytes, size_t length, size_t limit)
{
    GPtrArray *pieces = g_ptr_array_new_with_free_func(free_piece);
    if (length == 0)
        return pieces;
    g_autofree struct vtp_parser *parser = g_new(struct vtp_parser, 1);
    const char *end = bytes + length;
    vtp_parser_init(parser, false);
    while (bytes < end && pieces->len < limit) {
        const char *start = bytes;
        if (!vtp_parser_in_sequence(parser) && (bytes = end_of_run(bytes, end, false)) > start) {
            add_piece(pieces, start, (size_t)(bytes - start), g_strdup(""));
            continue;
        }
        const struct vtp_token *token = vtp_parser_next(parser, &bytes, end);
        if (!token) {
            add_piece(pieces, start, (size_t)(bytes - start), g_strdup("unfinished"));
        } else if (token->kind == VTP_TOKEN_CONTROL && token->final == '\0') {
            start = bytes - 1;
            bytes = end_of_run(bytes, end, true);
            add_piece(pieces, start, (size_t)(bytes - start), meaning_of(token));
        } else {
            add_piece(pieces, token->bytes, token->length, meaning_of(token));
        }
    }
    if (bytes < end)
        add_piece(pieces, "...", 3, g_strdup_printf("%td more bytes", end - bytes));
    return pieces;
}

void vtp_decode_print(GString *out, const char *bytes, size_t length, size_t limit,
                      const char *indent)
{
    g_autoptr(GPtrArray) pieces = vtp_decode(bytes, length, limit);
    int width = 0;
    for (guint i = 0; i < pieces->len; i++) {
        const struct vtp_decoded *piece = pieces->pdata[i];
        if (*piece->meaning)
            width = MAX(width, (int)MIN(strlen(piece->bytes), COLUMN_WIDTH));
    }
    for (guint i = 0; i < pieces->len; i++) {
        const struct vtp_decoded *piece = pieces->pdata[i];
        g_string_append(out, indent ? indent : "");
        if (*piece->meaning)
            g_string_append_printf(out, "%-*s  %s\n", width, piece->bytes, piece->meaning);
        else
            g_string_append_printf(out, "\"%s\"\n", piece->bytes);
    }
}
