#include "scenario/include.h"

#include "base/error.h"
#include "base/limit.h"
#include "language/script.h"
#include "scenario/line_reader.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MOST_INCLUDES = 1000,
};

struct vtp_includes {
    struct vtp_text_file *own_file;
    GPtrArray *paths; /* of char *, one for each time that a file was included */
    GArray *origins;  /* of struct vtp_origin, one for each line */
};

/* A file whose lines are being copied. */
struct open_file {
    struct vtp_text_file *file; /* owned, except for the scenario's own */
    const char *path;
    struct stat status;
    int line; /* the last that was copied */
};

struct expansion {
    struct vtp_includes *includes;
    GArray *stack; /* of struct open_file; the scenario's own is the first */
    GString *text;
};

static bool take_keyword(struct vtp_line_reader *reader, const char *line)
{
    vtp_line_reader_start(reader, line);
    return vtp_line_reader_take(reader, "include") && !vtp_script_is_statement(line);
}

bool vtp_include_is_line(const char *line)
{
    struct vtp_line_reader reader;

    return take_keyword(&reader, line);
}

static char *resolve(const char *file, const char *path)
{
    g_autofree char *folder = g_path_get_dirname(file);

    return g_path_is_absolute(path) || g_str_equal(folder, ".")
               ? g_strdup(path)
               : g_build_filename(folder, path, NULL);
}

static struct open_file *innermost(const struct expansion *expansion)
{
    return &g_array_index(expansion->stack, struct open_file, expansion->stack->len - 1);
}

static void copy_line(struct expansion *expansion)
{
    const struct open_file *from = innermost(expansion);
    const struct vtp_origin origin = {
        .path = from->path,
        .line = from->line,
        .is_included = expansion->stack->len > 1,
        .own_line = g_array_index(expansion->stack, struct open_file, 0).line,
    };

    g_string_append_c(g_string_append(expansion->text, from->file->lines[from->line - 1]), '\n');
    g_array_append_val(expansion->includes->origins, origin);
}

static bool check_includable(const struct expansion *expansion, const char *path,
                             struct stat *status, GError **error)
{
    if (stat(path, status) < 0)
        return vtp_error_set(error, VTP_BAD_INPUT, "cannot include %s: %s", path,
                             g_strerror(errno));
    if (!S_ISREG(status->st_mode))
        return vtp_error_set(error, VTP_BAD_INPUT, "cannot include %s: it is not a regular file",
                             path);
    for (guint i = 0; i < expansion->stack->len; i++) {
        const struct open_file *outer = &g_array_index(expansion->stack, struct open_file, i);

        if (outer->status.st_dev == status->st_dev && outer->status.st_ino == status->st_ino)
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "%s would include itself; take this line away", outer->path);
    }
    return (expansion->includes->paths->len < MOST_INCLUDES &&
            expansion->text->len + (size_t)status->st_size <= VTP_LIMIT_FILE_BYTES) ||
           vtp_error_set(error, VTP_BAD_INPUT,
                         "the scenario passes the limit of %d includes, or of %d MiB in all",
                         MOST_INCLUDES, VTP_LIMIT_FILE_BYTES >> 20);
}

/* reader stands after the keyword. */
static bool open_included(struct expansion *expansion, struct vtp_line_reader *reader,
                          GError **error)
{
    const struct open_file *outer = innermost(expansion);
    g_autoptr(GError) cause = NULL;
    g_autofree char *written = vtp_line_reader_need_path(reader, &cause);
    g_autofree char *path = written ? resolve(outer->path, written) : NULL;
    struct open_file inner = {0};

    if (!path || !vtp_line_reader_need_end(reader, &cause) ||
        !check_includable(expansion, path, &inner.status, &cause))
        return vtp_error_at(error, outer->path, outer->line, "%s", cause->message);
    inner.file = vtp_text_file_read(path, error);
    if (!inner.file)
        return false;
    inner.path = path;
    g_ptr_array_add(expansion->includes->paths, g_steal_pointer(&path));
    g_array_append_val(expansion->stack, inner);
    return true;
}

static void close_included(struct expansion *expansion)
{
    vtp_text_file_free(innermost(expansion)->file);
    g_array_set_size(expansion->stack, expansion->stack->len - 1);
}

