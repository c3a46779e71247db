/* A script's variables. Each takes its type from its first use, and keeps it. */
#include "language/call_parser.h"

#include <string.h>

static const char *const keywords[] = {
    "NULL",     "auto",     "bool",     "break",  "case",    "char",    "const",
    "continue", "default",  "do",       "double", "else",    "enum",    "extern",
    "false",    "float",    "for",      "goto",   "if",      "inline",  "int",
    "long",     "register", "restrict", "return", "short",   "signed",  "sizeof",
    "static",   "struct",   "switch",   "true",   "typedef", "union",   "unsigned",
    "void",     "volatile", "while",    "chtype", "cchar_t", "attr_t",  "WINDOW",
    "FILE",     "errno",    "stdin",    "stdout", "stderr",  "putchar", NULL,
};

struct vtp_variable *vtp_variable_find(const struct vtp_call_parser *parser, const char *name)
{
    return g_hash_table_lookup(parser->script->by_name, name);
}

static struct vtp_variable *declare(struct vtp_call_parser *parser, const char *name,
                                    enum vtp_type type, bool is_array)
{
    struct vtp_script *script = parser->script;
    const struct vtp_row *row = vtp_row_find(name);

    if ((row && !(row->traits & VTP_FREE_NAME)) || g_strv_contains(keywords, name)) {
        vtp_call_parser_fail(parser, "'%s' has a meaning in %s; give the variable another name",
                             name, row ? "curses" : "C");
        return NULL;
    }
    if (script->variables->len == VTP_VARIABLES) {
        vtp_call_parser_fail(parser, "over the limit of %d variables; reuse some", VTP_VARIABLES);
        return NULL;
    }

    struct vtp_variable *variable = g_new(struct vtp_variable, 1);
    *variable = (struct vtp_variable){.name = g_strdup(name),
                                      .number = script->variables->len,
                                      .type = type,
                                      .is_array = is_array};
    g_ptr_array_add(script->variables, variable);
    g_hash_table_insert(script->by_name, variable->name, variable);
    script->uses_wide |= type == VTP_TYPE_CCHAR;
    return variable;
}

/* The first use of a member declares its variable, as the first structure with that member. */
static bool parse_member(struct vtp_call_parser *parser, const char *name, struct vtp_place *place)
{
    g_autofree char *word = vtp_call_parser_name(parser, "a member's name");
    const struct vtp_member *member = vtp_members;

    if (!word)
        return false;
    while (member->name && (strcmp(member->name, word) != 0 ||
                            (place->variable && place->variable->type != member->owner)))
        member++;
    if (!member->name)
        return vtp_call_parser_fail(parser, "'%s' has no member '%s'", name, word);
    g_string_append_printf(parser->c, ".%s", word);
    parser->script->uses[vtp_row_find(vtp_types[member->owner].needs) - vtp_table] = true;
    place->member = member;
    return place->variable || (place->variable = declare(parser, name, member->owner, false));
}

bool vtp_variable_index(struct vtp_call_parser *parser, const char *name, struct vtp_place *place)
{
    *place = (struct vtp_place){.variable = vtp_variable_find(parser, name)};
    g_string_append(parser->c, name);
    if (vtp_call_parser_accept(parser, "."))
        return parse_member(parser, name, place);
    if (!vtp_call_parser_accept(parser, "["))
        return true;
    if (!g_ascii_isdigit(*parser->at))
        return vtp_call_parser_unexpected(parser, "an index in digits");

    char *end;
    guint64 index = g_ascii_strtoull(parser->at, &end, 0);
    if (index >= VTP_ARRAY_INDEXES)
        return vtp_call_parser_fail(parser, "the index is over the limit of %d",
                                    VTP_ARRAY_INDEXES - 1);
    if (place->variable && !place->variable->is_array)
        return vtp_call_parser_fail(parser, "'%s' is %s, not an array", name,
                                    vtp_variable_description(place->variable));
    vtp_call_parser_advance(parser, (size_t)(end - parser->at));
    place->is_element = true;
    place->index = (unsigned)index;
    g_string_append_printf(parser->c, "[%u]", place->index);
    return vtp_call_parser_expect(parser, "]");
}

static enum vtp_type array_of(enum vtp_type element)
{
    return vtp_type_made_of(VTP_KIND_ARRAY, element);
}

static const char *describe(enum vtp_type type, bool is_array)
{
    return vtp_types[is_array ? array_of(type) : type].description;
}

const char *vtp_variable_description(const struct vtp_variable *variable)
{
    return describe(variable->type, variable->is_array);
}

bool vtp_variable_require(struct vtp_call_parser *parser, const char *name, enum vtp_type type,
                          bool is_array, struct vtp_place *place)
{
    const struct vtp_variable *variable = place->variable;

    if (place->member)
        return (!is_array && type == place->member->type) ||
               vtp_call_parser_fail(parser, "'%s.%s' is %s", name, place->member->name,
                                    vtp_types[place->member->type].description);
    if (is_array && !array_of(type))
        return vtp_call_parser_fail(parser, "%s cannot be part of an array; use a plain name",
                                    vtp_types[type].description);
    if (!variable)
        return (place->variable = declare(parser, name, type, is_array)) != NULL;
    if (variable->is_array == is_array &&
        strcmp(vtp_types[variable->type].c_name, vtp_types[type].c_name) == 0)
        return true;
    return vtp_call_parser_fail(parser,
                                "'%s' is already %s, and here it would be %s; use another name",
                                name, vtp_variable_description(variable), describe(type, is_array));
}

void vtp_variable_emit_address(GString *code, const struct vtp_place *place)
{
    const struct vtp_variable *variable = place->variable;

    vtp_call_parser_emit(code, VTP_OP_ADDRESS, variable->number, variable->type, variable->is_array,
                         place->index);
    if (place->member)
        vtp_call_parser_emit(code, VTP_OP_MEMBER, (guint64)(place->member - vtp_members));
}

enum vtp_type vtp_variable_emit_value(GString *code, const struct vtp_place *place)
{
    enum vtp_type type = place->member ? place->member->type : place->variable->type;

    vtp_variable_emit_address(code, place);
    if (place->variable->is_array && !place->is_element)
        return array_of(type);
    vtp_call_parser_emit(code, VTP_OP_LOAD, type);
    return type;
}
