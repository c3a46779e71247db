#include "compare/to_statement.h"

#include "language/literal.h"

#include <string.h>

struct statement_writer {
    GArray *statements;
    GString *call;
    int cchars; /* that the call has used so far */
};

static void clear_statement(void *source)
{
    g_free(((struct vtp_statement_text *)source)->text);
}

/* Takes the text. */
static void add_statement(GArray *statements, enum vtp_purpose purpose, char *text)
{
    struct vtp_statement_text source = {.purpose = purpose};
    source.text = text;
    g_array_append_val(statements, source);
}

static void append_string(GString *out, const char *prefix, const gunichar *text, int length)
{
    g_autofree char *bytes = g_ucs4_to_utf8(text, length, NULL, NULL, NULL);
    vtp_literal_append_string(g_string_append(out, prefix), bytes, strlen(bytes));
}

/* Appends each part after " | ", unless it is the first since `start`. */
static void append_rendition(GString *out, size_t start, unsigned attributes, int pair)
{
    for (int i = 0; i < vtp_random_attribute_count; i++)
        if (attributes & 1U << i)
            g_string_append_printf(out, "%s%s", out->len > start ? " | " : "",
                                   vtp_random_attributes[i]);
    if (pair)
        g_string_append_printf(out, "%sCOLOR_PAIR(%d)", out->len > start ? " | " : "", pair);
    if (out->len == start)
        g_string_append(out, "A_NORMAL");
}

static void append_chtype(GString *out, const struct vtp_argument *argument, int index)
{
    const size_t start = out->len;
    const gunichar character = argument->text[index];
    if (character >= VTP_RANDOM_LINE) {
        g_string_append_printf(out, "ACS_%s", vtp_random_lines[character - VTP_RANDOM_LINE]);
    } else {
        append_string(out, "", &character, 1);
        out->str[start] = out->str[out->len - 1] = '\'';
    }
    append_rendition(out, start, argument->attributes, argument->pair);
}

/* Makes a variable of the characters from `first` up to the next spacing one, and names it. */
static int append_cchar(struct statement_writer *writer, const struct vtp_argument *argument,
                        int first)
{
    int end = first + 1;
    while (end < argument->length && vtp_random_text_kind(argument->text[end]) == VTP_TEXT_MARK)
        end++;
    g_autoptr(GString) make = g_string_new(NULL);
    g_string_printf(make, "setcchar(&c%d, ", ++writer->cchars);
    append_string(make, "L", argument->text + first, end - first);
    g_string_append(make, ", ");
    append_rendition(make, make->len, argument->attributes, 0);
    g_string_append_printf(make, ", %d, NULL)", argument->pair);
    add_statement(writer->statements, VTP_PURPOSE_PREPARE, g_strdup(make->str));
    g_string_append_printf(writer->call, "c%d", writer->cchars);
    return end;
}

static void append_wide_character(struct statement_writer *writer,
                                  const struct vtp_argument *argument)
{
    if (argument->length == 0) {
        g_string_append(writer->call, "NULL");
    } else if (argument->text[0] >= VTP_RANDOM_LINE) {
        g_string_append_printf(writer->call, "WACS_%s",
                               vtp_random_lines[argument->text[0] - VTP_RANDOM_LINE]);
    } else {
        g_string_append_c(writer->call, '&');
        append_cchar(writer, argument, 0);
    }
}

static void append_cells(struct statement_writer *writer, const struct vtp_argument *argument,
                         bool wide)
{
    for (int i = 0; i < argument->length;) {
        g_string_append(writer->call, i == 0 ? "{" : ", ");
        if (wide)
            i = append_cchar(writer, argument, i);
        else
            append_chtype(writer->call, argument, i++);
    }
    g_string_append_c(writer->call, '}');
}

