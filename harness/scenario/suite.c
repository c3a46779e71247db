#include "scenario/suite.h"

#include "base/error.h"
#include "base/paths.h"
#include "scenario/rules.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

static const char suffix[] = ".vt";

struct loader {
    const struct vtp_suite_selection *selection;
    struct vtp_rules *rules;
    char *current_dir;
    GHashTable *seen; /* the files and folders so far, so that none is taken twice */
    GPtrArray *scenarios;
    size_t file_count;
    GPtrArray *faults; /* of char * */
};

bool vtp_suite_is_scenario_name(const char *path)
{
    const char *dot = strrchr(path, '.');

    return dot && g_ascii_strcasecmp(dot, suffix) == 0;
}

/* Below a rules.txt, the name starts there: so it is the same however the file was reached. */
static char *name_of(const char *path, const char *absolute, const char *root)
{
    const char *start = root ? absolute + strlen(root) : path;

    start += root && *start == '/';
    while (g_str_has_prefix(start, "./"))
        start += 1 + strspn(start + 1, "/");
    return g_strndup(start,
                     strlen(start) - (vtp_suite_is_scenario_name(start) ? strlen(suffix) : 0));
}

/* Matches text, or a run of its parts: "idlok" and "del*" both match "idlok/deleteln". */
static bool glob_matches(const char *glob, const char *text, char separator)
{
    g_autofree char *within = g_strdup_printf("%s%c*", glob, separator);

    while (text) {
        if (fnmatch(glob, text, 0) == 0 || fnmatch(within, text, 0) == 0)
            return true;
        text = strchr(text, separator);
        text = text ? text + 1 : NULL;
    }
    return false;
}

static bool is_selected(const struct vtp_scenario *scenario, const char *const *filters)
{
    if (!filters || !*filters)
        return true;
    for (; *filters; filters++)
        if (glob_matches(*filters, scenario->name, '/') ||
            glob_matches(*filters, scenario->rule, '.'))
            return true;
    return false;
}

/* A fault in a rules.txt comes up for each scenario below it, and is kept once. */
static void add_fault(struct loader *loader, const char *message)
{
    const GPtrArray *faults = loader->faults;

    if (faults->len == 0 || strcmp(faults->pdata[faults->len - 1], message) != 0)
        g_ptr_array_add(loader->faults, g_strdup(message));
}

static void add_system_fault(struct loader *loader, const char *path)
{
    g_ptr_array_add(loader->faults, g_strdup_printf("%s: %s", path, g_strerror(errno)));
}

/* Reports list scenarios by name, so people often give a name in place of a path. */
static void add_missing_operand(struct loader *loader, const char *path)
{
    g_autofree char *file = g_strconcat(path, suffix, NULL);
    g_autofree char *suite = vtp_paths_suite(NULL);
    g_autofree char *topic = suite ? g_build_filename(suite, path, NULL) : NULL;
    g_autofree char *shipped = suite ? g_build_filename(suite, file, NULL) : NULL;
    g_autofree char *hint = NULL;

    if (g_file_test(file, G_FILE_TEST_EXISTS))
        hint = g_strdup_printf("; did you mean '%s'?", file);
    else if (suite && *path &&
             (g_file_test(topic, G_FILE_TEST_IS_DIR) || g_file_test(shipped, G_FILE_TEST_EXISTS)))
        hint = g_strdup_printf("; for that part of the conformance suite, write --filter %s", path);
    g_ptr_array_add(loader->faults,
                    g_strdup_printf("%s: %s%s", path, g_strerror(ENOENT), hint ? hint : ""));
}

static void load_file(struct loader *loader, const char *path)
{
    g_autofree char *absolute = g_canonicalize_filename(path, loader->current_dir);
    g_autofree char *folder = g_path_get_dirname(absolute);
    const char *root = vtp_rules_find_root(loader->rules, folder);
    g_autofree char *name = name_of(path, absolute, root);
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_scenario) scenario =
        vtp_scenario_read(name, path, loader->selection->purpose, &error);

    loader->file_count++;
    /* The last stays as it is, so a single large file is not parsed twice. */
    if (loader->selection->folded && loader->scenarios->len > 0)
        vtp_scenario_fold(loader->scenarios->pdata[loader->scenarios->len - 1]);
    if (!scenario || !vtp_rules_explain(loader->rules, root, scenario, &error))
        add_fault(loader, error->message);
    else if (is_selected(scenario, loader->selection->filters))
        g_ptr_array_add(loader->scenarios, g_steal_pointer(&scenario));
}

