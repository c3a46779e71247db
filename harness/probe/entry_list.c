#include "probe/entry_list.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/file.h"
#include "probe/caps.h"
#include "terminal/terminfo_database.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    HEADER_BYTES = 12, /* term(5): the names follow */
};

static void free_item(void *pointer)
{
    struct vtp_listed_entry *item = pointer;
    g_free(item->name);
    g_free(item->source_name);
    g_free(item->operand);
    g_bytes_unref(item->compiled);
    g_free(item);
}

struct vtp_entry_list *vtp_entry_list_new(void)
{
    struct vtp_entry_list *list = g_new(struct vtp_entry_list, 1);
    *list = (struct vtp_entry_list){
        .items = g_ptr_array_new_with_free_func(free_item),
        .sources = g_ptr_array_new_with_free_func((GDestroyNotify)vtp_tic_free),
        .by_name = g_hash_table_new(g_str_hash, g_str_equal),
    };
    return list;
}

void vtp_entry_list_free(struct vtp_entry_list *list)
{
    g_hash_table_unref(list->by_name);
    g_ptr_array_unref(list->items);
    g_ptr_array_unref(list->sources);
    g_free(list);
}

/* The same entry twice counts once. Another of the same name becomes "name#2". */
static void add_item(struct vtp_entry_list *list, const char *name, GBytes *compiled,
                     const struct vtp_tic *source)
{
    char *unique = g_strdup(name);
    const struct vtp_listed_entry *other;
    for (int count = 2; (other = g_hash_table_lookup(list->by_name, unique)); count++) {
        g_free(unique);
        if (g_bytes_equal(other->compiled, compiled))
            return;
        unique = g_strdup_printf("%s#%d", name, count);
    }
    struct vtp_listed_entry *item = g_new(struct vtp_listed_entry, 1);
    *item = (struct vtp_listed_entry){.name = unique,
                                      .compiled = g_bytes_ref(compiled),
                                      .source = source,
                                      .source_name = g_strdup(name)};
    g_ptr_array_add(list->items, item);
    g_hash_table_insert(list->by_name, item->name, item);
}

/* term(5): the magic numbers of the formats with 16-bit and 32-bit numbers. */
static bool is_compiled(const char *start)
{
    return g_str_has_prefix(start, "\032\001") || g_str_has_prefix(start, "\036\002");
}

/* Files of size 0 are not read: those in /proc look like that, and reading one can block. */
static bool is_compiled_file(const char *path)
{
    struct stat status;
    char start[3] = "";
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
        return false;
    const int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return false;
    const bool compiled = read(fd, start, sizeof start - 1) > 0 && is_compiled(start);
    close(fd);
    return compiled;
}

static char *primary_name(const GString *bytes, const char *path)
{
    const char *names = bytes->str + MIN(bytes->len, HEADER_BYTES);
    const size_t length = strcspn(names, "|");
    return length > 0 ? g_strndup(names, length) : g_path_get_basename(path);
}

static GPtrArray *list_folder(const char *folder)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));)
        g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    return paths;
}

/* Adds the entries in root and its subfolders to `found`, unless it has their names already. */
static void read_database(const char *root, GHashTable *found)
{
    g_autoptr(GPtrArray) folders = list_folder(root);
    g_ptr_array_add(folders, g_strdup(root));
    for (guint i = 0; i < folders->len; i++) {
        g_autoptr(GPtrArray) paths = list_folder(folders->pdata[i]);
        for (guint k = 0; k < paths->len; k++) {
            const char *path = paths->pdata[k];
            g_autoptr(GString) bytes = is_compiled_file(path) ? vtp_file_read(path, NULL) : NULL;
            if (!bytes)
                continue;
            g_autofree char *name = primary_name(bytes, path);
            if (!g_hash_table_contains(found, name))
                g_hash_table_insert(found, g_steal_pointer(&name),
                                    g_bytes_new(bytes->str, bytes->len));
        }
    }
}

/* Compiled entries by their primary names. */
static GHashTable *new_entry_table(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
}

