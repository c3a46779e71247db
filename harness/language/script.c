#include "language/call_parser.h"

#include <string.h>

static void free_variable(void *data)
{
    struct vtp_variable *variable = data;

    g_free(variable->name);
    g_free(variable);
}

struct vtp_script *vtp_script_new(void)
{
    struct vtp_script *script = g_new0(struct vtp_script, 1);

    script->statements = g_ptr_array_new_with_free_func(g_free);
    script->texts = g_string_chunk_new(512);
    for (size_t i = 0; i < G_N_ELEMENTS(script->drafts); i++)
        script->drafts[i] = g_string_new(NULL);
    script->variables = g_ptr_array_new_with_free_func(free_variable);
    script->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    script->uses = g_new0(bool, vtp_table_length);
    return script;
}

void vtp_script_free(struct vtp_script *script)
{
    if (!script)
        return;
    g_hash_table_unref(script->by_name);
    g_ptr_array_unref(script->statements);
    g_ptr_array_unref(script->variables);
    g_string_chunk_free(script->texts);
    for (size_t i = 0; i < G_N_ELEMENTS(script->drafts); i++)
        g_string_free(script->drafts[i], TRUE);
    g_free(script->uses);
    g_free(script);
}

static void add_setup(struct vtp_script *script, const GString *code)
{
    struct vtp_statement *statement = g_new(struct vtp_statement, 1);

    g_assert(script->statements->len == script->setup_count);
    *statement = (struct vtp_statement){
        .code = g_string_chunk_insert_len(script->texts, code->str, (gssize)code->len),
        .code_length = code->len,
        .c = "",
        .traits = VTP_EARLY,
        .number = script->setup_count++,
    };
    g_ptr_array_add(script->statements, statement);
    script->early_count++;
}

void vtp_script_start_manually(struct vtp_script *script)
{
    GString *code = g_string_truncate(script->drafts[0], 0);

    vtp_call_parser_emit(code, VTP_OP_START_MANUALLY);
    add_setup(script, code);
    script->starts_manually = script->opens_terminal = script->needs_process = true;
}

/* The built-in port never waits in process, so it needs a driver only for a call that asks one. */
void vtp_script_simulate_clock(struct vtp_script *script)
{
    GString *code = g_string_truncate(script->drafts[0], 0);

    vtp_call_parser_emit(code, VTP_OP_SIMULATE_CLOCK);
    add_setup(script, code);
    script->simulates_clock = true;
}

void vtp_script_guard_memory(struct vtp_script *script, int fill)
{
    GString *code = g_string_truncate(script->drafts[0], 0);

    vtp_call_parser_emit(code, VTP_OP_GUARD_MEMORY, (guint64)fill);
    add_setup(script, code);
    script->guards_memory = script->needs_process = true;
}

static void forget_variables(struct vtp_script *script, guint first)
{
    for (guint i = first; i < script->variables->len; i++)
        g_hash_table_remove(script->by_name,
                            ((struct vtp_variable *)script->variables->pdata[i])->name);
    g_ptr_array_set_size(script->variables, (gint)first);
}

const struct vtp_statement *vtp_script_add(struct vtp_script *script, const char *text,
                                           GError **error)
{
    struct vtp_statement *statement = g_new0(struct vtp_statement, 1);
    struct vtp_call_parser parser = {.script = script,
                                     .statement = statement,
                                     .at = text,
                                     .error = error,
                                     .code = g_string_truncate(script->drafts[0], 0),
                                     .c = g_string_truncate(script->drafts[1], 0),
                                     .outputs = g_string_truncate(script->drafts[2], 0)};
    guint variable_count = script->variables->len;
    int window_count = script->window_count;

    statement->number = script->statements->len;
    vtp_call_parser_advance(&parser, 0);
    if (g_utf8_validate(text, -1, NULL) ? vtp_statement_parse(&parser)
                                        : vtp_call_parser_fail(&parser, "the line is not UTF-8")) {
        statement->code_length = parser.code->len;
        statement->code =
            g_string_chunk_insert_len(script->texts, parser.code->str, (gssize)parser.code->len);
        statement->c = g_string_chunk_insert(script->texts, parser.c->str);
        g_ptr_array_add(script->statements, statement);
        return statement;
    }
    forget_variables(script, variable_count);
    script->window_count = window_count;
    g_free(statement);
    return NULL;
}

bool vtp_script_is_statement(const char *text)
{
    text += strspn(text, " \t(");

    size_t length = vtp_call_parser_name_length(text);
    if (length && text[length] == '.')
        length += 1 + vtp_call_parser_name_length(text + length + 1);

    const char *next = text + length + strspn(text + length, " \t");
    return length && *next && strchr("([=!<>&|", *next);
}

/* The functions come first in the table. */
const char *vtp_script_function_name(size_t index)
{
    return index < vtp_table_length && !(vtp_table[index].traits & VTP_PURE) ? vtp_table[index].name
                                                                             : NULL;
}

void vtp_script_offer_functions(struct vtp_spelling *spelling)
{
    for (size_t i = 0; vtp_script_function_name(i); i++)
        vtp_spelling_offer(spelling, vtp_script_function_name(i));
}
