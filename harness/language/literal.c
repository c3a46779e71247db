/* Numbers, characters and strings, as C11 6.4.4 and 6.4.5 spell them, and with \e for ESC. */
#include "language/literal.h"

#include "base/error.h"
#include "language/call_parser.h"

#include <errno.h>
#include <string.h>

static const char escape_letters[] = "abefnrtv\\'\"?";
static const char escape_values[] = "\a\b\033\f\n\r\t\v\\'\"?";

/* What one character or escape stands for. \xNN and \NNN give an element, not a code point. */
struct unit {
    gunichar value;
    bool is_element;
};

static int read_digits(const char **at, int base, int most, guint64 *value)
{
    int count = 0;

    for (*value = 0; count < most; count++, ++*at) {
        int digit = g_ascii_xdigit_value(**at);

        if (digit < 0 || digit >= base)
            break;
        *value = *value * (guint64)base + (guint64)digit;
    }
    return count;
}

/* *at is just past the backslash. */
static bool read_escape(const char **at, bool wide, struct unit *unit, GError **error)
{
    const char *start = *at;
    const char *simple = *start ? strchr(escape_letters, *start) : NULL;
    guint64 value = 0;

    if (simple) {
        ++*at;
        *unit = (struct unit){(gunichar)escape_values[simple - escape_letters], false};
        return true;
    }
    if (*start == 'u' || *start == 'U') {
        int length = *(*at)++ == 'u' ? 4 : 8;

        if (read_digits(at, 16, length, &value) != length || !g_unichar_validate((gunichar)value))
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "\\%c takes a Unicode character in %d hexadecimal digits", *start,
                                 length);
        *unit = (struct unit){(gunichar)value, false};
        return true;
    }
    *at += *start == 'x';
    if (!(*start == 'x' ? read_digits(at, 16, 15, &value) : read_digits(at, 8, 3, &value)))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "unknown escape \\%.*s; write \\\\ for a backslash",
                             g_ascii_isgraph(*start), start);
    if (value > (wide ? G_MAXINT32 : 0xff))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "the escape \\%.*s is out of range; as in C, \\x takes every digit "
                             "that follows, so write \"\\xff\" \"a\"",
                             (int)(*at - start), start);
    *unit = (struct unit){(gunichar)value, true};
    return true;
}

/* Appends one quoted literal: bytes if narrow, gunichars if wide. */
static bool read_quoted(const char **at, bool wide, GString *out, GError **error)
{
    char quote = *(*at)++;
    bool saw_curly = false;

    while (**at != quote) {
        struct unit unit = {g_utf8_get_char_validated(*at, -1), false};

        if (!**at)
            return vtp_error_set(error, VTP_BAD_INPUT, "the closing %c is missing%s", quote,
                                 saw_curly ? "; a curly quote does not count as one" : "");
        if (!g_unichar_validate(unit.value))
            return vtp_error_set(error, VTP_BAD_INPUT, "the text is not UTF-8; use \\x escapes");
        saw_curly |= vtp_call_parser_is_curly_quote(unit.value);
        *at = g_utf8_next_char(*at);
        if (unit.value == '\\' && !read_escape(at, wide, &unit, error))
            return false;
        if (wide)
            g_string_append_len(out, (const char *)&unit.value, sizeof unit.value);
        else if (unit.is_element || unit.value < 0x80)
            g_string_append_c(out, (char)unit.value);
        else
            g_string_append_unichar(out, unit.value);
    }
    ++*at;
    return true;
}

/* Adjacent strings are one. */
static bool read_strings(const char **at, bool wide, GString *out, GError **error)
{
    for (const char *next = *at; *next == '"' || (wide && g_str_has_prefix(next, "L\""));) {
        *at = next + (*next == 'L');
        if (!read_quoted(at, wide, out, error))
            return false;
        next = *at + strspn(*at, " \t");
    }
    return true;
}

bool vtp_literal_read_string(const char **text, GString *bytes, GError **error)
{
    struct vtp_call_parser parser = {.at = *text, .error = error};

    vtp_call_parser_advance(&parser, 0);
    if (*parser.at != '"')
        return vtp_call_parser_unexpected(&parser, "a string in double quotes");
    *text = parser.at;
    return read_strings(text, false, bytes, error);
}

/* previous keeps a second question mark from starting a trigraph. */
static void append_byte(GString *out, unsigned char byte, unsigned char quote, gunichar previous)
{
    const char *simple = byte && byte != '\033' ? strchr(escape_values, byte) : NULL;

    if (simple && (byte < ' ' || byte == '\\' || byte == quote || (byte == '?' && previous == '?')))
        g_string_append_printf(out, "\\%c", escape_letters[simple - escape_values]);
    else if (g_ascii_isprint(byte))
        g_string_append_c(out, (char)byte);
    else
        g_string_append_printf(out, "\\%03o", byte);
}

void vtp_literal_append_string(GString *out, const char *bytes, size_t length)
{
    g_string_append_c(out, '"');
    for (size_t i = 0; i < length;) {
        gunichar c =
            bytes[i] & 0x80 ? g_utf8_get_char_validated(bytes + i, (gssize)(length - i)) : 0;

        if (c && g_unichar_validate(c) && g_unichar_isprint(c)) {
            g_string_append_unichar(out, c);
            i += (size_t)g_unichar_to_utf8(c, NULL);
        } else {
            append_byte(out, (unsigned char)bytes[i], '"', i ? (gunichar)bytes[i - 1] : 0);
            i++;
        }
    }
    g_string_append_c(out, '"');
}

