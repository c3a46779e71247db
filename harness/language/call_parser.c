/* The parser's tokens, names and errors. */
#include "language/call_parser.h"

#include "base/error.h"
#include "base/text.h"

#include <string.h>

bool vtp_call_parser_fail(struct vtp_call_parser *parser, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return vtp_error_set(parser->error, VTP_BAD_INPUT, "%s", message);
}

bool vtp_call_parser_unexpected(struct vtp_call_parser *parser, const char *wanted)
{
    gunichar c = g_utf8_get_char(parser->at);
    size_t length = vtp_call_parser_name_length(parser->at);
    g_autoptr(GString) found = g_string_new(NULL);

    if (!c || c == '#')
        return vtp_call_parser_fail(parser, "expected %s, but the line ends", wanted);
    if (vtp_call_parser_is_curly_quote(c))
        return vtp_call_parser_fail(parser, "%.3s is a curly quote; use a straight %s", parser->at,
                                    c < 0x201c ? "'" : "\"");
    if (c > 0x7f)
        return vtp_call_parser_fail(parser, "expected %s, but found the character U+%04X", wanted,
                                    c);
    vtp_text_append_visible(found, parser->at, length ? (gssize)length : 1);
    return vtp_call_parser_fail(parser, "expected %s, but found '%s'", wanted, found->str);
}

bool vtp_call_parser_unknown(struct vtp_call_parser *parser, const char *name, bool is_function)
{
    struct vtp_spelling spelling = {.word = name};

    for (guint i = 0; !is_function && i < parser->script->variables->len; i++)
        vtp_spelling_offer(&spelling,
                           ((struct vtp_variable *)parser->script->variables->pdata[i])->name);
    if (!is_function)
        vtp_spelling_offer(&spelling, "NULL");
    for (size_t i = 0; i < vtp_table_length; i++)
        if (!(vtp_table[i].traits & VTP_CONSTANT) == is_function)
            vtp_spelling_offer(&spelling, vtp_table[i].name);

    g_autofree char *hint = vtp_spelling_hint(&spelling);
    if (is_function)
        return vtp_call_parser_fail(parser, "unknown function '%s'%s", name, hint);
    return vtp_call_parser_fail(
        parser, "'%s' is neither a constant nor a variable that has been set%s", name, hint);
}

void vtp_call_parser_advance(struct vtp_call_parser *parser, size_t length)
{
    parser->at += length;
    while (g_ascii_isspace(*parser->at))
        parser->at++;
}

bool vtp_call_parser_is_next(const struct vtp_call_parser *parser, const char *token)
{
    if (*parser->at != *token)
        return false;

    const size_t length = strlen(token);
    return strncmp(parser->at, token, length) == 0 &&
           (!g_ascii_isalpha(*token) || vtp_call_parser_name_length(parser->at) == length);
}

bool vtp_call_parser_accept(struct vtp_call_parser *parser, const char *token)
{
    if (!vtp_call_parser_is_next(parser, token))
        return false;
    vtp_call_parser_advance(parser, strlen(token));
    return true;
}

bool vtp_call_parser_expect(struct vtp_call_parser *parser, const char *token)
{
    if (vtp_call_parser_accept(parser, token))
        return true;

    g_autofree char *wanted = g_strdup_printf("'%s'", token);
    return vtp_call_parser_unexpected(parser, wanted);
}

bool vtp_call_parser_at_c_comment(const struct vtp_call_parser *parser)
{
    return parser->at[0] == '/' && (parser->at[1] == '/' || parser->at[1] == '*');
}

size_t vtp_call_parser_name_length(const char *text)
{
    size_t length = 0;

    if (g_ascii_isdigit(*text))
        return 0;
    while (g_ascii_isalnum(text[length]) || text[length] == '_')
        length++;
    return length;
}

char *vtp_call_parser_name(struct vtp_call_parser *parser, const char *wanted)
{
    size_t length = vtp_call_parser_name_length(parser->at);

    if (!length) {
        vtp_call_parser_unexpected(parser, wanted);
        return NULL;
    }

    char *name = g_strndup(parser->at, length);
    vtp_call_parser_advance(parser, length);
    return name;
}

void vtp_call_parser_put_all(GString *code, const guint64 *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        guint64 number = numbers[i];

        for (; number > 0x7f; number >>= 7)
            g_string_append_c(code, (char)(number | 0x80));
        g_string_append_c(code, (char)number);
    }
}