static void add_sorted(struct vtp_entry_list *list, GHashTable *found, const struct vtp_tic *source)
{
    GList *names = g_list_sort(g_hash_table_get_keys(found), (GCompareFunc)strcmp);
    for (const GList *name = names; name; name = name->next)
        add_item(list, name->data, g_hash_table_lookup(found, name->data), source);
    g_list_free(names);
}

static bool add_databases(struct vtp_entry_list *list, char *const *roots, GError **error)
{
    g_autoptr(GHashTable) found = new_entry_table();
    for (char *const *root = roots; *root; root++)
        read_database(*root, found);
    add_sorted(list, found, NULL);
    if (g_hash_table_size(found) > 0)
        return true;
    g_autofree char *where = g_strjoinv(", ", (char **)roots);
    return vtp_error_set(error, VTP_BAD_INPUT, "no compiled terminfo entry in %s", where);
}

bool vtp_entry_list_add_installed(struct vtp_entry_list *list, GError **error)
{
    g_auto(GStrv) roots = vtp_database_folders();
    return add_databases(list, roots, error);
}

static bool add_source(struct vtp_entry_list *list, const char *path, const GString *bytes,
                       GError **error)
{
    g_autoptr(vtp_text_file) file = vtp_text_file_decode(path, bytes->str, bytes->len, error);
    char *folder = file ? vtp_cleanup_make_dir(NULL, error) : NULL;
    if (!folder)
        return false;
    g_autoptr(GHashTable) found = new_entry_table();
    struct vtp_tic *source = vtp_tic_compile(file, folder, error);
    read_database(folder, found);
    vtp_cleanup_remove_dir(folder);
    if (!source)
        return false;
    g_ptr_array_add(list->sources, source);
    if (g_hash_table_size(found) == 0) {
        vtp_tic_refuse_empty(source, error);
        return false;
    }

    const GPtrArray *entries = source->index->entries;
    for (guint i = 0; i < entries->len; i++) {
        const char *name = ((const struct vtp_source_index_entry *)entries->pdata[i])->name;
        GBytes *compiled = g_hash_table_lookup(found, name);
        if (compiled)
            add_item(list, name, compiled, source);
    }
    add_sorted(list, found, source);
    return true;
}

static bool add_file(struct vtp_entry_list *list, const char *path, const GString *bytes,
                     GError **error)
{
    if (!is_compiled(bytes->str))
        return add_source(list, path, bytes, error);
    g_autoptr(vtp_entry) entry = vtp_entry_decode(path, bytes->str, bytes->len, error);
    if (!entry)
        return false;
    g_autofree char *name = primary_name(bytes, path);
    add_item(list, name, vtp_entry_compiled(entry), NULL);
    return true;
}

static bool add_by_name(struct vtp_entry_list *list, const char *name, GError **error)
{
    g_autoptr(vtp_entry) entry = vtp_entry_load(name, error);
    if (entry)
        add_item(list, name, vtp_entry_compiled(entry), NULL);
    return entry;
}

static bool add_path(struct vtp_entry_list *list, const char *path, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return add_databases(list, (char *[]){(char *)path, NULL}, error);
    g_autoptr(GString) bytes = vtp_file_read(path, error);
    return bytes && add_file(list, path, bytes, error);
}

static bool add_operand(struct vtp_entry_list *list, const char *operand, GError **error)
{
    if (strcmp(operand, "-") == 0) {
        g_autoptr(GString) bytes = vtp_file_read("/dev/stdin", error);
        return bytes && add_file(list, "(standard input)", bytes, error);
    }
    if (strchr(operand, '/'))
        return add_path(list, operand, error);
    if (!g_file_test(operand, G_FILE_TEST_EXISTS))
        return add_by_name(list, operand, error);
    /* A terminal's source tree often has a folder, or a program, named as its entry is. */
    const bool try_name_first =
        g_file_test(operand, G_FILE_TEST_IS_DIR | G_FILE_TEST_IS_EXECUTABLE);
    return (try_name_first && add_by_name(list, operand, NULL)) || add_path(list, operand, error);
}

