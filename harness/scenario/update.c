#include "scenario/update.h"

#include "base/error.h"
#include "base/limit.h"
#include "result/jobs.h"
#include "scenario/include.h"
#include "snapshot/diff.h"

#include <string.h>

enum {
    MOST_DIFF_BYTES = 1024 * 1024,
};

struct vtp_update {
    GArray *edits;  /* of struct vtp_text_edit, whose `first` is also the keyword's line number */
    GArray *growth; /* of int: for each edit, the lines gained up to and with it */
    GStringChunk *texts;
    size_t size;   /* of the texts */
    GString *diff; /* for the result */
    char *remark;
};

struct vtp_update *vtp_update_new(void)
{
    struct vtp_update *update = g_new(struct vtp_update, 1);

    *update = (struct vtp_update){
        .edits = g_array_new(FALSE, FALSE, sizeof(struct vtp_text_edit)),
        .growth = g_array_new(FALSE, FALSE, sizeof(int)),
        .texts = g_string_chunk_new(VTP_LIMIT_LINE_BYTES),
        .diff = g_string_new(NULL),
    };
    return update;
}

void vtp_update_free(struct vtp_update *update)
{
    g_array_unref(update->edits);
    g_array_unref(update->growth);
    g_string_chunk_free(update->texts);
    g_string_free(update->diff, TRUE);
    g_free(update->remark);
    g_free(update);
}

bool vtp_update_is_too_large(const struct vtp_update *update)
{
    return update->size > VTP_LIMIT_FILE_BYTES;
}

/* The lines gained by the first count edits. */
static int growth_by(const struct vtp_update *update, guint count)
{
    return count ? g_array_index(update->growth, int, count - 1) : 0;
}

/* The indent of the old block or, if there is none, one level more than the keyword has. */
static char *block_indent(const struct vtp_text_file *file, const struct vtp_step *step)
{
    const int old_lines = step->expectation.block_lines;
    const char *model = file->lines[step->line - 1 + old_lines];
    const int length = (int)strspn(model, " \t");

    return g_strdup_printf("%.*s%s", length, model, old_lines ? "" : *model == '\t' ? "\t" : "  ");
}

static void add_diff(GString *diff, int line, const struct vtp_snapshot *old,
                     const struct vtp_screen *actual)
{
    if (diff->len > MOST_DIFF_BYTES)
        return;
    g_string_append_printf(diff, "line %d:\n", line);
    vtp_diff_print_update(diff, old, actual);
    if (diff->len > MOST_DIFF_BYTES)
        g_string_append(diff, "any later changes are not shown\n");
}

void vtp_update_add(struct vtp_update *update, const struct vtp_scenario *scenario,
                    const struct vtp_step *step, const struct vtp_snapshot *old,
                    const struct vtp_screen *actual)
{
    g_autofree char *indent = block_indent(scenario->file, step);
    g_autoptr(GString) text = g_string_new(NULL);
    struct vtp_text_edit edit = {.first = vtp_include_origin(scenario, step->line).line,
                                 .count = step->expectation.block_lines};
    int growth = growth_by(update, update->growth->len) - edit.count;

    add_diff(update->diff, edit.first + growth_by(update, update->growth->len), old, actual);
    vtp_snapshot_print_update(text, old, actual, indent);
    for (size_t i = 0; i < text->len; i++)
        growth += text->str[i] == '\n';
    edit.text = g_string_chunk_insert(update->texts, text->str);
    update->size += text->len;
    g_array_append_val(update->edits, edit);
    g_array_append_val(update->growth, growth);
}

void vtp_update_set_remark(struct vtp_update *update, char *remark)
{
    g_free(update->remark);
    update->remark = remark;
}

static bool same_lines(const struct vtp_text_file *a, const struct vtp_text_file *b)
{
    for (int i = 0; i < a->line_count && i < b->line_count; i++)
        if (strcmp(a->lines[i], b->lines[i]) != 0)
            return false;
    return a->line_count == b->line_count;
}

static int moved_line(const struct vtp_update *update, int line)
{
    guint above = 0;

    for (guint end = update->edits->len; above < end;) {
        const guint middle = above + (end - above) / 2;

        if (g_array_index(update->edits, struct vtp_text_edit, middle).first < line)
            above = middle + 1;
        else
            end = middle;
    }
    return line + growth_by(update, above);
}

bool vtp_update_save(const struct vtp_update *update, const struct vtp_scenario *scenario,
                     struct vtp_result *result, GError **error)
{
    const GArray *edits = update->edits;

    if (edits->len == 0)
        return true;
    if (vtp_update_is_too_large(update))
        return vtp_text_file_refuse_size(scenario->file->path, error);
    /* Writing is not a step, and a slow disk is no reason to be ended. */
    vtp_jobs_step(0, 0);

    g_autoptr(vtp_text_file) file = vtp_text_file_read(scenario->file->path, error);
    if (!file)
        return false;
    if (!same_lines(file, vtp_include_own_file(scenario)))
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "%s changed while it ran, and was not updated; run --update again",
                             file->path);
    vtp_text_file_edit(file, &g_array_index(edits, struct vtp_text_edit, 0), edits->len);
    if (!vtp_text_file_save(file, error))
        return false;

    result->updated = (int)edits->len;
    result->update_diff = g_strchomp(g_strconcat(update->diff->str, update->remark, NULL));
    for (guint i = 0; i < result->findings->len; i++) {
        struct vtp_finding *finding = result->findings->pdata[i];
        finding->line = moved_line(update, finding->line);
    }
    for (guint i = 0; i < result->frames->len; i++) {
        struct vtp_frame *frame = result->frames->pdata[i];
        frame->line = moved_line(update, frame->line);
    }
    return true;
}
