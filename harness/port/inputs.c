#include "port/inputs.h"

#include "base/error.h"
#include "base/file.h"
#include "port/cache.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

enum {
    DAY = 24 * 60 * 60,
    OUTDATED_PROGRAM_SECONDS = DAY, /* by then no run still needs it */
    UNUSED_SHELF_SECONDS = 30 * DAY
};

struct vtp_inputs {
    char *build_folder;
    struct stat start; /* of that folder, as the build began */
    GHashTable *seen;
    GString *list; /* a path a line */
};

struct vtp_inputs *vtp_inputs_new(const char *build_folder)
{
    struct vtp_inputs *inputs = g_new0(struct vtp_inputs, 1);

    (void)stat(build_folder, &inputs->start);
    inputs->build_folder = g_canonicalize_filename(build_folder, NULL);
    inputs->seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    inputs->list = g_string_new(NULL);
    return inputs;
}

void vtp_inputs_free(struct vtp_inputs *inputs)
{
    g_free(inputs->build_folder);
    g_hash_table_unref(inputs->seen);
    g_string_free(inputs->list, TRUE);
    g_free(inputs);
}

void vtp_inputs_add(struct vtp_inputs *inputs, const char *path)
{
    if (!path || !*path)
        return;

    /* ccache, for one, lists the build's own files by relative paths. */
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    if (!g_str_has_prefix(absolute, inputs->build_folder) &&
        g_hash_table_add(inputs->seen, g_strdup(path)))
        g_string_append_printf(inputs->list, "%s\n", path);
}

void vtp_inputs_add_make_rule(struct vtp_inputs *inputs, const char *path)
{
    g_autofree char *rule = NULL;
    g_autoptr(GString) word = g_string_new(NULL);

    if (!g_file_get_contents(path, &rule, NULL, NULL))
        return;
    for (const char *at = rule; *at; at++) {
        bool is_escaped =
            (at[0] == '\\' && at[1] && strchr(" #", at[1])) || (at[0] == '$' && at[1] == '$');

        if (is_escaped || (!g_ascii_isspace(*at) && !g_str_has_prefix(at, "\\\n"))) {
            at += is_escaped;
            g_string_append_c(word, *at);
        } else {
            vtp_inputs_add(inputs, word->str);
            g_string_truncate(word, 0);
        }
    }
}

/* A line is `path`, `archive(member)`, `(archive)member` or `-lname (path)`. */
void vtp_inputs_add_link_trace(struct vtp_inputs *inputs, const char *trace)
{
    g_auto(GStrv) lines = g_strsplit_set(trace, "\n", -1);

    for (char **line = lines; *line; line++) {
        g_auto(GStrv) parts = g_strsplit_set(*line, "()", -1);

        if (g_file_test(*line, G_FILE_TEST_IS_REGULAR))
            vtp_inputs_add(inputs, *line);
        for (char **part = parts; *part; part++)
            if (g_file_test(*part, G_FILE_TEST_IS_REGULAR))
                vtp_inputs_add(inputs, *part);
    }
}

/* The value of flags[i] if it is this option, attached or as the next word; or NULL. */
static const char *option_value(const GPtrArray *flags, guint i, const char *option)
{
    const char *word = flags->pdata[i];

    if (!word || !g_str_has_prefix(word, option))
        return NULL;
    if (word[strlen(option)])
        return word + strlen(option);
    return i + 1 < flags->len ? flags->pdata[i + 1] : NULL;
}

static void add_libraries_in(struct vtp_inputs *inputs, const GPtrArray *flags, const char *folder)
{
    for (guint i = 0; i < flags->len; i++) {
        const char *name = option_value(flags, i, "-l");

        for (int shared = 0; name && shared < 2; shared++) {
            g_autofree char *path =
                g_strdup_printf("%s/lib%s.%s", folder, name, shared ? "so" : "a");

            vtp_inputs_add(inputs, path);
        }
    }
}

