/* statement: [name =] expression [comparison expression] [;] [# comment] */
#include "language/c_source.h"
#include "language/call_parser.h"

#include <string.h>

/* Longer tokens come before their prefixes. */
static const struct comparison {
    const char *token;
    unsigned passing; /* of enum vtp_order */
} comparisons[] = {
    {"==", VTP_EQUAL},
    {"!=", VTP_LESS | VTP_GREATER},
    {"<=", VTP_LESS | VTP_EQUAL},
    {">=", VTP_GREATER | VTP_EQUAL},
    {"<", VTP_LESS},
    {">", VTP_GREATER},
};

static bool is_assignment(const char *at)
{
    size_t length = vtp_call_parser_name_length(at);

    at += length;
    if (*at == '.')
        at += 1 + vtp_call_parser_name_length(at + 1);
    at += strspn(at, " \t");
    if (*at == '[' && strchr(at, ']'))
        at = strchr(at, ']') + 1;
    at += strspn(at, " \t");
    return length && at[0] == '=' && at[1] != '=';
}

/* The type of the variable that a value declares. */
static enum vtp_type declared_type(enum vtp_type type, bool is_element)
{
    if (is_element && vtp_type_is_number(type) && type != VTP_TYPE_WCHAR)
        return VTP_TYPE_CH;
    if (type == VTP_TYPE_NULL_POINTER)
        return VTP_TYPE_WIN;
    return type == VTP_TYPE_CHAR ? VTP_TYPE_KEY : type;
}

static bool parse_assignment(struct vtp_call_parser *parser, enum vtp_type *type)
{
    g_autofree char *name = vtp_call_parser_name(parser, "a name");
    g_autoptr(GString) address = g_string_new(NULL);
    struct vtp_place place;

    if (!vtp_variable_index(parser, name, &place) || !vtp_call_parser_expect(parser, "="))
        return false;
    g_string_append(parser->c, " = ");
    if (!vtp_expression_parse(parser, type))
        return false;

    enum vtp_type declared = declared_type(*type, place.is_element);
    const enum vtp_kind kind = vtp_types[declared].kind;
    if (kind != VTP_KIND_NUMBER && kind != VTP_KIND_HANDLE && kind != VTP_KIND_STRUCT)
        return vtp_call_parser_fail(parser,
                                    "a variable can be set to a number, a window or a cchar_t, "
                                    "or a panel, screen, terminal or MEVENT, "
                                    "but not to %s",
                                    vtp_types[*type].description);
    place.variable = vtp_variable_find(parser, name);
    if (place.variable && vtp_types[place.variable->type].kind == kind &&
        vtp_type_fits(*type, place.variable->type))
        declared = place.variable->type;
    if (place.member && kind == VTP_KIND_NUMBER)
        declared = place.member->type;
    if (!vtp_variable_require(parser, name, declared, place.is_element, &place))
        return false;
    vtp_variable_emit_address(address, &place);
    g_string_prepend_len(parser->code, address->str, (gssize)address->len);
    vtp_call_parser_emit(parser->code, VTP_OP_STORE, declared);
    place.variable->is_deleted = false;
    if (parser->deleted == place.variable)
        parser->deleted = NULL;
    parser->has_bit_operator = true; /* = binds looser than == as well */
    *type = declared;
    return true;
}

/* Puts the C from start on in parentheses, if a comparison would otherwise split it. */
static void enclose(struct vtp_call_parser *parser, size_t start)
{
    if (parser->has_bit_operator)
        g_string_append_c(g_string_insert_c(parser->c, (gssize)start, '('), ')');
    parser->has_bit_operator = false;
}

/* `== void` asks how the port declares the function. */
static bool check_void(struct vtp_call_parser *parser, enum vtp_type type,
                       const struct comparison *comparison)
{
    GString *c = parser->c;
    g_autofree char *call = g_strdup(c->str);

    if (type != VTP_TYPE_VOID && type != VTP_TYPE_STATUS)
        return vtp_call_parser_fail(parser, "only a call that returns OK, ERR or nothing can be "
                                            "compared with void");
    g_string_printf(c, "(%s, %s__builtin_types_compatible_p(__typeof__(%s), void))", call,
                    comparison->passing == VTP_EQUAL ? "" : "!", call);
    vtp_call_parser_emit(parser->code, VTP_OP_NULL, VTP_OP_COMPARE, VTP_TYPE_VOID,
                         comparison->passing);
    return true;
}

static bool check_value(struct vtp_call_parser *parser, enum vtp_type type,
                        const struct comparison *comparison)
{
    GString *c = parser->c;
    const char *function = vtp_c_source_comparer(parser->script, type);
    const enum vtp_kind kind = vtp_types[type].kind;
    enum vtp_type right;

    if (kind == VTP_KIND_NOTHING)
        return vtp_call_parser_fail(parser, "%s returns nothing to check",
                                    parser->statement->call->name);
    enclose(parser, 0);
    if (function)
        g_string_append(c, ", ");
    else
        g_string_append_printf(c, " %s ", comparison->token);

    size_t start = c->len;
    if (!vtp_expression_parse(parser, &right))
        return false;
    enclose(parser, start);
    if ((!function && kind != VTP_KIND_NUMBER && kind != VTP_KIND_HANDLE) ||
        vtp_types[right].kind == VTP_KIND_ADDRESS || !vtp_type_fits(right, type))
        return vtp_call_parser_fail(parser, "cannot compare %s with %s",
                                    vtp_types[type].description, vtp_types[right].description);
    if (function) {
        g_string_append_c(g_string_prepend(g_string_prepend_c(c, '('), function), ')');
        g_string_prepend(c, comparison->passing == VTP_EQUAL ? "" : "!");
    }
    /* As in C, an int that meets a chtype becomes one. */
    if (vtp_type_is_chtype(right))
        type = right;
    vtp_call_parser_emit(parser->code, VTP_OP_COMPARE, type, comparison->passing);
    return true;
}