static bool copy_lines(struct expansion *expansion, GError **error)
{
    for (;;) {
        struct open_file *from = innermost(expansion);
        struct vtp_line_reader reader;

        if (from->line < from->file->line_count) {
            from->line++;
            copy_line(expansion);
            if (take_keyword(&reader, from->file->lines[from->line - 1]) &&
                !open_included(expansion, &reader, error))
                return false;
        } else if (expansion->stack->len > 1) {
            close_included(expansion);
            copy_line(expansion);
        } else {
            return true;
        }
    }
}

static bool has_include(const struct vtp_text_file *file)
{
    for (int i = 0; i < file->line_count; i++)
        if (vtp_include_is_line(file->lines[i]))
            return true;
    return false;
}

bool vtp_include_expand(struct vtp_scenario *scenario, GError **error)
{
    if (!has_include(scenario->file))
        return true;

    struct open_file own = {.file = scenario->file, .path = scenario->file->path};
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(struct open_file));
    g_autoptr(GString) text = g_string_new(NULL);
    scenario->includes = g_new(struct vtp_includes, 1);
    *scenario->includes = (struct vtp_includes){
        .own_file = g_steal_pointer(&scenario->file),
        .paths = g_ptr_array_new_with_free_func(g_free),
        .origins = g_array_new(FALSE, FALSE, sizeof(struct vtp_origin)),
    };
    /* Text that came from memory has no file, and so cannot be included. */
    (void)stat(own.path, &own.status);
    g_array_append_val(stack, own);

    struct expansion expansion = {scenario->includes, stack, text};
    if (copy_lines(&expansion, error))
        scenario->file = vtp_text_file_decode(own.path, text->str, text->len, error);
    while (stack->len > 1)
        close_included(&expansion);
    return scenario->file != NULL;
}

void vtp_include_free(struct vtp_includes *includes)
{
    if (!includes)
        return;
    vtp_text_file_free(includes->own_file);
    g_ptr_array_unref(includes->paths);
    g_array_unref(includes->origins);
    g_free(includes);
}

const struct vtp_text_file *vtp_include_own_file(const struct vtp_scenario *scenario)
{
    return scenario->includes ? scenario->includes->own_file : scenario->file;
}

void vtp_include_list(const struct vtp_scenario *scenario, GPtrArray *paths)
{
    for (guint i = 0; scenario->includes && i < scenario->includes->paths->len; i++)
        g_ptr_array_add(paths, g_strdup(scenario->includes->paths->pdata[i]));
}

struct vtp_origin vtp_include_origin(const struct vtp_scenario *scenario, int line)
{
    if (scenario->includes && line > 0)
        return g_array_index(scenario->includes->origins, struct vtp_origin, line - 1);
    return (struct vtp_origin){.path = scenario->file->path, .line = line, .own_line = line};
}

char *vtp_include_name_origin(struct vtp_origin origin)
{
    return origin.is_included ? g_strdup_printf("line %d of %s", origin.line, origin.path)
                              : g_strdup_printf("line %d", origin.line);
}

char *vtp_include_name_line(const struct vtp_scenario *scenario, int line)
{
    return vtp_include_name_origin(vtp_include_origin(scenario, line));
}

char *vtp_include_resolve(const struct vtp_scenario *scenario, int line, const char *path)
{
    return resolve(vtp_include_origin(scenario, line).path, path);
}

bool vtp_include_error_at(GError **error, const struct vtp_scenario *scenario, int line,
                          const char *format, ...)
{
    const struct vtp_origin origin = vtp_include_origin(scenario, line);
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return vtp_error_at(error, origin.path, origin.line, "%s", message);
}

void vtp_include_place_finding(const struct vtp_scenario *scenario, int line,
                               struct vtp_finding *finding)
{
    if (line < 1 || line > scenario->file->line_count)
        return;

    const struct vtp_origin origin = vtp_include_origin(scenario, line);
    finding->line = origin.own_line;
    finding->source = g_strstrip(g_strdup(scenario->file->lines[line - 1]));
    if (origin.is_included) {
        finding->included_file = g_strdup(origin.path);
        finding->included_line = origin.line;
        vtp_result_add_detail(finding, "included", "by %s:%d", scenario->file->path,
                              origin.own_line);
    }
}
