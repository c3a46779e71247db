#include "compare/describe.h"

#include "compare/to_statement.h"
#include "snapshot/snapshot.h"

#include <string.h>

/* Calls that nearly every difference needs, in order to draw something and to show it. */
#define BASIC_CALLS                                                                                \
    "addstr addch move refresh wnoutrefresh doupdate getyx newwin newpad touchwin start_color "    \
    "init_pair scrollok attrset"

static int compare_words(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

char *vtp_describe_name(const struct vtp_random_program *program,
                        const struct vtp_difference *difference)
{
    static const char *const kinds[] = {
        [VTP_DIFFERENCE_SHARED_CRASH] = "shared-crash",
        [VTP_DIFFERENCE_CRASH] = "crash",
        [VTP_DIFFERENCE_VALUE] = "value",
        [VTP_DIFFERENCE_TEXT] = "text",
        [VTP_DIFFERENCE_STYLE] = "style",
        [VTP_DIFFERENCE_CURSOR] = "cursor",
    };
    g_autoptr(GPtrArray) functions = g_ptr_array_new();
    const char *last_drawing = vtp_random_program_call(program, difference->call)->row->name;
    unsigned text = 0;
    unsigned attributes = 0;
    for (guint i = 0; i < program->calls->len; i++) {
        const struct vtp_random_call *call = vtp_random_program_call(program, i);
        const bool gave_it = i == difference->call && difference->kind <= VTP_DIFFERENCE_VALUE;
        text |= vtp_random_call_text(call);
        attributes |= vtp_random_call_attributes(call);
        if (call->row->group == VTP_GROUP_ADD)
            last_drawing = call->row->name;
        if ((gave_it || !vtp_random_call_is(call, BASIC_CALLS)) &&
            !g_ptr_array_find(functions, call->row->name, NULL))
            g_ptr_array_add(functions, (char *)call->row->name);
    }
    if (functions->len == 0)
        g_ptr_array_add(functions, (char *)last_drawing);
    g_ptr_array_sort(functions, compare_words);

    GString *name = g_string_new(kinds[difference->kind]);
    for (guint i = 0; i < functions->len; i++)
        g_string_append_printf(name, "-%s", (const char *)functions->pdata[i]);
    /* The shrinker replaces any attribute with the first if it can, so any other one matters. */
    for (int i = 1; i < vtp_random_attribute_count; i++)
        if (attributes & 1U << i)
            g_string_append_printf(name, "-%s", vtp_random_attributes[i]);
    g_string_append(name, text & VTP_TEXT_WIDE ? "-wide" : "");
    g_string_append(name, text & VTP_TEXT_MARK ? "-combining" : "");
    g_string_append(name, text & VTP_TEXT_CONTROL ? "-control" : "");
    return g_string_free(name, FALSE);
}

int vtp_describe_reference(const struct vtp_difference *difference)
{
    return difference->sides[0].failure && !difference->sides[1].failure;
}

char *vtp_describe_summary(const struct vtp_compare_setup *setup,
                           const struct vtp_difference *difference)
{
    const int reference = vtp_describe_reference(difference);
    const char *first = vtp_port_name(setup->ports[reference]);
    const char *second = vtp_port_name(setup->ports[!reference]);
    switch (difference->kind) {
    case VTP_DIFFERENCE_SHARED_CRASH:
        if (strcmp(difference->sides[0].failure, difference->sides[1].failure) == 0)
            return g_strdup_printf("on both ports, %s", difference->sides[0].failure);
        return g_strdup_printf("on %s, %s; on %s, %s", first, difference->sides[0].failure, second,
                               difference->sides[1].failure);
    case VTP_DIFFERENCE_CRASH:
        return g_strdup_printf("on %s, %s", second, difference->sides[!reference].failure);
    case VTP_DIFFERENCE_VALUE:
        return g_strdup_printf("%s gives %s where %s gives %s", second, difference->sides[1].value,
                               first, difference->sides[0].value);
    case VTP_DIFFERENCE_CURSOR:
        return g_strdup_printf("%s leaves another cursor than %s", second, first);
    default:
        return g_strdup_printf("%s shows another screen than %s", second, first);
    }
}

static void append_expectation(GString *out, const struct vtp_difference *difference)
{
    const struct vtp_observation *expected = &difference->sides[vtp_describe_reference(difference)];
    if (expected->screen && difference->kind != VTP_DIFFERENCE_VALUE)
        vtp_snapshot_print(g_string_append(out, "\nscreen\n"), expected->screen, "  ");
    else if (!expected->value || !*expected->value)
        g_string_append(out, "\nLINES > 0 # the call has only to return\n");
    else if (strcmp(expected->value, "a window") == 0)
        g_string_append(out, " != NULL\n");
    else
        g_string_append_printf(out, " == %s\n", expected->value);
}

char *vtp_describe_scenario(const struct vtp_random_program *program,
                            const struct vtp_difference *difference)
{
    GString *out = g_string_new(NULL);
    g_string_printf(out, "size %dx%d\n%s", program->size.cols, program->size.rows,
                    program->c_locale ? "locale C\n" : "");
    for (guint call = 0; call <= difference->call; call++) {
        g_autoptr(GArray) statements = vtp_to_statements(vtp_random_program_call(program, call));
        const bool is_last = call == difference->call;
        const guint end = is_last ? difference->statement + 1 : statements->len;
        for (guint i = 0; i < end; i++) {
            const struct vtp_statement_text *statement =
                &g_array_index(statements, struct vtp_statement_text, i);
            if (statement->purpose != VTP_PURPOSE_READ || (is_last && i + 1 == end))
                g_string_append_printf(out, "\n%s", statement->text);
        }
    }
    append_expectation(out, difference);
    return g_string_free(out, FALSE);
}
