/*
 * Expressions, by recursive descent: literals, names, calls and lists, joined by C's operators with
 * C's precedence.
 */
#include "language/call_parser.h"

#include <string.h>

enum {
    MAX_DEPTH = 32,
    LAST_BIT_LEVEL = 3
};

static const struct binary {
    const char *token;
    int level;
} binaries[] = {
    {"|", 1}, {"^", 2}, {"&", 3}, {"<<", 4}, {">>", 4},
    {"+", 5}, {"-", 5}, {"*", 6}, {"/", 6},  {"%", 6},
};

static bool parse_variable(struct vtp_call_parser *parser, const char *name,
                           struct vtp_place *place)
{
    if (!vtp_variable_index(parser, name, place))
        return false;
    if (!place->variable)
        return vtp_call_parser_unknown(parser, name, false);
    if (place->variable->is_deleted)
        return vtp_call_parser_fail(
            parser,
            "the%s '%s' has been deleted; if the call that deletes it is meant to "
            "fail, check it with == ERR",
            strchr(vtp_variable_description(place->variable), ' '), name);
    return true;
}

static bool parse_name(struct vtp_call_parser *parser, enum vtp_type *type)
{
    g_autofree char *name = vtp_call_parser_name(parser, "a value");
    const struct vtp_row *row = name ? vtp_row_find(name) : NULL;
    struct vtp_place place;

    if (!name)
        return false;
    if (row && (*parser->at == '(' || !vtp_variable_find(parser, name))) {
        bool is_constant = row->traits & VTP_CONSTANT;

        if (vtp_call_parser_accept(parser, "(") == is_constant)
            return vtp_call_parser_fail(
                parser, is_constant ? "%s is not a function" : "%s is a function; add its (...)",
                name);
        *type = row->result;
        return vtp_call_parse(parser, row, vtp_expression_parse);
    }
    if (*parser->at == '(')
        return vtp_call_parser_unknown(parser, name, true);

    const gssize start = (gssize)parser->c->len;
    if (!parse_variable(parser, name, &place))
        return false;
    *type = vtp_variable_emit_value(parser->code, &place);
    if (*type == VTP_TYPE_CHAR) /* a byte of text is never negative here, but may be in C */
        g_string_insert(parser->c, start, "(unsigned char)");
    parser->loaded = place.variable;
    return true;
}

static bool parse_address(struct vtp_call_parser *parser, enum vtp_type *type)
{
    g_autofree char *name = vtp_call_parser_name(parser, "a variable after '&'");
    struct vtp_place place;

    g_string_append_c(parser->c, '&');
    if (!name || !parse_variable(parser, name, &place))
        return false;
    *type = vtp_type_made_of(VTP_KIND_ADDRESS, place.variable->type);
    if (!*type || place.member || place.variable->is_array != place.is_element)
        return vtp_call_parser_fail(parser, "'%s' is %s, and needs no '&' here", name,
                                    vtp_variable_description(place.variable));
    vtp_variable_emit_address(parser->code, &place);
    return true;
}

/* {'a' | A_BOLD, 'b'} or {c, d}: an array, with the terminator added. */
static bool parse_list(struct vtp_call_parser *parser, enum vtp_type *type)
{
    GString *c = parser->c;
    gssize start = (gssize)c->len;
    enum vtp_type element = VTP_TYPE_CH;
    guint64 count = 0;

    while (!vtp_call_parser_accept(parser, "}")) {
        enum vtp_type item = VTP_TYPE_VOID;

        if (!vtp_expression_parse(parser, &item))
            return false;
        if (count++ == 0 && item == VTP_TYPE_CCHAR)
            element = item;
        if (!vtp_type_fits(item, element))
            return vtp_call_parser_fail(parser, "a list holds either chtypes or cchar_ts, not %s",
                                        vtp_types[item].description);
        if (!vtp_call_parser_accept(parser, ",") && *parser->at != '}')
            return vtp_call_parser_unexpected(parser, "',' or '}'");
        g_string_append(c, ", ");
    }
    g_string_insert(c, start, element == VTP_TYPE_CH ? "((chtype[]){" : "((cchar_t[]){");
    g_string_append(c, element == VTP_TYPE_CH ? "0})" : "{0}})");
    vtp_call_parser_emit(parser->code, VTP_OP_LIST, element, count);
    *type = vtp_type_made_of(VTP_KIND_ARRAY, element);
    return true;
}

