#include "compare/spell.h"

#include "language/literal.h"
#include "language/row.h"

#include <string.h>

#define TAKE_APART(cell) "getcchar(&" cell ", wide, &attrs, &pair, NULL)"
#define RENDITION "attrs & ~A_COLOR", "pair"

/* How results are passed, and then read. Of `afterwards`, a call prepares and the rest are read. */
static const struct output {
    char parameter;
    const char *argument;
    const char *afterwards[5]; /* up to a NULL */
} outputs[] = {
    {VTP_PARAMETER_OUT_STRING, "text", {"text"}},
    {VTP_PARAMETER_OUT_WIDE_STRING, "wide", {"wide"}},
    {VTP_PARAMETER_OUT_CELLS, "chars", {"chars"}},
    {VTP_PARAMETER_OUT_POSITION, "y, x", {"y", "x"}},
    {VTP_PARAMETER_OUT_REGION, "&top, &bottom", {"top", "bottom"}},
    {VTP_PARAMETER_OUT_RENDITION, "&attrs, &pair", {RENDITION}},
    {VTP_PARAMETER_OUT_CELL, "&cell", {TAKE_APART("cell"), "wide", RENDITION}},
    {VTP_PARAMETER_OUT_WIDE_CELLS, "cells", {TAKE_APART("cells[0]"), "wide", RENDITION}},
};

struct speller {
    GArray *statements;
    GString *call;
    int cchars; /* that the call has used so far */
};

static void clear_spelled(void *spelled)
{
    g_free(((struct vtp_spelled *)spelled)->text);
}

static void add_statement(GArray *statements, enum vtp_role role, const char *text)
{
    const struct vtp_spelled spelled = {role, g_strdup(text)};
    g_array_append_val(statements, spelled);
}

static void append_string(GString *out, const char *prefix, const gunichar *text, int length)
{
    g_autofree char *bytes = g_ucs4_to_utf8(text, length, NULL, NULL, NULL);
    vtp_literal_append_string(g_string_append(out, prefix), bytes, strlen(bytes));
}

/* Appends each part after " | ", unless it is the first since `start`. */
static void append_rendition(GString *out, size_t start, unsigned attributes, int pair)
{
    for (int i = 0; i < vtp_sample_attribute_count; i++)
        if (attributes & 1U << i)
            g_string_append_printf(out, "%s%s", out->len > start ? " | " : "",
                                   vtp_sample_attributes[i]);
    if (pair)
        g_string_append_printf(out, "%sCOLOR_PAIR(%d)", out->len > start ? " | " : "", pair);
    if (out->len == start)
        g_string_append(out, "A_NORMAL");
}

static void append_chtype(GString *out, const struct vtp_argument *argument, int index)
{
    const size_t start = out->len;
    const gunichar character = argument->text[index];
    if (character >= VTP_SAMPLE_LINE) {
        g_string_append_printf(out, "ACS_%s", vtp_sample_lines[character - VTP_SAMPLE_LINE]);
    } else {
        append_string(out, "", &character, 1);
        out->str[start] = out->str[out->len - 1] = '\'';
    }
    append_rendition(out, start, argument->attributes, argument->pair);
}

/* Makes a variable of the characters from `first` up to the next spacing one, and names it. */
static int append_cchar(struct speller *speller, const struct vtp_argument *argument, int first)
{
    int end = first + 1;
    while (end < argument->length && vtp_sample_text_kind(argument->text[end]) == VTP_TEXT_MARK)
        end++;
    g_autoptr(GString) make = g_string_new(NULL);
    g_string_printf(make, "setcchar(&c%d, ", ++speller->cchars);
    append_string(make, "L", argument->text + first, end - first);
    g_string_append(make, ", ");
    append_rendition(make, make->len, argument->attributes, 0);
    g_string_append_printf(make, ", %d, NULL)", argument->pair);
    add_statement(speller->statements, VTP_ROLE_PREPARE, make->str);
    g_string_append_printf(speller->call, "c%d", speller->cchars);
    return end;
}

static void append_wide_character(struct speller *speller, const struct vtp_argument *argument)
{
    if (argument->length == 0) {
        g_string_append(speller->call, "NULL");
    } else if (argument->text[0] >= VTP_SAMPLE_LINE) {
        g_string_append_printf(speller->call, "WACS_%s",
                               vtp_sample_lines[argument->text[0] - VTP_SAMPLE_LINE]);
    } else {
        g_string_append_c(speller->call, '&');
        append_cchar(speller, argument, 0);
    }
}

static void append_cells(struct speller *speller, const struct vtp_argument *argument, bool wide)
{
    for (int i = 0; i < argument->length;) {
        g_string_append(speller->call, i == 0 ? "{" : ", ");
        if (wide)
            i = append_cchar(speller, argument, i);
        else
            append_chtype(speller->call, argument, i++);
    }
    g_string_append_c(speller->call, '}');
}

