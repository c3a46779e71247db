#include "scenario/update.h"

#include "base/error.h"
#include "base/limit.h"
#include "result/jobs.h"

#include <string.h>

struct change {
    int keyword_line;
    int old_lines;
    int new_lines;
    char *text;
};

static void clear_change(gpointer change)
{
    g_free(((struct change *)change)->text);
}

GArray *vtp_update_new(void)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(struct change));

    g_array_set_clear_func(changes, clear_change);
    return changes;
}

/* That of the old block, or one level below the keyword. */
static char *block_indent(const struct vtp_text_file *file, const struct vtp_step *step)
{
    const int old_lines = step->expectation.block_lines;
    const char *model = file->lines[step->line - 1 + old_lines];
    const int length = (int)strspn(model, " \t");

    return g_strdup_printf("%.*s%s", length, model, old_lines ? "" : *model == '\t' ? "\t" : "  ");
}

void vtp_update_add(GArray *changes, const struct vtp_scenario *scenario,
                    const struct vtp_step *step, const struct vtp_snapshot *old,
                    const struct vtp_screen *actual)
{
    g_autofree char *indent = block_indent(scenario->file, step);
    GString *text = g_string_new(NULL);
    struct change change = {step->line, .old_lines = step->expectation.block_lines};

    vtp_snapshot_print_update(text, old, actual, indent);
    for (size_t i = 0; i < text->len; i++)
        change.new_lines += text->str[i] == '\n';
    change.text = g_string_free(text, FALSE);
    g_array_append_val(changes, change);
}

static bool same_lines(const struct vtp_text_file *a, const struct vtp_text_file *b)
{
    for (int i = 0; i < a->line_count && i < b->line_count; i++)
        if (strcmp(a->lines[i], b->lines[i]) != 0)
            return false;
    return a->line_count == b->line_count;
}

/* A file that could not be read again is not written. */
static bool check_size(const struct vtp_text_file *file, GError **error)
{
    size_t size = 0;

    for (int i = 0; i < file->line_count; i++)
        size += strlen(file->lines[i]) + strlen("\r\n");
    return size <= VTP_LIMIT_FILE_BYTES ||
           vtp_error_set(error, VTP_BAD_INPUT,
                         "%s: its screens would pass the limit of %d MiB on a file; split it",
                         file->path, VTP_LIMIT_FILE_BYTES / (1024 * 1024));
}

static int moved_line(const GArray *changes, int line)
{
    int moved = line;

    for (guint i = 0; i < changes->len; i++) {
        const struct change *change = &g_array_index(changes, struct change, i);
        if (change->keyword_line < line)
            moved += change->new_lines - change->old_lines;
    }
    return moved;
}

bool vtp_update_save(const GArray *changes, const struct vtp_scenario *scenario,
                     struct vtp_result *result, GError **error)
{
    if (changes->len == 0)
        return true;
    /* Writing is not a step, and a slow disk is no reason to be ended. */
    vtp_jobs_step(0, 0);

    g_autoptr(vtp_text_file) file = vtp_text_file_read(scenario->file->path, error);
    if (!file)
        return false;
    if (!same_lines(file, scenario->file))
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "%s changed while it ran, and was not updated; run --update again",
                             file->path);
    for (guint i = changes->len; i-- > 0;) {
        const struct change *change = &g_array_index(changes, struct change, i);
        vtp_text_file_splice(file, change->keyword_line, change->old_lines, change->text);
    }
    if (!check_size(file, error) || !vtp_text_file_save(file, error))
        return false;

    result->updated = (int)changes->len;
    for (guint i = 0; i < result->findings->len; i++) {
        struct vtp_finding *finding = result->findings->pdata[i];
        finding->line = moved_line(changes, finding->line);
    }
    for (guint i = 0; i < result->frames->len; i++) {
        struct vtp_frame *frame = result->frames->pdata[i];
        frame->line = moved_line(changes, frame->line);
    }
    return true;
}
