/* A call's arguments, checked against its row of the table. */
#include "port/parser.h"

#include "base/limit.h"

#include <string.h>

struct call {
    struct vtp_parser *parser;
    const struct vtp_row *row;
    GString *types; /* of the parameters, a byte each; a format adds its own */
    size_t given;
};

static bool wrong_argument(const struct call *call, enum vtp_type wanted, const char *found)
{
    g_autofree char *subject =
        g_strdup_printf("%s as argument %zu of %s", vtp_types[wanted].description, call->given + 1,
                        call->row->name);

    if (!found)
        return vtp_parser_unexpected(call->parser, subject);
    return vtp_parser_fail(call->parser, "expected %s, but found %s", subject, found);
}

static bool wrong_count(const struct call *call, const char *problem)
{
    g_autoptr(GString) list = g_string_new(NULL);

    for (size_t i = 0; i < call->types->len; i++)
        g_string_append_printf(list, "%s%s", i ? "; " : "",
                               vtp_types[(int)call->types->str[i]].description);
    if (call->types->len)
        return vtp_parser_fail(call->parser, "too %s arguments: %s takes %zu (%s)", problem,
                               call->row->name, call->types->len, list->str);
    return vtp_parser_fail(call->parser, "too many arguments: %s takes none", call->row->name);
}

static bool parse_value(struct call *call, enum vtp_type wanted)
{
    enum vtp_type type;

    /* addch(0xe6) is one byte of a multibyte character. */
    if (wanted == VTP_TYPE_CH && g_ascii_isdigit(*call->parser->at))
        call->parser->script->uses_wide |= g_ascii_strtoull(call->parser->at, NULL, 0) >> 7 == 1;
    if (!vtp_expression_parse(call->parser, &type))
        return false;
    if (vtp_expression_fits(type, wanted))
        return true;
    if (type == VTP_TYPE_CCHAR && wanted == VTP_TYPE_CELL)
        return wrong_argument(call, wanted, "the cchar_t itself; put '&' before it");
    if (type == VTP_TYPE_STR && wanted == VTP_TYPE_WSTR)
        return wrong_argument(call, wanted, "a narrow one; write L\"...\"");
    return wrong_argument(call, wanted, vtp_types[type].description);
}

/* A variable that the call fills in: `text`, `&pair`, `&cells[1]`, or getyx's `y`. */
static bool parse_output(struct call *call, enum vtp_type wanted)
{
    struct vtp_parser *parser = call->parser;
    const struct vtp_type_info *info = &vtp_types[wanted];
    bool by_name = info->array || wanted == VTP_TYPE_LVALUE || wanted == VTP_TYPE_RIPPED;
    struct vtp_place place;

    if (!by_name && !vtp_parser_accept(parser, "&"))
        return wrong_argument(call, wanted, NULL);
    if (!vtp_parser_name_length(parser->at) || vtp_literal_is_next(parser->at))
        return wrong_argument(call, wanted, NULL);
    g_string_append(parser->c, wanted == VTP_TYPE_RIPPED      ? "receive_"
                               : wanted == VTP_TYPE_WINTS_OUT ? "(void *)"
                               : by_name                      ? ""
                                                              : "&");

    g_autofree char *name = vtp_parser_name(parser, "a name");
    if (!vtp_variable_index(parser, name, &place))
        return false;
    if (by_name && place.is_element)
        return wrong_argument(call, wanted, "one element");
    if (!vtp_variable_require(parser, name, info->element, info->array || place.is_element, &place))
        return false;
    vtp_variable_emit_address(parser->code, &place);
    place.variable->is_ripped |= wanted == VTP_TYPE_RIPPED;
    if (wanted != VTP_TYPE_RIPPED) {
        enum vtp_type type = vtp_variable_emit_value(parser->outputs, &place);

        vtp_parser_emit(parser->outputs, VTP_OP_OUTPUT, type);
    }
    return true;
}

/* A file variable is an empty temporary file from its first use. */
static bool parse_stream(struct call *call)
{
    g_autofree char *name = vtp_parser_name(call->parser, "a name for a file");
    struct vtp_place place;

    if (!name || !vtp_variable_index(call->parser, name, &place) ||
        !vtp_variable_require(call->parser, name, VTP_TYPE_STREAM, place.is_element, &place))
        return false;
    vtp_variable_emit_value(call->parser->code, &place);
    return true;
}