static const struct output *find_output(const char *parameters)
{
    for (size_t i = 0; i < G_N_ELEMENTS(outputs); i++)
        if (strchr(parameters, outputs[i].parameter))
            return &outputs[i];
    return NULL;
}

static void append_argument(struct speller *speller, char parameter,
                            const struct vtp_argument *argument)
{
    GString *out = speller->call;
    const struct output *output = find_output((char[]){parameter, '\0'});
    switch (parameter) {
    case VTP_PARAMETER_FLAG:
        g_string_append(out, argument->number ? "TRUE" : "FALSE");
        break;
    case VTP_PARAMETER_WINDOW:
        g_string_append(out, vtp_sample_window_name(argument->number));
        break;
    case VTP_PARAMETER_NULL:
        g_string_append(out, "NULL");
        break;
    case VTP_PARAMETER_ATTRIBUTES:
    case VTP_PARAMETER_RENDITION:
        append_rendition(out, out->len, argument->attributes, argument->pair);
        break;
    case VTP_PARAMETER_CHARACTER:
    case VTP_PARAMETER_GRAPHIC:
        if (argument->length > 0)
            append_chtype(out, argument, 0);
        else
            g_string_append_c(out, '0');
        break;
    case VTP_PARAMETER_WIDE_CHARACTER:
    case VTP_PARAMETER_WIDE_GRAPHIC:
        append_wide_character(speller, argument);
        break;
    case VTP_PARAMETER_STRING:
    case VTP_PARAMETER_WIDE_STRING:
        append_string(out, g_ascii_isupper(parameter) ? "L" : "", argument->text, argument->length);
        break;
    case VTP_PARAMETER_FORMAT:
        append_string(out, "\"%s\", ", argument->text, argument->length);
        break;
    case VTP_PARAMETER_CELLS:
    case VTP_PARAMETER_WIDE_CELLS:
        append_cells(speller, argument, g_ascii_isupper(parameter));
        break;
    default:
        if (output)
            g_string_append(out, output->argument);
        else
            g_string_append_printf(
                out, "%d", parameter == VTP_PARAMETER_PAIR ? argument->pair : argument->number);
    }
}

static bool takes_w(const struct vtp_sample_call *call)
{
    return call->shape->forms >= VTP_FORMS_W && call->window != 0;
}

static void separate(GString *call)
{
    if (call->str[call->len - 1] != '(')
        g_string_append(call, ", ");
}

GArray *vtp_spell_call(const struct vtp_sample_call *call)
{
    const struct vtp_shape *shape = call->shape;
    g_autoptr(GString) text = g_string_new(NULL);
    struct speller speller = {g_array_new(FALSE, FALSE, sizeof(struct vtp_spelled)), text, 0};
    g_array_set_clear_func(speller.statements, clear_spelled);

    if (shape->traits & VTP_SHAPE_CREATES)
        g_string_append_printf(text, "%s = ", vtp_sample_window_name(call->created));
    g_string_append_printf(text, "%s%s%s(", call->moves ? "mv" : "", takes_w(call) ? "w" : "",
                           shape->name);
    if (shape->forms == VTP_FORMS_WINDOW || takes_w(call))
        g_string_append(text, vtp_sample_window_name(call->window));
    if (call->moves) {
        separate(text);
        g_string_append_printf(text, "%d, %d", call->to.row, call->to.col);
    }
    for (size_t i = 0; shape->parameters[i]; i++) {
        separate(text);
        append_argument(&speller, shape->parameters[i], &call->arguments[i]);
    }
    add_statement(speller.statements, VTP_ROLE_CALL, g_string_append_c(text, ')')->str);

    const struct output *output = find_output(shape->parameters);
    for (size_t i = 0; output && output->afterwards[i]; i++) {
        const char *next = output->afterwards[i];
        add_statement(speller.statements, strchr(next, '(') ? VTP_ROLE_PREPARE : VTP_ROLE_READ,
                      next);
    }
    return speller.statements;
}

static void add_names(GPtrArray *names, const char *at)
{
    while (*at) {
        const size_t length = strspn(at, VTP_ROW_NAME_CHARACTERS);
        g_autofree char *word = length ? g_strndup(at, length) : NULL;
        const struct vtp_row *row = word ? vtp_row_find(word) : NULL;
        if (row)
            g_ptr_array_add(names, (char *)row->name);
        if (*at == '"') /* a sample's text has no quotes */
            at = strchr(at + 1, '"');
        at += MAX(length, 1);
    }
}

GPtrArray *vtp_spell_names(const struct vtp_sample_call *call)
{
    g_autoptr(GArray) statements = vtp_spell_call(call);
    GPtrArray *names = g_ptr_array_new();
    for (guint i = 0; i < statements->len; i++)
        add_names(names, g_array_index(statements, struct vtp_spelled, i).text);
    return names;
}
