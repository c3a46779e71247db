#include "scenario/rules.h"

#include "base/error.h"
#include "base/paths.h"
#include "base/spelling.h"
#include "base/text_file.h"
#include "scenario/include.h"

#include <string.h>

static const char file_name[] = "rules.txt";

struct vtp_rules {
    GHashTable *roots; /* folder to its root, or to NULL */
    GHashTable *books; /* root to a table of id to text */
    char *shipped;     /* NULL if the suite is not installed */
};

static void free_book(gpointer book)
{
    g_hash_table_unref(book);
}

struct vtp_rules *vtp_rules_new(void)
{
    struct vtp_rules *rules = g_new(struct vtp_rules, 1);

    rules->roots = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    rules->books = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_book);
    rules->shipped = vtp_paths_suite(NULL);
    return rules;
}

void vtp_rules_free(struct vtp_rules *rules)
{
    g_hash_table_unref(rules->roots);
    g_hash_table_unref(rules->books);
    g_free(rules->shipped);
    g_free(rules);
}

static char *search_upward(const char *folder)
{
    char *root = g_strdup(folder);

    for (;;) {
        g_autofree char *path = g_build_filename(root, file_name, NULL);
        if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
            return root;

        g_autofree char *child = root;
        root = g_path_get_dirname(child);
        if (strcmp(root, child) == 0) {
            g_free(root);
            return NULL;
        }
    }
}

const char *vtp_rules_find_root(struct vtp_rules *rules, const char *folder)
{
    if (!g_hash_table_contains(rules->roots, folder))
        g_hash_table_insert(rules->roots, g_strdup(folder), search_upward(folder));
    return g_hash_table_lookup(rules->roots, folder);
}

static bool read_row(GHashTable *book, const struct vtp_text_file *file, int line, GError **error)
{
    const char *row = file->lines[line - 1] + strspn(file->lines[line - 1], " \t");
    if (*row == '\0' || *row == '#')
        return true;

    g_auto(GStrv) fields = g_strsplit(row, "|", 3);
    if (g_strv_length(fields) != 3)
        return vtp_error_at(error, file->path, line, "expected 'id | manuals | what it says'");

    const char *id = g_strstrip(fields[0]);
    const char *manuals = g_strstrip(fields[1]);
    const char *text = g_strstrip(fields[2]);
    if (g_hash_table_contains(book, id))
        return vtp_error_at(error, file->path, line, "rule '%s' is listed twice", id);
    g_hash_table_insert(book, g_strdup(id),
                        *manuals ? g_strdup_printf("%s (%s)", text, manuals) : g_strdup(text));
    return true;
}

static GHashTable *open_book(struct vtp_rules *rules, const char *root, GError **error)
{
    GHashTable *known = g_hash_table_lookup(rules->books, root);
    if (known)
        return known;

    g_autofree char *path = g_build_filename(root, file_name, NULL);
    g_autoptr(vtp_text_file) file = vtp_text_file_read(path, error);
    g_autoptr(GHashTable) book = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    if (!file)
        return NULL;
    for (int line = 1; line <= file->line_count; line++)
        if (!read_row(book, file, line, error))
            return NULL;
    g_hash_table_insert(rules->books, g_strdup(root), g_hash_table_ref(book));
    return book;
}

static bool refuse_rule(GHashTable *book, const char *root, const struct vtp_scenario *scenario,
                        GError **error)
{
    struct vtp_spelling spelling = {.word = scenario->rule};
    g_autoptr(GList) ids = g_list_sort(g_hash_table_get_keys(book), (GCompareFunc)g_strcmp0);

    for (const GList *id = ids; id; id = id->next)
        vtp_spelling_offer(&spelling, id->data);

    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return vtp_include_error_at(error, scenario, scenario->rule_line, "rule '%s' is not in %s/%s%s",
                                scenario->rule, root, file_name, hint);
}

bool vtp_rules_explain(struct vtp_rules *rules, const char *root, struct vtp_scenario *scenario,
                       GError **error)
{
    const char *const roots[] = {root, rules->shipped};

    if (!scenario->rule)
        return true;
    for (size_t i = 0; i < G_N_ELEMENTS(roots) && !scenario->rule_text; i++) {
        if (!roots[i])
            continue;
        GHashTable *book = open_book(rules, roots[i], error);
        if (!book)
            return false;
        scenario->rule_text = g_strdup(g_hash_table_lookup(book, scenario->rule));
    }
    return scenario->rule_text || !root ||
           refuse_rule(g_hash_table_lookup(rules->books, root), root, scenario, error);
}