/* A dump's name stands for a hidden file variable. */
static bool parse_path(struct call *call, bool writes)
{
    struct vtp_parser *parser = call->parser;
    g_autoptr(GString) name = g_string_new(NULL);

    if (!vtp_literal_string(parser, name))
        return false;
    if (strchr(name->str, '/'))
        return vtp_parser_fail(parser, "a dump is private to its scenario; name it without '/'");
    g_string_append_c(g_string_prepend_c(name, '"'), '"');

    struct vtp_place place = {.variable = vtp_variable_find(parser, name->str)};
    if (!vtp_variable_require(parser, name->str, VTP_TYPE_STREAM, false, &place))
        return false;
    vtp_variable_emit_address(parser->code, &place);
    vtp_parser_emit(parser->code, VTP_OP_PATH, writes);
    return true;
}

static bool parse_format(struct call *call, bool scans)
{
    g_autoptr(GString) format = g_string_new(NULL);

    if (!vtp_literal_string(call->parser, format))
        return false;
    vtp_literal_emit_string(call->parser, format);
    return vtp_format_types(call->parser, format->str, scans, call->types);
}

static bool is_next(const struct vtp_parser *parser, const char *token)
{
    struct vtp_parser ahead = *parser;

    return vtp_parser_accept(&ahead, token);
}

/* Where C would follow the pointer without a look, and curses has no say. */
static bool forbids_null(const struct call *call, enum vtp_type wanted)
{
    return call->given > VTP_PARAMETERS || !call->row->parameters[call->given] ||
           wanted == VTP_TYPE_LVALUE || wanted >= VTP_TYPE_FORMAT ||
           strcmp(call->row->name, "rewind") == 0;
}

static bool parse_argument(struct call *call, enum vtp_type wanted)
{
    if (is_next(call->parser, "NULL"))
        return forbids_null(call, wanted) ? wrong_argument(call, wanted, "NULL")
                                          : parse_value(call, wanted);
    if (wanted >= VTP_TYPE_PATH && *call->parser->at != '"')
        return wrong_argument(call, wanted, NULL);
    if (wanted >= VTP_TYPE_FORMAT)
        return parse_format(call, wanted == VTP_TYPE_SCAN_FORMAT);
    if (wanted >= VTP_TYPE_PATH)
        return parse_path(call, wanted == VTP_TYPE_PATH_OUT);
    if (wanted >= VTP_TYPE_STR_OUT)
        return parse_output(call, wanted);
    return wanted == VTP_TYPE_STREAM ? parse_stream(call) : parse_value(call, wanted);
}

static bool parse_arguments(struct call *call)
{
    struct vtp_parser *parser = call->parser;

    for (const enum vtp_type *type = call->row->parameters; *type; type++)
        g_string_append_c(call->types, (char)*type);
    g_string_append_c(parser->c, '(');
    for (; !vtp_parser_accept(parser, ")"); call->given++) {
        if (call->given ? !vtp_parser_accept(parser, ",") : !*parser->at)
            return vtp_parser_unexpected(parser, call->given < call->types->len ? "','" : "')'");
        if (call->given == call->types->len)
            return wrong_count(call, "many");
        g_string_append(parser->c, call->given ? ", " : "");
        if (!parse_argument(call, (enum vtp_type)call->types->str[call->given]))
            return false;
    }
    g_string_append_c(parser->c, ')');
    return call->given == call->types->len || wrong_count(call, "few");
}

static bool count_windows(struct vtp_parser *parser, const struct vtp_row *row)
{
    struct vtp_script *script = parser->script;

    if (row->traits & VTP_DELETES) {
        parser->deleted = parser->loaded;
        script->window_count -= parser->loaded && script->window_count > 0;
    }
    if (row->traits & VTP_CREATES && ++script->window_count > VTP_LIMIT_WINDOWS)
        return vtp_parser_fail(parser, "over the limit of %d windows at once; delwin some first",
                               VTP_LIMIT_WINDOWS);
    return true;
}

bool vtp_call_parse(struct vtp_parser *parser, const struct vtp_row *row)
{
    struct vtp_statement *statement = parser->statement;
    struct call call = {.parser = parser, .row = row};
    size_t number = (size_t)(row - vtp_table);

    g_string_append(parser->c, row->name);
    if (!(row->traits & VTP_PURE)) {
        statement->call = statement->call ? statement->call : row;
        statement->traits |= row->traits;
    }
    if (!(row->traits & VTP_CONSTANT)) {
        g_autoptr(GString) types = g_string_new(NULL);

        call.types = types;
        parser->loaded = NULL;
        if (!parse_arguments(&call) || !count_windows(parser, row))
            return false;
    }
    parser->loaded = NULL;
    parser->script->uses[number] = true;
    vtp_parser_emit(parser->code, VTP_OP_CALL, number, call.given);
    return true;
}
