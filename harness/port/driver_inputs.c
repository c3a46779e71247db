#include "port/driver_inputs.h"

#include "platform/host.h"
#include "port/build_tool.h"

#include <string.h>
#include <sys/stat.h>

struct vtp_driver_inputs {
    char *build_folder;
    struct stat start; /* of that folder, as the build began */
    GHashTable *seen;
    GString *list; /* a path a line */
};

struct vtp_driver_inputs *vtp_driver_inputs_new(const char *build_folder)
{
    struct vtp_driver_inputs *inputs = g_new0(struct vtp_driver_inputs, 1);

    (void)stat(build_folder, &inputs->start);
    inputs->build_folder = g_canonicalize_filename(build_folder, NULL);
    inputs->seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    inputs->list = g_string_new(NULL);
    return inputs;
}

void vtp_driver_inputs_free(struct vtp_driver_inputs *inputs)
{
    g_free(inputs->build_folder);
    g_hash_table_unref(inputs->seen);
    g_string_free(inputs->list, TRUE);
    g_free(inputs);
}

void vtp_driver_inputs_add(struct vtp_driver_inputs *inputs, const char *path)
{
    if (!path || !*path)
        return;

    /* ccache, for one, lists the build's own files by relative paths. */
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    if (!g_str_has_prefix(absolute, inputs->build_folder) &&
        g_hash_table_add(inputs->seen, g_strdup(path)))
        g_string_append_printf(inputs->list, "%s\n", path);
}

void vtp_driver_inputs_add_make_rule(struct vtp_driver_inputs *inputs, const char *path)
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
            vtp_driver_inputs_add(inputs, word->str);
            g_string_truncate(word, 0);
        }
    }
}

/* A line is `path`, `archive(member)`, `(archive)member` or `-lname (path)`. */
void vtp_driver_inputs_add_link_trace(struct vtp_driver_inputs *inputs, const char *trace)
{
    g_auto(GStrv) lines = g_strsplit_set(trace, "\n", -1);

    for (char **line = lines; *line; line++) {
        g_auto(GStrv) parts = g_strsplit_set(*line, "()", -1);

        if (g_file_test(*line, G_FILE_TEST_IS_REGULAR))
            vtp_driver_inputs_add(inputs, *line);
        for (char **part = parts; *part; part++)
            if (g_file_test(*part, G_FILE_TEST_IS_REGULAR))
                vtp_driver_inputs_add(inputs, *part);
    }
}

static void add_libraries_in(struct vtp_driver_inputs *inputs, const GPtrArray *flags,
                             const char *folder)
{
    for (guint i = 0; i < flags->len; i++) {
        const char *name = vtp_build_tool_option_value(flags, i, "-l");

        for (int shared = 0; name && shared < 2; shared++) {
            g_autofree char *path =
                g_strdup_printf("%s/lib%s.%s", folder, name, shared ? "so" : "a");

            vtp_driver_inputs_add(inputs, path);
        }
    }
}

void vtp_driver_inputs_add_flags(struct vtp_driver_inputs *inputs, const GPtrArray *flags)
{
    for (guint i = 0; i < flags->len; i++) {
        const char *headers = vtp_build_tool_option_value(flags, i, "-I");
        const char *libraries = vtp_build_tool_option_value(flags, i, "-L");

        if (headers) {
            g_autofree char *path = g_build_filename(headers, "curses.h", NULL);

            vtp_driver_inputs_add(inputs, path);
        } else if (libraries) {
            add_libraries_in(inputs, flags, libraries);
        } else if (g_file_test(flags->pdata[i], G_FILE_TEST_IS_REGULAR)) {
            vtp_driver_inputs_add(inputs, flags->pdata[i]);
        }
    }
}

const char *vtp_driver_inputs_list(const struct vtp_driver_inputs *inputs)
{
    return inputs->list->str;
}

static bool changed_after(const char *path, const struct stat *mark)
{
    struct stat status;

    if (stat(path, &status) != 0)
        return false;

    const struct timespec changed = vtp_host_change_time(&status);
    const struct timespec marked = vtp_host_change_time(mark);
    return changed.tv_sec != marked.tv_sec ? changed.tv_sec > marked.tv_sec
                                           : changed.tv_nsec > marked.tv_nsec;
}

bool vtp_driver_inputs_changed_during_build(const struct vtp_driver_inputs *inputs)
{
    GHashTableIter paths;
    void *path;

    for (g_hash_table_iter_init(&paths, inputs->seen); g_hash_table_iter_next(&paths, &path, NULL);)
        if (changed_after(path, &inputs->start))
            return true;
    return false;
}
