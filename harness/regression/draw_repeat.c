#include "regression/draw_repeat.h"

#include "regression/draw_call.h"

#include <string.h>

/* NULL unless the line is a call that can be made once more, wherever that is. */
static const struct vtp_line *repeatable_line(const struct vtp_author *author, int index)
{
    const struct vtp_line *line = vtp_listing_line(author->listing, (guint)index);
    const struct vtp_row *row = line->risk ? vtp_builds_row(author->builds, line->risk) : NULL;

    return row && vtp_draw_call_fits(author, row) &&
                   !(row->traits & (VTP_READS | VTP_CREATES | VTP_DELETES | VTP_RESIZES))
               ? line
               : NULL;
}

static void repeat_line(struct vtp_author *author, int times)
{
    for (int tries = 0; tries < 8; tries++) {
        const struct vtp_line *line = repeatable_line(
            author, vtp_author_between(author, 0, (int)author->listing->lines->len - 1));

        if (!line)
            continue;
        for (const struct vtp_line copy = *line; times > 0; times--)
            g_array_append_val(author->listing->lines, copy);
        return;
    }
}

void vtp_draw_repeat_once(struct vtp_author *author)
{
    repeat_line(author, 1);
}

void vtp_draw_repeat_calls(struct vtp_author *author, const struct vtp_row *row, int most)
{
    const int count = (int)author->listing->lines->len;

    for (int i = 0; i < count && most > 0; i++) {
        const struct vtp_line *line = repeatable_line(author, i);

        if (line && strcmp(line->risk, row->name) == 0) {
            const struct vtp_line copy = *line;

            g_array_append_val(author->listing->lines, copy);
            most--;
        }
    }
}

void vtp_draw_repeat_often(struct vtp_author *author)
{
    repeat_line(author, vtp_author_chance(author, 85) ? 2 : 40);
}
