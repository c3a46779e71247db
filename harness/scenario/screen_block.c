#include "scenario/screen_block.h"

#include "base/limit.h"
#include "base/text.h"
#include "scenario/include.h"
#include "snapshot/mask.h"

struct vtp_snapshot *vtp_screen_block_snapshot(const struct vtp_step *step,
                                               const struct vtp_scenario *scenario, GError **error)
{
    const struct vtp_expectation *screen = &step->expectation;
    const struct vtp_origin origin = vtp_include_origin(scenario, step->line);

    return vtp_snapshot_parse_form(screen->form, scenario->file->lines + step->line,
                                   screen->block_lines, origin.path, origin.line + 1,
                                   screen->block_cols, error);
}

/* The block's last line. Comments and blank lines are in it only if more of it follows them. */
static int find_block_end(const struct vtp_text_file *file, int keyword_line)
{
    int end = keyword_line;
    bool has_cursor = false;

    for (int line = keyword_line + 1; line <= file->line_count; line++) {
        struct vtp_line_reader reader;

        vtp_line_reader_start(&reader, file->lines[line - 1]);
        if (vtp_line_reader_at_end(&reader))
            continue;
        if (!vtp_snapshot_owns_line(reader.rest) || vtp_script_is_statement(reader.rest))
            break;
        if (vtp_line_reader_take(&reader, "cursor")) {
            if (has_cursor)
                break;
            has_cursor = true;
        }
        end = line;
    }
    return end;
}

/* For a block with no rows. If it has rows, the snapshot's parser checks its masks. */
static bool check_masks(const struct vtp_scenario *scenario, struct vtp_size size,
                        const struct vtp_step *step, const GPtrArray *masks, GError **error)
{
    const struct vtp_snapshot_form form = step->expectation.form;

    if (form.scrollback)
        size.rows = VTP_LIMIT_ROWS;
    for (guint i = 0; i < masks->len; i++) {
        const struct vtp_mask *mask = masks->pdata[i];
        const struct vtp_rect area = mask->area;

        if (form.row_count && !mask->pattern &&
            (area.top < form.first_row || area.bottom >= form.first_row + form.row_count))
            return vtp_include_error_at(error, scenario, step->line,
                                        "a mask reaches out of this block's rows");
        if (area.bottom >= size.rows || area.right >= size.cols)
            return vtp_include_error_at(error, scenario, step->line,
                                        "a mask reaches %d,%d, but the screen's last cell is %d,%d",
                                        area.bottom, area.right, size.rows - 1, size.cols - 1);
    }
    return true;
}

static bool check_block(const struct vtp_scenario *scenario, struct vtp_size size,
                        const struct vtp_step *step, GError **error)
{
    g_autoptr(vtp_snapshot) snapshot = vtp_screen_block_snapshot(step, scenario, error);

    if (!snapshot)
        return false;
    if (!snapshot->screen)
        return check_masks(scenario, size, step, snapshot->masks, error);
    return snapshot->screen->rows == size.rows || snapshot->form.row_count ||
           (snapshot->form.scrollback && snapshot->screen->rows > size.rows) ||
           vtp_include_error_at(
               error, scenario, step->line,
               "the screen has %d row%s, but the terminal has %d; correct the rows or "
               "the size, or run --update",
               snapshot->screen->rows, vtp_text_plural((size_t)snapshot->screen->rows), size.rows);
}

/* If a well-formed block has both another width and another height, points at the `size` line. */
static void suggest_size(const struct vtp_scenario *scenario, struct vtp_size size,
                         struct vtp_step step, GError **error)
{
    step.expectation.block_cols = VTP_SNAPSHOT_ANY_WIDTH;
    g_autoptr(vtp_snapshot) snapshot = vtp_screen_block_snapshot(&step, scenario, NULL);
    const struct vtp_screen *screen = snapshot ? snapshot->screen : NULL;
    if (!screen || screen->cols == size.cols || screen->rows == size.rows)
        return;
    g_clear_error(error);
    vtp_include_error_at(
        error, scenario, step.line,
        "the screen is %dx%d, but the terminal is %dx%d; write 'size %dx%d', or run --update",
        screen->cols, screen->rows, size.cols, size.rows, screen->cols, screen->rows);
}

bool vtp_screen_block_parse(struct vtp_step *step, const struct vtp_scenario *scenario,
                            struct vtp_size size, GError **error)
{
    const struct vtp_snapshot_form form = step->expectation.form;
    const bool may_update = scenario->purpose == VTP_SCENARIO_TO_UPDATE &&
                            !vtp_include_origin(scenario, step->line).is_included;

    step->expectation.form.clusters = scenario->features.graphemes == VTP_GRAPHEMES_ON;
    step->expectation.block_lines = find_block_end(scenario->file, step->line) - step->line;
    step->expectation.block_cols = size.cols;
    if (may_update && !check_block(scenario, size, step, NULL))
        step->expectation.block_cols = VTP_SNAPSHOT_MASKS_ONLY;
    if (check_block(scenario, size, step, error))
        return true;
    if (!may_update && !form.row_count && !form.scrollback)
        suggest_size(scenario, size, *step, error);
    return false;
}
