#include "language/c_source.h"

#include "language/call_parser.h"

/* The functions with which C compares what == cannot. Each comes after those that it calls. */
static const struct {
    enum vtp_type type;
    const char *name;
    const char *definition;
} comparers[] = {
    {VTP_TYPE_STR, "same_text",
     "static int same_text(const char *a, const char *b)\n"
     "{\n"
     "    const char *const no_string = (const char *)-1;\n\n"
     "    return a && b && a != no_string && b != no_string ? strcmp(a, b) == 0 : a == b;\n"
     "}\n"},
    {VTP_TYPE_WSTR, "same_wide_text",
     "static int same_wide_text(const wchar_t *a, const wchar_t *b)\n"
     "{\n"
     "    return a && b ? wcscmp(a, b) == 0 : a == b;\n"
     "}\n"},
    {VTP_TYPE_CHSTR, "same_chtypes",
     "static int same_chtypes(const chtype *a, const chtype *b)\n"
     "{\n"
     "    while (b && *a && *a == *b)\n"
     "        a++, b++;\n"
     "    return b && *a == *b;\n"
     "}\n"},
    {VTP_TYPE_CCHAR, "same_cell",
     "static int same_cell(cchar_t a, cchar_t b)\n"
     "{\n"
     "    wchar_t text[2][64] = {{0}};\n"
     "    attr_t attrs[2] = {0};\n"
     "    short pair[2] = {0};\n\n"
     "    getcchar(&a, text[0], &attrs[0], &pair[0], NULL);\n"
     "    getcchar(&b, text[1], &attrs[1], &pair[1], NULL);\n"
     "    return wcscmp(text[0], text[1]) == 0 &&\n"
     "           (!text[0][0] || (!((attrs[0] ^ attrs[1]) & ~A_COLOR) && pair[0] == pair[1]));\n"
     "}\n"},
    {VTP_TYPE_CELLS, "same_cells",
     "static int same_cells(const cchar_t *a, const cchar_t *b)\n"
     "{\n"
     "    static const cchar_t end;\n\n"
     "    while (b && !same_cell(*a, end) && same_cell(*a, *b))\n"
     "        a++, b++;\n"
     "    return b && same_cell(*a, *b);\n"
     "}\n"},
};

const char *vtp_c_source_comparer(struct vtp_script *script, enum vtp_type type)
{
    for (size_t i = 0; i < G_N_ELEMENTS(comparers); i++) {
        if (comparers[i].type == type) {
            script->compares[type] = script->compares[vtp_types[type].element] = true;
            return comparers[i].name;
        }
    }
    return NULL;
}

static const char collector[] = "static char *collected, *collected_end;\n\n"
                                "static int collect(int byte)\n"
                                "{\n"
                                "    if (collected < collected_end)\n"
                                "        *collected++ = (char)((char)byte ? byte : 0200);\n"
                                "    *collected = 0;\n"
                                "    return byte;\n"
                                "}\n\n"
                                "static int (*collect_into(char *text))(int)\n"
                                "{\n"
                                "    *(collected = text) = 0;\n"
                                "    collected_end = text + 8192;\n"
                                "    return collect;\n"
                                "}\n\n";

static const char area_keeper[] = "static char *area_start, *area_next;\n"
                                  "#define area_used() ((int)(area_next - area_start))\n\n"
                                  "char **area_pointer(char *array, int goes_on)\n"
                                  "{\n"
                                  "    if (!goes_on || array != area_start || area_used() > 8192)\n"
                                  "        area_start = area_next = array;\n"
                                  "    return &area_next;\n"
                                  "}\n\n";

static const char signal_counter[] = "static volatile sig_atomic_t counted_signals;\n"
                                     "#define signals_counted() counted_signals\n\n"
                                     "static void count_signal(int number)\n"
                                     "{\n"
                                     "    (void)number;\n"
                                     "    counted_signals++;\n"
                                     "}\n\n";

static bool uses(const struct vtp_script *script, const char *name)
{
    return script->uses[vtp_row_find(name) - vtp_table];
}

bool vtp_c_source_uses_panels(const struct vtp_script *script)
{
    for (size_t i = 0; i < vtp_table_length; i++)
        if (script->uses[i] && vtp_table[i].group == VTP_GROUP_PANEL)
            return true;
    return false;
}

bool vtp_c_source_calls_initscr(const struct vtp_script *script)
{
    return !script->opens_terminal;
}

/* term.h has a macro for each capability, and a variable may have the name of one. */
static void append_includes(const struct vtp_script *script, GString *out)
{
    if (vtp_c_source_uses_panels(script))
        g_string_append(out, "#include <panel.h>\n\n");
    if (!script->uses_terminfo && !uses(script, "cur_term"))
        return;
    g_string_append(out, "#include <term.h>\n");
    for (guint i = 0; i < script->variables->len; i++) {
        const struct vtp_variable *variable = script->variables->pdata[i];

        if (*variable->name != '"' && strcmp(variable->name, "defined") != 0)
            g_string_append_printf(out, "#undef %s\n", variable->name);
    }
    g_string_append_c(out, '\n');
}

void vtp_c_source_append_helpers(const struct vtp_script *script, GString *out)
{
    const char *includes = "#include <string.h>\n#include <wchar.h>\n\n";

    append_includes(script, out);
    g_string_append(out, script->collects ? collector : "");
    g_string_append(out, script->has_area || uses(script, "area_used") ? area_keeper : "");
    if (uses(script, "count_signal") || uses(script, "signals_counted"))
        g_string_append(out, signal_counter);
    for (size_t i = 0; i < G_N_ELEMENTS(comparers); i++) {
        if (script->compares[comparers[i].type]) {
            g_string_append_printf(out, "%s%s\n", includes, comparers[i].definition);
            includes = "";
        }
    }
    for (guint i = 0; i < script->variables->len; i++) {
        const struct vtp_variable *variable = script->variables->pdata[i];

        if (variable->is_ripped)
            g_string_append_printf(out,
                                   "static WINDOW *ripped_%s;\n\n"
                                   "static int receive_%s(WINDOW *win, int cols)\n"
                                   "{\n"
                                   "    (void)cols;\n"
                                   "    ripped_%s = win;\n"
                                   "    return OK;\n"
                                   "}\n\n",
                                   variable->name, variable->name, variable->name);
    }
}

void vtp_c_source_append_variables(const struct vtp_script *script, GString *out)
{
    for (guint i = 0; i < script->variables->len; i++) {
        const struct vtp_variable *variable = script->variables->pdata[i];
        const char *type = vtp_types[variable->type].c_name;

        if (*variable->name == '"')
            continue;
        if (variable->is_ripped)
            g_string_append_printf(out, "#define %s ripped_%s\n", variable->name, variable->name);
        else if (variable->type == VTP_TYPE_STREAM)
            g_string_append_printf(out, "    FILE *%s = tmpfile();\n", variable->name);
        else
            g_string_append_printf(out, "    static %s%s%s%s;\n", type,
                                   g_str_has_suffix(type, "*") ? "" : " ", variable->name,
                                   variable->is_array ? "[65536]" : "");
    }
}