bool vtp_entry_list_add(struct vtp_entry_list *list, const char *operand, GError **error)
{
    const guint first = list->items->len;
    const bool added = add_operand(list, operand, error);
    for (guint i = first; i < list->items->len; i++)
        ((struct vtp_listed_entry *)list->items->pdata[i])->operand = g_strdup(operand);
    return added;
}

struct vtp_entry *vtp_entry_list_load(const struct vtp_listed_entry *item, GError **error)
{
    gsize length;
    const char *bytes = g_bytes_get_data(item->compiled, &length);
    return vtp_entry_decode(item->name, bytes, length, error);
}

/* The capability that a message of tic is about: one that it quotes, or else one on its line. */
static const char *subject_of(const struct vtp_tic_warning *warning,
                              const struct vtp_source_index_entry *entry)
{
    const char *subject = NULL;
    GHashTableIter fields;
    void *name;
    void *line;
    g_hash_table_iter_init(&fields, entry->lines);
    while (g_hash_table_iter_next(&fields, &name, &line)) {
        g_autofree char *quoted = g_strdup_printf("`%s'", (const char *)name);
        if (strstr(warning->text, quoted))
            return name;
        if (GPOINTER_TO_INT(line) == warning->line && (!subject || strcmp(name, subject) < 0))
            subject = name;
    }
    return subject;
}

static void add_source_slips(const struct vtp_listed_entry *item, GPtrArray *results)
{
    const struct vtp_tic *source = item->source;
    const struct vtp_source_index_entry *entry =
        g_hash_table_lookup(source->index->by_name, item->source_name);
    for (guint i = 0; entry && i < entry->repeats->len; i++) {
        const char *name = entry->repeats->pdata[i];
        g_ptr_array_add(vtp_caps_result(results, item->name, name)->warnings,
                        g_strdup_printf("%s is given twice, with different values", name));
    }
    for (guint i = 0; entry && i < entry->uses->len; i++) {
        if (g_hash_table_lookup(source->index->by_name, entry->uses->pdata[i]) == entry)
            g_ptr_array_add(vtp_caps_result(results, item->name, "use")->warnings,
                            g_strdup_printf("use=%s names the entry itself, so tic takes whichever "
                                            "one is installed",
                                            (const char *)entry->uses->pdata[i]));
    }
    for (guint i = 0; entry && i < source->warnings->len; i++) {
        const struct vtp_tic_warning *warning = source->warnings->pdata[i];
        const char *name = warning->capability || g_strcmp0(warning->entry, item->source_name) != 0
                               ? NULL
                               : subject_of(warning, entry);
        if (name)
            g_ptr_array_add(vtp_caps_result(results, item->name, name)->warnings,
                            g_strdup_printf("tic misreads this line: %s", warning->text));
    }
}

void vtp_entry_list_annotate(const struct vtp_listed_entry *item, GPtrArray *results)
{
    const struct vtp_tic *source = item->source;
    if (!source)
        return;
    add_source_slips(item, results);
    for (guint i = 0; i < source->warnings->len; i++) {
        const struct vtp_tic_warning *warning = source->warnings->pdata[i];
        if (!warning->capability || g_strcmp0(warning->entry, item->source_name) != 0)
            continue;
        struct vtp_result *result = vtp_caps_result(results, item->name, warning->capability);
        g_clear_pointer(&result->reason, g_free);
        vtp_result_add_finding(result, false, "tic left it out: %s", warning->text);
    }
    for (guint i = 0; i < results->len; i++) {
        struct vtp_result *result = results->pdata[i];
        if ((result->verdict != VTP_VERDICT_FAIL && result->warnings->len == 0) || !result->rule)
            continue;
        result->file = g_strdup(source->path);
        result->line = vtp_source_index_line(source->index, item->source_name, result->rule);
        for (guint k = 0; k < result->findings->len; k++)
            ((struct vtp_finding *)result->findings->pdata[k])->line = result->line;
    }
}