static bool parse_parentheses(struct vtp_call_parser *parser, enum vtp_type *type)
{
    static const char *const casts[] = {"int", "short", "chtype", "attr_t", "wchar_t"};

    if (vtp_call_parser_accept(parser, "char")) {
        if (!vtp_call_parser_accept(parser, "*"))
            return vtp_call_parser_fail(parser, "scenarios need no casts; remove (char)");
        if (!vtp_call_parser_accept(parser, ")") || !vtp_call_parser_accept(parser, "-") ||
            !vtp_call_parser_accept(parser, "1"))
            return vtp_call_parser_fail(parser, "the only cast is tigetstr's (char *)-1");
        g_string_append(parser->c, "(char *)-1");
        vtp_call_parser_emit(parser->code, VTP_OP_NOT_A_STRING);
        *type = VTP_TYPE_STR;
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(casts); i++)
        if (vtp_call_parser_accept(parser, casts[i]))
            return vtp_call_parser_fail(parser, "scenarios need no casts; remove (%s)", casts[i]);
    g_string_append_c(parser->c, '(');
    if (!vtp_expression_parse(parser, type))
        return false;
    g_string_append_c(parser->c, ')');
    return vtp_call_parser_expect(parser, ")");
}

static bool require_number(struct vtp_call_parser *parser, enum vtp_type type, const char *token)
{
    return vtp_type_is_number(type) ||
           vtp_call_parser_fail(parser, "'%s' works on numbers, not on %s", token,
                                vtp_types[type].description);
}

static bool parse_operand(struct vtp_call_parser *parser, enum vtp_type *type);

static bool parse_unary(struct vtp_call_parser *parser, enum vtp_type *type)
{
    const char token[] = {*parser->at, '\0'};

    vtp_call_parser_advance(parser, 1);
    g_string_append(parser->c, *token == '-' && *parser->at == '-' ? "- " : token);
    if (!parse_operand(parser, type) || !require_number(parser, *type, token))
        return false;
    vtp_call_parser_emit(parser->code, VTP_OP_UNARY, (guint64)*token);
    if (*token != '~' || !vtp_type_is_chtype(*type))
        *type = VTP_TYPE_INT;
    return true;
}

static bool parse_operand(struct vtp_call_parser *parser, enum vtp_type *type)
{
    bool parsed = true;

    if (++parser->depth > MAX_DEPTH)
        return vtp_call_parser_fail(parser, "the expression is over the limit of %d levels",
                                    MAX_DEPTH);
    if (vtp_literal_is_next(parser->at)) {
        parsed = vtp_literal_parse(parser, type);
    } else if (*parser->at && strchr("-~!", *parser->at)) {
        parsed = parse_unary(parser, type);
    } else if (vtp_call_parser_accept(parser, "(")) {
        parsed = parse_parentheses(parser, type);
    } else if (vtp_call_parser_accept(parser, "{")) {
        parsed = parse_list(parser, type);
    } else if (vtp_call_parser_accept(parser, "&")) {
        parsed = parse_address(parser, type);
    } else if (vtp_call_parser_accept(parser, "NULL")) {
        *type = VTP_TYPE_NULL_POINTER;
        vtp_call_parser_emit(parser->code, VTP_OP_NULL);
        g_string_append(parser->c, "NULL");
    } else {
        parsed = parse_name(parser, type);
    }
    parser->depth--;
    return parsed;
}

static const struct binary *accept_binary(struct vtp_call_parser *parser, int lowest)
{
    if (vtp_call_parser_at_c_comment(parser))
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(binaries); i++)
        if (*parser->at == *binaries[i].token && binaries[i].level >= lowest &&
            vtp_call_parser_accept(parser, binaries[i].token))
            return &binaries[i];
    return NULL;
}

static bool parse_binary(struct vtp_call_parser *parser, int lowest, enum vtp_type *type)
{
    if (!parse_operand(parser, type))
        return false;
    for (const struct binary *binary; (binary = accept_binary(parser, lowest));) {
        enum vtp_type right = VTP_TYPE_VOID;

        g_string_append_printf(parser->c, " %s ", binary->token);
        if (!require_number(parser, *type, binary->token) ||
            !parse_binary(parser, binary->level + 1, &right) ||
            !require_number(parser, right, binary->token))
            return false;
        vtp_call_parser_emit(parser->code, VTP_OP_BINARY, (guint64)*binary->token);
        parser->has_bit_operator |= parser->depth == 0 && binary->level <= LAST_BIT_LEVEL;
        if (*type != VTP_TYPE_ATTR || right != VTP_TYPE_ATTR)
            *type =
                vtp_type_is_chtype(*type) || vtp_type_is_chtype(right) ? VTP_TYPE_CH : VTP_TYPE_INT;
    }
    return true;
}

bool vtp_expression_parse(struct vtp_call_parser *parser, enum vtp_type *type)
{
    return parse_binary(parser, 1, type);
}