static void append_argument(struct statement_writer *writer, const struct vtp_random_call *call,
                            size_t index)
{
    const enum vtp_role role = vtp_random_call_roles(call)[index];
    const enum vtp_draw draw = vtp_roles[role].draw;
    const enum vtp_type type = vtp_roles[role].type;
    const struct vtp_argument *argument = &call->arguments[index];
    GString *out = writer->call;

    if (type == VTP_TYPE_EVENT_IN) /* declares the variable that its values name */
        add_statement(writer->statements, VTP_PURPOSE_PREPARE, g_strdup("event.x = 1"));
    if (draw == VTP_DRAW_LISTED || draw == VTP_DRAW_SWITCH)
        vtp_role_append_value(out, role, argument->number, vtp_random_window_name(call->window),
                              index);
    else if (type == VTP_TYPE_WIN)
        g_string_append(out, vtp_random_window_name(argument->number));
    else if (type == VTP_TYPE_ATTR)
        append_rendition(out, out->len, argument->attributes, argument->pair);
    else if (type == VTP_TYPE_CH && argument->length > 0)
        append_chtype(out, argument, 0);
    else if (type == VTP_TYPE_CCHAR_IN)
        append_wide_character(writer, argument);
    else if (type == VTP_TYPE_STR || type == VTP_TYPE_WSTR)
        append_string(out, type == VTP_TYPE_WSTR ? "L" : "", argument->text, argument->length);
    else if (type == VTP_TYPE_FORMAT)
        append_string(out, "\"%s\", ", argument->text, argument->length);
    else if (type == VTP_TYPE_CHSTR || type == VTP_TYPE_CELLS)
        append_cells(writer, argument, type == VTP_TYPE_CELLS);
    else
        g_string_append_printf(out, "%d",
                               draw == VTP_DRAW_PAIR ? argument->pair : argument->number);
}

/* Adds the statements that read a variable. Of an array of cchar_t, they read the first. */
static void read_variable(GArray *statements, const char *name, enum vtp_type element,
                          bool is_array)
{
    if (element == VTP_TYPE_CCHAR) {
        add_statement(statements, VTP_PURPOSE_PREPARE,
                      g_strdup_printf("getcchar(&%s%s, wide, &attrs, &pair, NULL)", name,
                                      is_array ? "[0]" : ""));
        read_variable(statements, "wide", VTP_TYPE_WCHAR, true);
        read_variable(statements, "attrs", VTP_TYPE_ATTR, false);
        read_variable(statements, "pair", VTP_TYPE_SHORT, false);
    } else if (vtp_types[element].kind == VTP_KIND_STRUCT) {
        for (const struct vtp_member *member = vtp_members; member->name; member++)
            if (member->owner == element)
                add_statement(statements, VTP_PURPOSE_READ,
                              g_strconcat(name, ".", member->name, NULL));
    } else { /* Ports differ on whether attributes include the pair. */
        add_statement(statements, VTP_PURPOSE_READ,
                      g_strconcat(name, element == VTP_TYPE_ATTR ? " & ~A_COLOR" : "", NULL));
    }
}

static void read_output(GArray *statements, const struct vtp_random_call *call, size_t index)
{
    const enum vtp_role role = vtp_random_call_roles(call)[index];
    const struct vtp_type_info *type = &vtp_types[vtp_roles[role].type];
    if (!vtp_type_is_output(vtp_roles[role].type))
        return;
    g_autoptr(GString) name = g_string_new(NULL);
    vtp_role_append_value(name, role, call->arguments[index].number, "", index);
    if (strcmp(name->str, "NULL") != 0 && strcmp(name->str, "putchar") != 0)
        read_variable(statements, name->str + (*name->str == '&'), type->element,
                      type->kind == VTP_KIND_OUT_ARRAY);
}

static void separate(GString *call)
{
    if (call->str[call->len - 1] != '(')
        g_string_append(call, ", ");
}

GArray *vtp_to_statements(const struct vtp_random_call *call)
{
    const enum vtp_role *roles = vtp_random_call_roles(call);
    const struct vtp_row *form = call->row + (call->moves ? VTP_FORM_MV : VTP_FORM_PLAIN);
    GString *text = g_string_new(NULL);
    struct statement_writer writer = {g_array_new(FALSE, FALSE, sizeof(struct vtp_statement_text)),
                                      text, 0};
    g_array_set_clear_func(writer.statements, clear_statement);

    if (call->window != 0 && call->row->forms > VTP_FORM_W)
        form += VTP_FORM_W;
    if (form->traits & VTP_CREATES)
        g_string_append_printf(text, "%s = ", vtp_random_window_name(call->created));
    g_string_append_printf(text, "%s(", form->name);
    if (form->parameters[0] == VTP_ROLE_WIN)
        g_string_append(text, vtp_random_window_name(call->window));
    if (call->moves) {
        separate(text);
        g_string_append_printf(text, "%d, %d", call->to.row, call->to.col);
    }
    for (size_t i = 0; roles[i]; i++) {
        separate(text);
        append_argument(&writer, call, i);
    }
    add_statement(writer.statements, VTP_PURPOSE_CALL,
                  g_string_free(g_string_append_c(text, ')'), FALSE));
    for (size_t i = 0; roles[i]; i++)
        read_output(writer.statements, call, i);
    return writer.statements;
}
