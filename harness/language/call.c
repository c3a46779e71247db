/* A call, whose arguments are checked against its row of the table. */
#include "language/call_parser.h"

#include "base/limit.h"

#include <string.h>

struct call {
    struct vtp_call_parser *parser;
    const struct vtp_row *row;
    vtp_value_parser *parse_expression;
    GString *roles; /* of the parameters, a byte each; a format adds its own */
    size_t given;
};

G_STATIC_ASSERT(VTP_ROLES <= 256);

static enum vtp_role role_at(const struct call *call, size_t index)
{
    return (unsigned char)call->roles->str[index];
}

static bool wrong_argument(const struct call *call, enum vtp_type wanted, const char *found)
{
    g_autofree char *subject =
        g_strdup_printf("%s as argument %zu of %s", vtp_types[wanted].description, call->given + 1,
                        call->row->name);

    if (!found)
        return vtp_call_parser_unexpected(call->parser, subject);
    return vtp_call_parser_fail(call->parser, "expected %s, but found %s", subject, found);
}

static bool wrong_count(const struct call *call, const char *problem)
{
    g_autoptr(GString) list = g_string_new(NULL);

    for (size_t i = 0; i < call->roles->len; i++)
        g_string_append_printf(list, "%s%s", i ? "; " : "",
                               vtp_types[vtp_roles[role_at(call, i)].type].description);
    if (call->roles->len)
        return vtp_call_parser_fail(call->parser, "too %s arguments: %s takes %zu (%s)", problem,
                                    call->row->name, call->roles->len, list->str);
    return vtp_call_parser_fail(call->parser, "too many arguments: %s takes none", call->row->name);
}

static bool parse_value(struct call *call, enum vtp_type wanted)
{
    enum vtp_type type = VTP_TYPE_VOID;

    /* addch(0xe6) is one byte of a multibyte character. */
    if (wanted == VTP_TYPE_CH && g_ascii_isdigit(*call->parser->at))
        call->parser->script->uses_wide |= g_ascii_strtoull(call->parser->at, NULL, 0) >> 7 == 1;
    if (!call->parse_expression(call->parser, &type))
        return false;
    if (vtp_type_fits(type, wanted))
        return true;
    if (vtp_types[wanted].kind == VTP_KIND_ADDRESS && type == vtp_types[wanted].element) {
        g_autofree char *found =
            g_strdup_printf("the %s itself; put '&' before it", vtp_types[type].c_name);

        return wrong_argument(call, wanted, found);
    }
    if (type == VTP_TYPE_STR && wanted == VTP_TYPE_WSTR)
        return wrong_argument(call, wanted, "a narrow one; write L\"...\"");
    return wrong_argument(call, wanted, vtp_types[type].description);
}

/* A variable that the call fills in: `text`, `&pair`, `&cells[1]`, or getyx's `y`. */
static bool parse_output(struct call *call, enum vtp_type wanted)
{
    struct vtp_call_parser *parser = call->parser;
    const struct vtp_type_info *info = &vtp_types[wanted];
    const bool by_name = info->kind != VTP_KIND_OUT;
    const bool goes_on = wanted == VTP_TYPE_AREA && vtp_call_parser_accept(parser, "&");
    struct vtp_place place;

    if (!by_name && !vtp_call_parser_accept(parser, "&"))
        return wrong_argument(call, wanted, NULL);
    if (!vtp_call_parser_name_length(parser->at) || vtp_literal_is_next(parser->at))
        return wrong_argument(call, wanted, NULL);
    g_string_append(parser->c, wanted == VTP_TYPE_RIPPED      ? "receive_"
                               : wanted == VTP_TYPE_WINTS_OUT ? "(void *)"
                               : wanted == VTP_TYPE_AREA      ? "area_pointer("
                               : wanted == VTP_TYPE_PUTC      ? "collect_into("
                               : by_name                      ? ""
                                                              : "&");

    g_autofree char *name = vtp_call_parser_name(parser, "a name");
    if (!vtp_variable_index(parser, name, &place))
        return false;
    g_string_append(parser->c, wanted == VTP_TYPE_AREA   ? (goes_on ? ", 1)" : ", 0)")
                               : wanted == VTP_TYPE_PUTC ? ")"
                                                         : "");
    parser->script->has_area |= wanted == VTP_TYPE_AREA;
    parser->script->collects |= wanted == VTP_TYPE_PUTC;
    if (by_name && place.is_element)
        return wrong_argument(call, wanted, "one element");
    if (!vtp_variable_require(parser, name, info->element,
                              info->kind == VTP_KIND_OUT_ARRAY || place.is_element, &place))
        return false;
    vtp_variable_emit_address(parser->code, &place);
    /* The address keeps its pointer, and its number becomes 1. */
    if (goes_on)
        vtp_call_parser_emit(parser->code, VTP_OP_UNARY, '!');
    place.variable->is_ripped |= wanted == VTP_TYPE_RIPPED;
    if (wanted != VTP_TYPE_RIPPED) {
        enum vtp_type type = vtp_variable_emit_value(parser->outputs, &place);

        vtp_call_parser_emit(parser->outputs, VTP_OP_OUTPUT, type);
    }
    return true;
}