static int compare_descending(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)b, *(char *const *)a);
}

/* Pushes the folder's entries so that they come off the stack in order, without hidden ones. */
static void push_entries(struct loader *loader, const char *path, GPtrArray *stack)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    if (!folder) {
        add_system_fault(loader, path);
        return;
    }

    GPtrArray *entries = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; (name = g_dir_read_name(folder));)
        if (*name != '.')
            g_ptr_array_add(entries, g_build_filename(path, name, NULL));
    g_ptr_array_sort(entries, compare_descending);
    g_ptr_array_extend_and_steal(stack, entries);
}

static bool is_new(struct loader *loader, const struct stat *status)
{
    return g_hash_table_add(loader->seen, g_strdup_printf("%jx:%jx", (uintmax_t)status->st_dev,
                                                          (uintmax_t)status->st_ino));
}

static void load_path(struct loader *loader, const char *operand)
{
    g_autoptr(GPtrArray) stack = g_ptr_array_new_with_free_func(g_free);

    g_ptr_array_add(stack, g_strdup(operand));
    for (bool named = true; stack->len > 0; named = false) {
        g_autofree char *path = g_ptr_array_steal_index(stack, stack->len - 1);
        struct stat status;

        if (stat(path, &status) < 0) {
            if (named && errno == ENOENT)
                add_missing_operand(loader, path);
            else if (named || vtp_suite_is_scenario_name(path))
                add_system_fault(loader, path);
        } else if (S_ISDIR(status.st_mode)) {
            if (is_new(loader, &status))
                push_entries(loader, path, stack);
        } else if ((named || (vtp_suite_is_scenario_name(path) && S_ISREG(status.st_mode))) &&
                   is_new(loader, &status)) {
            load_file(loader, path);
        }
    }
}

static bool check_outcome(const struct loader *loader, const char *const *paths, GError **error)
{
    if (loader->faults->len > 0) {
        g_ptr_array_add(loader->faults, NULL);
        g_autofree char *faults = g_strjoinv("\n", (char **)loader->faults->pdata);
        return vtp_error_set(error, VTP_BAD_INPUT, "%s", faults);
    }
    if (loader->file_count == 0) {
        g_autofree char *places = g_strjoinv(", ", (char **)paths);
        return vtp_error_set(error, VTP_BAD_INPUT, "no scenario (*%s) found in %s", suffix, places);
    }
    if (loader->scenarios->len == 0) {
        g_autofree char *filters = g_strjoinv("' or '", (char **)loader->selection->filters);
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "no scenario's name or rule matches '%s'; --list shows them all",
                             filters);
    }
    return true;
}

static void free_scenario(gpointer scenario)
{
    vtp_scenario_free(scenario);
}

GPtrArray *vtp_suite_load(const struct vtp_suite_selection *selection, GError **error)
{
    const bool wants_shipped = !selection->paths || !*selection->paths;
    g_autofree char *shipped = wants_shipped ? vtp_paths_suite(error) : NULL;
    const char *const shipped_paths[] = {shipped, NULL};
    const char *const *paths = wants_shipped ? shipped_paths : selection->paths;
    if (!*paths)
        return NULL;

    g_autoptr(vtp_rules) rules = vtp_rules_new();
    g_autofree char *current_dir = g_get_current_dir();
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) scenarios = g_ptr_array_new_with_free_func(free_scenario);
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);
    struct loader loader = {
        .selection = selection,
        .rules = rules,
        .current_dir = current_dir,
        .seen = seen,
        .scenarios = scenarios,
        .faults = faults,
    };

    for (const char *const *path = paths; *path; path++)
        load_path(&loader, *path);
    return check_outcome(&loader, paths, error) ? g_steal_pointer(&scenarios) : NULL;
}