void vtp_inputs_add_flags(struct vtp_inputs *inputs, const GPtrArray *flags)
{
    for (guint i = 0; i < flags->len; i++) {
        const char *headers = option_value(flags, i, "-I");
        const char *libraries = option_value(flags, i, "-L");

        if (headers) {
            g_autofree char *path = g_build_filename(headers, "curses.h", NULL);

            vtp_inputs_add(inputs, path);
        } else if (libraries) {
            add_libraries_in(inputs, flags, libraries);
        } else if (g_file_test(flags->pdata[i], G_FILE_TEST_IS_REGULAR)) {
            vtp_inputs_add(inputs, flags->pdata[i]);
        }
    }
}

/* The status change time also catches a file that was replaced with its old time kept. */
static char *state_folder(const char *shelf, const char *list)
{
    g_auto(GStrv) paths = g_strsplit_set(list, "\n", -1);
    g_autoptr(GString) states = g_string_new(list);

    for (char **path = paths; *path; path++) {
        struct stat status = {0};

        (void)stat(*path, &status);
        g_string_append_printf(states, "%ju %jd %jd.%ld %jd.%ld\n", (uintmax_t)status.st_ino,
                               (intmax_t)status.st_size, (intmax_t)status.st_mtim.tv_sec,
                               status.st_mtim.tv_nsec, (intmax_t)status.st_ctim.tv_sec,
                               status.st_ctim.tv_nsec);
    }

    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, states->str, -1);
    return g_strdup_printf("%s/%.24s", shelf, digest);
}

char *vtp_inputs_find_program(const char *shelf)
{
    g_autofree char *list_path = g_build_filename(shelf, "inputs", NULL);
    g_autofree char *list = NULL;

    if (!g_file_get_contents(list_path, &list, NULL, NULL))
        return NULL;

    g_autofree char *folder = state_folder(shelf, list);
    g_autofree char *program = g_build_filename(folder, "driver", NULL);
    if (!g_file_test(program, G_FILE_TEST_IS_EXECUTABLE))
        return NULL;
    /* Both are in use, which keeps them from being swept away. */
    (void)utimensat(AT_FDCWD, folder, NULL, 0);
    (void)utimensat(AT_FDCWD, shelf, NULL, 0);
    return g_steal_pointer(&program);
}

static void sweep(const char *path, time_t age)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        struct stat status;

        if (lstat(child, &status) == 0 && time(NULL) - status.st_mtime > age)
            vtp_file_remove_tree(child);
    }
}

static bool changed_after(const char *path, const struct stat *mark)
{
    struct stat status;

    if (stat(path, &status) != 0)
        return false;
    if (status.st_ctim.tv_sec != mark->st_ctim.tv_sec)
        return status.st_ctim.tv_sec > mark->st_ctim.tv_sec;
    return status.st_ctim.tv_nsec > mark->st_ctim.tv_nsec;
}

/* If so, the program may hold a file's earlier contents. */
static bool changed_during_build(const struct vtp_inputs *inputs)
{
    GHashTableIter paths;
    void *path;

    for (g_hash_table_iter_init(&paths, inputs->seen); g_hash_table_iter_next(&paths, &path, NULL);)
        if (changed_after(path, &inputs->start))
            return true;
    return false;
}

char *vtp_inputs_keep_program(const struct vtp_inputs *inputs, const char *shelf,
                              const char *program, GError **error)
{
    g_autofree char *shelves = g_path_get_dirname(shelf);
    g_autofree char *list_path = g_build_filename(shelf, "inputs", NULL);
    g_autofree char *state = state_folder(shelf, inputs->list->str);
    g_autofree char *folder = g_strconcat(state, changed_during_build(inputs) ? "-once" : "", NULL);
    g_autofree char *kept = g_build_filename(folder, "driver", NULL);

    sweep(shelves, UNUSED_SHELF_SECONDS);
    sweep(shelf, OUTDATED_PROGRAM_SECONDS);
    if (!vtp_cache_store(list_path, inputs->list->str, inputs->list->len, error))
        return NULL;
    if (g_mkdir_with_parents(folder, S_IRWXU) != 0 || rename(program, kept) != 0) {
        vtp_error_set(error, VTP_CANNOT_RUN, "cannot write %s: %s", kept, g_strerror(errno));
        return NULL;
    }
    return g_steal_pointer(&kept);
}