/* A file variable is an empty temporary file from its first use. */
static bool parse_stream(struct call *call)
{
    g_autofree char *name = vtp_call_parser_name(call->parser, "a name for a file");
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
    struct vtp_call_parser *parser = call->parser;
    g_autoptr(GString) name = g_string_new(NULL);

    if (!vtp_literal_string(parser, name))
        return false;
    if (strchr(name->str, '/'))
        return vtp_call_parser_fail(parser,
                                    "a dump is private to its scenario; name it without '/'");
    g_string_append_c(g_string_prepend_c(name, '"'), '"');

    struct vtp_place place = {.variable = vtp_variable_find(parser, name->str)};
    if (!vtp_variable_require(parser, name->str, VTP_TYPE_STREAM, false, &place))
        return false;
    vtp_variable_emit_address(parser->code, &place);
    vtp_call_parser_emit(parser->code, VTP_OP_PATH, writes);
    return true;
}

static bool parse_format(struct call *call, bool scans)
{
    g_autoptr(GString) format = g_string_new(NULL);

    if (!vtp_literal_string(call->parser, format))
        return false;
    vtp_literal_emit_string(call->parser, format);
    return vtp_format_roles(call->parser, format->str, scans, call->roles);
}

/* Whether libc, a macro or a sound port would follow a null pointer here. */
static bool forbids_null(const struct call *call, enum vtp_type wanted)
{
    const enum vtp_kind kind = vtp_types[wanted].kind;
    const enum vtp_role role = role_at(call, call->given);
    const bool is_format_argument =
        call->given > VTP_PARAMETERS || !call->row->parameters[call->given];

    return is_format_argument || kind == VTP_KIND_LVALUE || kind == VTP_KIND_FORMAT ||
           call->row->traits & VTP_TAKES_NO_NULL || role == VTP_ROLE_PUTC ||
           role == VTP_ROLE_OUTPUT || role == VTP_ROLE_INPUT || role == VTP_ROLE_CAPABILITY ||
           role == VTP_ROLE_TERMCAP_CODE;
}

static bool parse_argument(struct call *call, enum vtp_type wanted)
{
    const enum vtp_kind kind = vtp_types[wanted].kind;

    if (vtp_call_parser_is_next(call->parser, "NULL"))
        return forbids_null(call, wanted) ? wrong_argument(call, wanted, "NULL")
                                          : parse_value(call, wanted);
    if (kind >= VTP_KIND_PATH && *call->parser->at != '"')
        return wrong_argument(call, wanted, NULL);
    if (kind == VTP_KIND_FORMAT)
        return parse_format(call, wanted == VTP_TYPE_SCAN_FORMAT);
    if (kind == VTP_KIND_PATH)
        return parse_path(call, wanted == VTP_TYPE_NEW_PATH);
    if (wanted == VTP_TYPE_PUTC && vtp_call_parser_accept(call->parser, "putchar")) {
        g_string_append(call->parser->c, "putchar");
        vtp_call_parser_emit(call->parser->code, VTP_OP_NULL);
        return true;
    }
    if (vtp_call_parser_is_next(call->parser, "stdout") ||
        vtp_call_parser_is_next(call->parser, "stdin"))
        return parse_value(call, wanted);
    if (vtp_type_is_output(wanted))
        return parse_output(call, wanted);
    if (kind == VTP_KIND_STREAM)
        return parse_stream(call);
    if (!parse_value(call, wanted))
        return false;
    if (vtp_type_is_pointer(wanted) && forbids_null(call, wanted)) /* a call may have given it */
        vtp_call_parser_emit(call->parser->code, VTP_OP_NOT_NULL);
    return true;
}

/*
 * The numbers and strings after a parameterised string. That may be a capability, so it is the
 * machine that checks them against it. X/Open's tparm takes nine longs, and C gets all of them.
 */
