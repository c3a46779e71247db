#include "probe/source_index.h"

#include "base/error.h"

#include <string.h>

enum {
    MOST_USES_DEEP = 64,
};

static void free_entry(void *pointer)
{
    struct vtp_source_index_entry *entry = pointer;
    g_free(entry->name);
    g_hash_table_unref(entry->lines);
    g_ptr_array_unref(entry->repeats);
    g_ptr_array_unref(entry->uses);
    g_free(entry);
}

/* terminfo(5): a comma ends a field, unless a backslash or a caret stands before it. */
static size_t field_length(const char *text)
{
    size_t i = 0;
    for (; text[i] && text[i] != ','; i++) {
        const bool caret = text[i] == '^' && (i == 0 || text[i - 1] != '%');
        if ((text[i] == '\\' || caret) && text[i + 1])
            i++;
    }
    return i;
}

static struct vtp_source_index_entry *add_entry(struct vtp_source_index *index, const char *field,
                                                int line)
{
    g_auto(GStrv) names = g_strsplit(field, "|", -1);
    struct vtp_source_index_entry *entry = g_new(struct vtp_source_index_entry, 1);
    *entry = (struct vtp_source_index_entry){
        .name = g_strdup(names[0]),
        .line = line,
        .lines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .repeats = g_ptr_array_new_with_free_func(g_free),
        .uses = g_ptr_array_new_with_free_func(g_free),
    };
    g_ptr_array_add(index->entries, entry);
    for (char **name = names; *name; name++)
        g_hash_table_insert(index->by_name, g_strdup(*name), entry);
    return entry;
}

/* `seen` has the entry's fields so far, as they are written. */
static void add_field(struct vtp_source_index_entry *entry, const char *field, int line,
                      GHashTable *seen)
{
    if (g_str_has_prefix(field, "use=")) {
        g_ptr_array_add(entry->uses, g_strdup(field + strlen("use=")));
        return;
    }
    g_autofree char *name = g_strndup(field, strcspn(field, "=#@ \t"));
    const bool is_new_field = g_hash_table_add(seen, g_strdup(field));
    const bool is_new_name =
        g_hash_table_insert(entry->lines, g_strdup(name), GINT_TO_POINTER(line));
    if (is_new_field && !is_new_name && *name != '.')
        g_ptr_array_add(entry->repeats, g_steal_pointer(&name));
}

static void read_lines(struct vtp_source_index *index, const struct vtp_text_file *file)
{
    struct vtp_source_index_entry *entry = NULL;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    bool continued = false; /* the last line ended inside a string */
    for (int line = 1; line <= file->line_count; line++) {
        const char *start = file->lines[line - 1];
        for (const char *at = start; *at && *start != '#';) {
            const size_t length = field_length(at);
            g_autofree char *field = g_strstrip(g_strndup(at, length));
            if (at == start && *field && !g_ascii_isspace(*start)) {
                entry = add_entry(index, field, line);
                g_hash_table_remove_all(seen);
            } else if (entry && *field && !(continued && at == start)) {
                add_field(entry, field, line, seen);
            }
            if (*field)
                continued = at[length] != ',' && ((continued && at == start) || strchr(field, '='));
            at += length + (at[length] == ',');
        }
    }
}

/* Returns an entry that is in a loop of use=, or too deep; else NULL. */
static const struct vtp_source_index_entry *find_loop(const struct vtp_source_index *index,
                                                      const struct vtp_source_index_entry *entry,
                                                      int depth, GHashTable *loop_free)
{
    if (depth > MOST_USES_DEEP)
        return entry;
    if (g_hash_table_contains(loop_free, entry))
        return NULL;
    for (guint i = 0; i < entry->uses->len; i++) {
        const struct vtp_source_index_entry *used =
            g_hash_table_lookup(index->by_name, entry->uses->pdata[i]);
        /* tic takes an entry's own name to mean the installed entry. */
        const struct vtp_source_index_entry *loop =
            used && used != entry ? find_loop(index, used, depth + 1, loop_free) : NULL;
        if (loop)
            return loop;
    }
    g_hash_table_add(loop_free, (void *)entry);
    return NULL;
}

struct vtp_source_index *vtp_source_index_new(const struct vtp_text_file *file, GError **error)
{
    struct vtp_source_index *index = g_new(struct vtp_source_index, 1);
    index->entries = g_ptr_array_new_with_free_func(free_entry);
    index->by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    read_lines(index, file);

    g_autoptr(GHashTable) loop_free = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < index->entries->len; i++) {
        const struct vtp_source_index_entry *loop =
            find_loop(index, index->entries->pdata[i], 0, loop_free);
        if (loop) {
            vtp_error_at(error, file->path, loop->line,
                         "use= leads from '%s' back to itself, or over %d entries deep; remove one",
                         loop->name, MOST_USES_DEEP);
            vtp_source_index_free(index);
            return NULL;
        }
    }
    return index;
}

void vtp_source_index_free(struct vtp_source_index *index)
{
    g_hash_table_unref(index->by_name);
    g_ptr_array_unref(index->entries);
    g_free(index);
}

static int find_line(const struct vtp_source_index *index, const char *name, const char *capability,
                     GHashTable *visited)
{
    struct vtp_source_index_entry *entry = g_hash_table_lookup(index->by_name, name);
    if (!entry || !g_hash_table_add(visited, entry))
        return 0;
    int line = GPOINTER_TO_INT(g_hash_table_lookup(entry->lines, capability));
    for (guint i = 0; i < entry->uses->len && !line; i++)
        line = find_line(index, entry->uses->pdata[i], capability, visited);
    return line;
}

int vtp_source_index_line(const struct vtp_source_index *index, const char *name,
                          const char *capability)
{
    g_autoptr(GHashTable) visited = g_hash_table_new(NULL, NULL);
    const struct vtp_source_index_entry *entry = g_hash_table_lookup(index->by_name, name);
    const int line = find_line(index, name, capability, visited);
    return line || !entry ? line : entry->line;
}
