#include "regression/changed_code.h"

#include "language/row.h"
#include "port/build_tool.h"

#include <string.h>

enum {
    /* The search for callers goes on until it has found so many rows. */
    ENOUGH_ROWS = 3,
};

/* Static functions of one name count as one. */
struct disassembled_function {
    guint hash;
    GHashTable *users; /* the set of the names of functions that call it, or take its address */
};

char *vtp_changed_code_disassemble(const char *const *paths)
{
    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    g_auto(vtp_build_tool_result) run = {0};

    vtp_build_tool_add(command, "objdump", "-d", "--no-addresses", "--no-show-raw-insn", "--",
                       NULL);
    for (; *paths; paths++)
        vtp_build_tool_add(command, *paths, NULL);
    /* It fails for a linker script among the libraries, but goes on to the other files. */
    return vtp_build_tool_run(command, g_get_tmp_dir(), &run, NULL) ? g_steal_pointer(&run.out)
                                                                    : NULL;
}

static void free_function(void *function)
{
    g_hash_table_unref(((struct disassembled_function *)function)->users);
    g_free(function);
}

static struct disassembled_function *function_named(GHashTable *functions, const char *name)
{
    struct disassembled_function *function = g_hash_table_lookup(functions, name);

    if (!function) {
        function = g_new0(struct disassembled_function, 1);
        function->users = g_hash_table_new(NULL, NULL);
        g_hash_table_insert(functions, (char *)name, function);
    }
    return function;
}

/* From "<name+0x10>", "<name@plt>" or "<name.part.0>". The result is interned. */
static const char *name_in_brackets(const char *text)
{
    g_autofree char *name = g_strndup(text + 1, strcspn(text + 1, "+-@$.>\n"));

    return g_intern_string(name);
}

/* Without what depends on where the linker put things: distances, and the symbols near data. */
static guint hash_instruction(guint hash, const char *line, const char *end)
{
    const char *relative = g_strstr_len(line, end - line, "(%rip)"), *distance = relative;

    while (distance && distance > line && !strchr(" ,*", distance[-1]))
        distance--;
    for (const char *c = line; c < end && *c != '<' && !(relative && *c == '#'); c++)
        if (*c != ' ' && !(relative && c >= distance && c < relative))
            hash = hash * 33 + (unsigned char)*c;
    return hash;
}

/* A compiler and a linker put these between functions, as their addresses require. */
static bool is_padding(const char *line, const char *end)
{
    return g_strstr_len(line, end - line, "nop") || g_str_has_prefix(line, "\tint3") ||
           g_str_has_prefix(line, "\txchg   %ax,%ax") || g_str_has_prefix(line, "\t...");
}

/* From each interned name to its struct disassembled_function. */
static GHashTable *read_functions(const char *code)
{
    GHashTable *functions = g_hash_table_new_full(NULL, NULL, NULL, free_function);
    struct disassembled_function *function = NULL;
    const char *name = NULL;
    guint hash = 0;

    for (const char *line = code, *end; (end = strchr(line, '\n')); line = end + 1) {
        const char *symbol = memchr(line, '<', (size_t)(end - line));

        if (symbol == line) {
            name = name_in_brackets(line);
            function =
                g_strstr_len(line, end - line, "plt") ? NULL : function_named(functions, name);
            hash = 0;
        } else if (function && *line == '\t' && !is_padding(line, end)) {
            const guint next = hash_instruction(hash, line, end);

            /* A sum, since the order of functions of one name may change. */
            function->hash += next - hash;
            hash = next;
            if (symbol && !memchr(symbol, '+', (size_t)(end - symbol))) {
                g_hash_table_add(function_named(functions, name_in_brackets(symbol))->users,
                                 (char *)name);
                /* A call of another function is a change, but a neighbour of some data is not. */
                if (!memchr(line, '#', (size_t)(end - line)))
                    function->hash += g_str_hash(name_in_brackets(symbol));
            }
        }
    }
    return functions;
}

/* Also for the driver's own function for a row, which holds what the port's header inlines. */
static const struct vtp_row *plain_row(const char *name)
{
    static const char thunk[] = "vtp_thunk_";
    const struct vtp_row *row =
        vtp_row_find(g_str_has_prefix(name, thunk) ? name + strlen(thunk) : name);

    while (row && !row->forms && !(row->traits & VTP_CONSTANT))
        row--;
    return row && row->forms ? row : NULL;
}

/* Goes outwards from the function, a level of callers at a time. */
static void add_nearest_rows(GHashTable *functions, const char *changed, GHashTable *rows)
{
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) found = g_hash_table_new(NULL, NULL);

    g_ptr_array_add(queue, (char *)changed);
    g_hash_table_add(seen, (char *)changed);
    for (guint i = 0, level_end = 1; i < queue->len; i++) {
        const struct vtp_row *row = plain_row(queue->pdata[i]);
        GHashTableIter iterator;
        void *user;

        if (row) {
            g_hash_table_add(found, (void *)row);
            g_hash_table_add(rows, (void *)row);
        }
        g_hash_table_iter_init(&iterator, function_named(functions, queue->pdata[i])->users);
        while (g_hash_table_iter_next(&iterator, &user, NULL))
            if (g_hash_table_add(seen, user))
                g_ptr_array_add(queue, user);
        if (i + 1 == level_end && g_hash_table_size(found) >= ENOUGH_ROWS)
            return;
        level_end = i + 1 == level_end ? queue->len : level_end;
    }
}

GPtrArray *vtp_changed_code_rows(const char *old_code, const char *new_code)
{
    g_autoptr(GHashTable) old = read_functions(old_code);
    g_autoptr(GHashTable) new = read_functions(new_code);
    g_autoptr(GHashTable) found = g_hash_table_new(NULL, NULL);
    g_autofree void **names = g_hash_table_get_keys_as_array(new, NULL);
    GPtrArray *rows = g_ptr_array_new();

    /* A function that has come or gone shows in those that call it. */
    for (void **name = names; *name; name++) {
        const struct disassembled_function *before = g_hash_table_lookup(old, *name);

        if (before && before->hash != function_named(new, *name)->hash)
            add_nearest_rows(new, *name, found);
    }
    for (size_t i = 0; i < vtp_table_length; i++)
        if (g_hash_table_contains(found, &vtp_table[i]))
            g_ptr_array_add(rows, (void *)&vtp_table[i]);
    return rows;
}