static bool parse_check(struct vtp_call_parser *parser, enum vtp_type type,
                        const struct comparison *comparison)
{
    bool is_equality = comparison->token[0] == '=' || comparison->token[0] == '!';
    bool expects_err = vtp_call_parser_is_next(parser, "ERR");

    parser->statement->has_check = true;
    parser->statement->expects_failure = comparison->passing == VTP_EQUAL &&
                                         (expects_err || vtp_call_parser_is_next(parser, "NULL"));
    /* A delwin that is expected to fail deletes nothing. */
    if (expects_err == (comparison->passing == VTP_EQUAL))
        parser->deleted = NULL;
    if (is_equality && vtp_call_parser_accept(parser, "void"))
        return check_void(parser, type, comparison);
    if (!is_equality && vtp_type_is_pointer(type))
        return vtp_call_parser_fail(parser,
                                    "%s has no order; use == or !=", vtp_types[type].description);
    return check_value(parser, type, comparison);
}

static const struct comparison *accept_comparison(struct vtp_call_parser *parser)
{
    for (size_t i = 0; i < G_N_ELEMENTS(comparisons); i++)
        if (vtp_call_parser_accept(parser, comparisons[i].token))
            return &comparisons[i];
    return NULL;
}

static bool parse_end(struct vtp_call_parser *parser)
{
    bool had_semicolon = vtp_call_parser_accept(parser, ";");

    if (!*parser->at || *parser->at == '#')
        return true;
    if (vtp_call_parser_at_c_comment(parser))
        return vtp_call_parser_fail(parser, "a comment starts with #");
    if (had_semicolon)
        return vtp_call_parser_fail(parser,
                                    "a line holds one statement; start a new one after ';'");
    if (*parser->at == '=')
        return vtp_call_parser_fail(parser, "only a variable can be set with =; a check uses ==");
    return vtp_call_parser_unexpected(parser, "the end of the line");
}

static bool check_early(struct vtp_call_parser *parser)
{
    struct vtp_statement *statement = parser->statement;

    if (parser->script->starts_manually)
        statement->traits &= ~(unsigned)VTP_EARLY;
    if (!(statement->traits & VTP_EARLY))
        return true;
    if (statement->number > parser->script->early_count || !(statement->call->traits & VTP_EARLY))
        return vtp_call_parser_fail(parser,
                                    "slk_init, ripoffline, filter and the use_ calls come before "
                                    "initscr(); move this above the other calls");
    if (statement->number - parser->script->setup_count >= VTP_RIPPED_LINES)
        return vtp_call_parser_fail(parser, "over the limit of %d calls before initscr()",
                                    VTP_RIPPED_LINES);
    parser->script->early_count++;
    return true;
}

bool vtp_statement_parse(struct vtp_call_parser *parser)
{
    struct vtp_statement *statement = parser->statement;
    bool assigns = is_assignment(parser->at);
    enum vtp_type type = VTP_TYPE_VOID;

    if (!(assigns ? parse_assignment : vtp_expression_parse)(parser, &type))
        return false;

    const struct comparison *comparison = accept_comparison(parser);
    if ((comparison || vtp_types[type].kind != VTP_KIND_NOTHING) && type != VTP_TYPE_STREAM)
        vtp_call_parser_emit(parser->code, VTP_OP_VALUE, type ? type : VTP_TYPE_STATUS);
    if ((comparison && !parse_check(parser, type, comparison)) || !parse_end(parser))
        return false;
    if (!assigns && !comparison && !statement->call)
        return vtp_call_parser_fail(parser, "this value is not used; check it with ==");
    if (!check_early(parser))
        return false;
    parser->script->needs_process |= (statement->traits & VTP_NEEDS_PROCESS) != 0;
    if (statement->number == parser->script->early_count && !parser->script->starts_manually)
        parser->script->opens_terminal = statement->traits & VTP_OPENS_TERMINAL;
    g_string_append_len(parser->code, parser->outputs->str, (gssize)parser->outputs->len);
    if (parser->deleted)
        parser->deleted->is_deleted = true;
    return true;
}

const char *vtp_statement_function(const struct vtp_statement *statement)
{
    return statement->call ? statement->call->name : NULL;
}

bool vtp_statement_has_check(const struct vtp_statement *statement)
{
    return statement->has_check;
}

bool vtp_statement_refreshes(const struct vtp_statement *statement)
{
    return statement->traits & VTP_REFRESHES;
}

bool vtp_statement_is_early(const struct vtp_statement *statement)
{
    return statement->traits & VTP_EARLY;
}

bool vtp_statement_asks_driver(const struct vtp_statement *statement)
{
    return statement->traits & VTP_ASKS_DRIVER;
}

void vtp_statement_append_c(const struct vtp_statement *statement, GString *out)
{
    g_string_append(out, statement->c);
}