static bool parse_template_arguments(struct call *call, bool as_longs)
{
    struct vtp_call_parser *parser = call->parser;

    for (; vtp_call_parser_accept(parser, ","); call->given++) {
        enum vtp_type type = VTP_TYPE_VOID;

        if (call->given == VTP_TEMPLATE_ARGUMENTS)
            return vtp_call_parser_fail(parser,
                                        "too many arguments: %s takes a string and up to %d",
                                        call->row->name, VTP_TEMPLATE_ARGUMENTS);
        g_string_append(parser->c, as_longs ? ", (long)(" : ", ");
        if (!call->parse_expression(parser, &type))
            return false;
        if (!vtp_type_is_number(type) && type != VTP_TYPE_STR)
            return vtp_call_parser_fail(parser, "%s takes numbers and strings, but not %s",
                                        call->row->name, vtp_types[type].description);
        g_string_append(parser->c, as_longs ? ")" : "");
        g_string_append_c(call->roles, (char)type);
    }
    for (size_t i = call->given; as_longs && i < VTP_TEMPLATE_ARGUMENTS; i++)
        g_string_append(parser->c, ", 0L");
    return true;
}

static bool parse_arguments(struct call *call)
{
    struct vtp_call_parser *parser = call->parser;

    for (const enum vtp_role *role = call->row->parameters; *role; role++)
        g_string_append_c(call->roles, (char)*role);
    g_string_append_c(parser->c, '(');
    for (; !vtp_call_parser_accept(parser, ")"); call->given++) {
        if (call->given ? !vtp_call_parser_accept(parser, ",") : !*parser->at)
            return vtp_call_parser_unexpected(parser,
                                              call->given < call->roles->len ? "','" : "')'");
        if (call->given == call->roles->len)
            return wrong_count(call, "many");
        g_string_append(parser->c, call->given ? ", " : "");

        const enum vtp_role role = role_at(call, call->given);
        if (!parse_argument(call, vtp_roles[role].type))
            return false;
        if (vtp_role_is_template(role) &&
            !parse_template_arguments(call, role == VTP_ROLE_LONG_TEMPLATE))
            return false;
        if (vtp_roles[role].limit)
            vtp_call_parser_emit(parser->code, VTP_OP_LIMIT, role);
    }
    g_string_append_c(parser->c, ')');
    return call->given == call->roles->len || wrong_count(call, "few");
}

static bool count_windows(struct vtp_call_parser *parser, const struct vtp_row *row)
{
    struct vtp_script *script = parser->script;

    if (row->traits & VTP_DELETES) {
        parser->deleted = parser->loaded;
        script->window_count -=
            parser->loaded && parser->loaded->type == VTP_TYPE_WIN && script->window_count > 0;
    }
    if (row->traits & VTP_CREATES && row->result == VTP_TYPE_WIN &&
        ++script->window_count > VTP_LIMIT_WINDOWS)
        return vtp_call_parser_fail(
            parser, "over the limit of %d windows at once; delwin some first", VTP_LIMIT_WINDOWS);
    return true;
}

/* A few calls mean nothing without a setting. */
static bool check_setting(struct vtp_call_parser *parser, const struct vtp_row *row)
{
    const struct vtp_script *script = parser->script;

    if (!(row->traits & VTP_FREE_NAME))
        return true;
    if (!script->starts_manually && strcmp(row->name, "initscr") == 0)
        return vtp_call_parser_fail(parser,
                                    "initscr() has been done before the first call; remove the "
                                    "line, or add the setting 'startup manual'");
    if (!script->simulates_clock &&
        (strcmp(row->name, "milliseconds_waited") == 0 || strcmp(row->name, "interrupt_wait") == 0))
        return vtp_call_parser_fail(parser, "%s needs the setting 'clock simulated'", row->name);
    if (!script->guards_memory && strcmp(row->name, "memory_faults") == 0)
        return vtp_call_parser_fail(parser, "%s needs the setting 'memory guarded'", row->name);
    return true;
}

bool vtp_call_parse(struct vtp_call_parser *parser, const struct vtp_row *row,
                    vtp_value_parser *parse_expression)
{
    struct vtp_statement *statement = parser->statement;
    struct call call = {.parser = parser, .row = row, .parse_expression = parse_expression};
    size_t number = (size_t)(row - vtp_table);

    if (!check_setting(parser, row))
        return false;
    g_string_append(parser->c, row->name);
    if (!(row->traits & VTP_PURE)) {
        statement->call = statement->call ? statement->call : row;
        statement->traits |= row->traits;
    }
    if (!(row->traits & VTP_CONSTANT)) {
        g_autoptr(GString) roles = g_string_new(NULL);

        call.roles = roles;
        parser->loaded = NULL;
        if (!parse_arguments(&call) || !count_windows(parser, row))
            return false;
    }
    parser->loaded = NULL;
    parser->script->uses[number] = true;
    parser->script->uses_terminfo |= row->group >= VTP_GROUP_TERMINFO;
    vtp_call_parser_emit(parser->code, VTP_OP_CALL, number, call.given);
    return true;
}