static void append_wide(GString *out, const gunichar *text, size_t count, unsigned char quote)
{
    g_string_append_printf(out, "L%c", quote);
    for (size_t i = 0; i < count; i++) {
        if (text[i] < 0xa0)
            append_byte(out, (unsigned char)text[i], quote, i ? text[i - 1] : 0);
        else if (g_unichar_validate(text[i]) && g_unichar_isprint(text[i]))
            g_string_append_unichar(out, text[i]);
        else
            g_string_append_printf(out, i + 1 < count ? "\\x%x\" L\"" : "\\x%x", text[i]);
    }
    g_string_append_c(out, (char)quote);
}

bool vtp_literal_string(struct vtp_call_parser *parser, GString *bytes)
{
    if (!vtp_literal_read_string(&parser->at, bytes, parser->error))
        return false;
    vtp_call_parser_advance(parser, 0);
    vtp_literal_append_string(parser->c, bytes->str, bytes->len);
    return true;
}

void vtp_literal_emit_string(struct vtp_call_parser *parser, const GString *bytes)
{
    vtp_call_parser_emit(parser->code, VTP_OP_STRING, bytes->len);
    g_string_append_len(parser->code, bytes->str, (gssize)bytes->len + 1);
    parser->script->uses_wide |= !g_str_is_ascii(bytes->str);
}

static bool parse_string(struct vtp_call_parser *parser)
{
    g_autoptr(GString) bytes = g_string_new(NULL);

    if (!vtp_literal_string(parser, bytes))
        return false;
    vtp_literal_emit_string(parser, bytes);
    return true;
}

static bool parse_wide_string(struct vtp_call_parser *parser)
{
    g_autoptr(GString) units = g_string_new(NULL);

    if (!read_strings(&parser->at, true, units, parser->error))
        return false;

    const gunichar *text = (const void *)units->str;
    size_t count = units->len / sizeof *text;
    for (size_t i = 0; i < count; i++)
        vtp_call_parser_emit(parser->code, VTP_OP_NUMBER, text[i]);
    vtp_call_parser_emit(parser->code, VTP_OP_LIST, VTP_TYPE_WCHAR, count);
    append_wide(parser->c, text, count, '"');
    return true;
}

static bool parse_character(struct vtp_call_parser *parser, bool wide)
{
    g_autoptr(GString) units = g_string_new(NULL);
    GString *c = parser->c;

    parser->at += wide;
    if (!read_quoted(&parser->at, wide, units, parser->error))
        return false;
    if (!wide && units->len > 1 && g_utf8_validate(units->str, -1, NULL) &&
        g_utf8_strlen(units->str, -1) == 1)
        return vtp_call_parser_fail(parser, "'%s' is more than one byte; use L'%s' or a string",
                                    units->str, units->str);
    if (units->len != (wide ? sizeof(gunichar) : 1))
        return vtp_call_parser_fail(
            parser, "single quotes hold one character; a string takes double quotes");

    gunichar value = wide ? *(const gunichar *)(void *)units->str : (unsigned char)*units->str;
    vtp_call_parser_emit(parser->code, VTP_OP_NUMBER, value);
    parser->script->uses_wide |= value > 0x7f;
    if (wide)
        append_wide(c, &value, 1, '\'');
    else if (value > 0x7f) /* in quotes, C might make it negative */
        g_string_append_printf(c, "%#x", value);
    else {
        g_string_append_c(c, '\'');
        append_byte(c, (unsigned char)value, '\'', 0);
        g_string_append_c(c, '\'');
    }
    return true;
}

static bool parse_number(struct vtp_call_parser *parser)
{
    char *end;

    errno = 0;
    guint64 value = g_ascii_strtoull(parser->at, &end, 0);
    if (errno || value > G_MAXUINT32)
        return vtp_call_parser_fail(parser, "the number %.*s does not fit in 32 bits",
                                    (int)MIN(end - parser->at, 30), parser->at);
    if (*end == '.')
        return vtp_call_parser_fail(parser, "scenarios have whole numbers only");
    if (g_ascii_isalnum(*end))
        return vtp_call_parser_fail(parser, "'%c' cannot be part of this number%s", *end,
                                    g_ascii_isdigit(*end) ? "; a leading 0 makes it octal" : "");
    vtp_call_parser_emit(parser->code, VTP_OP_NUMBER, value);
    g_string_append_len(parser->c, parser->at, end - parser->at);
    parser->at = end;
    return true;
}

bool vtp_literal_is_next(const char *text)
{
    char quote = text[*text == 'L'];

    return g_ascii_isdigit(*text) || quote == '"' || quote == '\'';
}

bool vtp_literal_parse(struct vtp_call_parser *parser, enum vtp_type *type)
{
    bool wide = *parser->at == 'L';
    bool parsed;

    if (g_ascii_isdigit(*parser->at)) {
        *type = VTP_TYPE_INT;
        parsed = parse_number(parser);
    } else if (parser->at[wide] == '"') {
        *type = wide ? VTP_TYPE_WSTR : VTP_TYPE_STR;
        parsed = wide ? parse_wide_string(parser) : parse_string(parser);
    } else {
        *type = wide ? VTP_TYPE_WCHAR : VTP_TYPE_CHAR;
        parsed = parse_character(parser, wide);
    }
    vtp_call_parser_advance(parser, 0);
    return parsed;
}
