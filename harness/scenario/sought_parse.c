#include "scenario/sought_parse.h"

#include "base/error.h"

#include <string.h>

static bool parse_qualifier(struct vtp_sought *sought, struct vtp_line_reader *reader,
                            struct vtp_size size, GError **error)
{
    if (!sought->row_count && vtp_line_reader_take_plural(reader, "rows"))
        return vtp_line_reader_need_rows(reader, size, &sought->first_row, &sought->row_count,
                                         error);
    if (!sought->link && vtp_line_reader_take(reader, "link"))
        return vtp_line_reader_need_pattern(reader, VTP_PATTERN_IN_LINE, &sought->link, error);

    const struct vtp_line_reader before = *reader;
    g_autofree char *word = vtp_line_reader_take_name(reader, "=#-_:/,~");
    g_autoptr(GError) cause = NULL;
    if (word && vtp_sought_add_style(sought, word, &cause))
        return true;
    if (sought->pattern->regex && g_strcmp0(word, "i") == 0)
        return vtp_error_set(error, VTP_BAD_INPUT, "to ignore case, start the pattern with (?i)");
    if (sought->pattern->regex && word && strchr(word, '/') && !strchr(word, '='))
        return vtp_error_set(error, VTP_BAD_INPUT, "a '/' within a pattern is written \\/");
    if (!word || !(strchr(word, '=') || strstr(cause->message, "did you mean")))
        return vtp_line_reader_fail(&before, "a style such as bold or fg=red", error);
    g_propagate_error(error, g_steal_pointer(&cause));
    return false;
}

bool vtp_sought_parse(struct vtp_sought *sought, struct vtp_line_reader *reader,
                      struct vtp_size size, GError **error)
{
    if (!vtp_line_reader_need_pattern(reader, VTP_PATTERN_IN_LINE, &sought->pattern, error) ||
        !vtp_pattern_check_needs_text(sought->pattern, error))
        return false;
    while (!vtp_line_reader_at_end(reader))
        if (!parse_qualifier(sought, reader, size, error))
            return false;
    return true;
}
