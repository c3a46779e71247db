#include "probe/tic.h"

#include "base/error.h"
#include "base/limit.h"
#include "port/build_tool.h"

#include <stdlib.h>
#include <string.h>

static void free_warning(void *pointer)
{
    struct vtp_tic_warning *warning = pointer;
    g_free(warning->entry);
    g_free(warning->capability);
    g_free(warning->text);
    g_free(warning);
}

/* tic would keep these in a string, and the entry would be wrong in a way that nobody can see. */
static bool check_typography(const struct vtp_text_file *file, GError **error)
{
    static const char *const lookalikes[][2] = {
        {"\u00a0", "a no-break space"}, {"‘", "a curly quote"}, {"’", "a curly quote"},
        {"“", "a curly quote"},         {"”", "a curly quote"},
    };
    for (int i = 0; i < file->line_count; i++) {
        const char *line = file->lines[i];
        /* Comments and descriptions are prose. */
        if (*line == '#' || (g_ascii_isgraph(*line) && !(line = strchr(line, ','))))
            continue;
        for (size_t k = 0; k < G_N_ELEMENTS(lookalikes); k++) {
            if (strstr(line, lookalikes[k][0]))
                return vtp_error_at(error, file->path, i + 1, "%s in a capability; use plain ASCII",
                                    lookalikes[k][1]);
        }
    }
    return true;
}

/* tic reads only ASCII with LF, so it gets a copy. The lines keep their numbers. */
static bool write_copy(const struct vtp_text_file *file, const char *path, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < file->line_count; i++)
        g_string_append_c(g_string_append(text, file->lines[i]), '\n');
    return g_file_set_contents_full(path, text->str, (gssize)text->len, G_FILE_SET_CONTENTS_NONE,
                                    0600, error);
}

static char *group_or_null(const GMatchInfo *match, int number)
{
    char *text = g_match_info_fetch(match, number);
    if (text && !*text)
        g_clear_pointer(&text, g_free);
    return text;
}

/* "PATH", line 2, col 18, terminal 'a': wrong type used for string capability 'cup' */
static void read_messages(struct vtp_tic *source, const char *output)
{
    g_autoptr(GRegex) form = g_regex_new(
        "^(?:\".*\", line (\\d+)(?:, col \\d+)?(?:, terminal '([^']*)')?: )?"
        "((?:(?:wrong type used for \\w+ capability '|expected \\w+-type for )([^',]+))?.*)$",
        G_REGEX_RAW, 0, NULL);
    g_auto(GStrv) lines = g_strsplit(output, "\n", -1);
    for (char **line = lines; *line; line++) {
        g_autoptr(GMatchInfo) match = NULL;
        if (!**line || strstr(*line, "older tic versions") ||
            !g_regex_match(form, *line, 0, &match))
            continue;
        g_autofree char *number = g_match_info_fetch(match, 1);
        struct vtp_tic_warning *warning = g_new(struct vtp_tic_warning, 1);
        *warning = (struct vtp_tic_warning){
            .line = (int)strtol(number, NULL, 10),
            .entry = group_or_null(match, 2),
            .text = g_match_info_fetch(match, 3),
            .capability = group_or_null(match, 4),
        };
        g_ptr_array_add(source->warnings, warning);
    }
}

static void set_error_with_warnings(const struct vtp_tic *source, const char *why, GError **error)
{
    enum {
        MOST_MESSAGES = 20,
    };
    g_autoptr(GString) text = g_string_new(NULL);
    const guint count = source->warnings->len;
    for (guint i = count - MIN(count, MOST_MESSAGES); i < count; i++) {
        const struct vtp_tic_warning *warning = source->warnings->pdata[i];
        g_string_append_printf(text, "\n%s:%d: %s", source->path, MAX(warning->line, 1),
                               warning->text);
    }
    vtp_error_set(error, VTP_BAD_INPUT, "%s %s%s", source->path, why, text->str);
}

static bool run_tic(struct vtp_tic *source, const char *copy, const char *folder, GError **error)
{
    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    g_auto(vtp_build_tool_result) run = {0};
    vtp_build_tool_add(command, "tic", "-x", "-o", folder, copy, NULL);
    if (!vtp_build_tool_run_within(command, folder, VTP_LIMIT_STEP_SECONDS_DEFAULT, &run, error)) {
        g_prefix_error(error, "%s is a source, which needs ncurses' tic: ", source->path);
        return false;
    }
    read_messages(source, run.err);
    if (!run.succeeded)
        set_error_with_warnings(source, "does not compile; tic says:", error);
    return run.succeeded;
}

struct vtp_tic *vtp_tic_compile(const struct vtp_text_file *file, const char *folder,
                                GError **error)
{
    struct vtp_source_index *index =
        check_typography(file, error) ? vtp_source_index_new(file, error) : NULL;
    if (!index)
        return NULL;
    struct vtp_tic *source = g_new(struct vtp_tic, 1);
    *source = (struct vtp_tic){
        .path = g_strdup(file->path),
        .index = index,
        .warnings = g_ptr_array_new_with_free_func(free_warning),
    };
    g_autofree char *copy = g_build_filename(folder, "source.ti", NULL);
    if (!write_copy(file, copy, error) || !run_tic(source, copy, folder, error))
        g_clear_pointer(&source, vtp_tic_free);
    return source;
}

void vtp_tic_refuse_empty(const struct vtp_tic *source, GError **error)
{
    set_error_with_warnings(
        source, "holds no terminfo entry; one starts in the first column, as 'name|description,'",
        error);
}

void vtp_tic_free(struct vtp_tic *source)
{
    g_free(source->path);
    vtp_source_index_free(source->index);
    g_ptr_array_unref(source->warnings);
    g_free(source);
}
