#include "program/printed_text.h"

#include <string.h>

static bool count_match(const struct vtp_pattern_match *match G_GNUC_UNUSED, void *count)
{
    ++*(int *)count;
    return false;
}

static int count_printed(const struct vtp_terminal *terminal, const char *line, bool only_new)
{
    g_autoptr(vtp_pattern) pattern = vtp_pattern_of_text(line, strlen(line));
    int count = 0;
    struct vtp_printed_search search = {
        .pattern = pattern, .only_new = only_new, .accept = count_match, .context = &count};

    vtp_printed_search(terminal, &search);
    return count;
}

/* A line that stands there more often than it was entered has been printed by the program too. */
static bool is_only_echo(const struct vtp_printed_text *text, const char *line)
{
    const int entered = vtp_echo_times_entered(text->echo, line, false);

    if (!text->only_new || entered == 1)
        return count_printed(text->terminal, line, false) <= entered;
    return count_printed(text->terminal, line, true) <=
           vtp_echo_times_entered(text->echo, line, true);
}

/* Whether the cells, up to the end of their line, spell the start of an echo. */
static bool starts_echo(const struct vtp_cell *cells, int count, const char *echo)
{
    g_autoptr(GString) spelled = g_string_new(NULL);

    for (int i = 0; i < count; i++) {
        vtp_cell_append_text(spelled, &cells[i]);
        if (strncmp(echo, spelled->str, spelled->len) != 0)
            return false;
    }
    return true;
}

static bool overlaps_echo(const struct vtp_pattern_match *match, const char *echo, bool is_busy)
{
    /* No character takes more cells than bytes. */
    for (int first = MAX(match->first - (int)strlen(echo), 0); first < match->first + match->count;
         first++) {
        const struct vtp_cell *cells = match->line + first;
        const int left = match->length - first;

        if (first + vtp_cells_match(cells, left, echo) > MAX(first, match->first) ||
            (is_busy && starts_echo(cells, left, echo)))
            return true;
    }
    return false;
}

static bool accept(const struct vtp_pattern_match *match, void *context)
{
    struct vtp_printed_text *text = context;

    if (!vtp_sought_looks_right(text->sought, text->terminal, match, &text->doubt))
        return false;
    for (guint i = 0; text->echoes && i < text->echoes->len; i++) {
        if (overlaps_echo(match, text->echoes->pdata[i], text->is_busy)) {
            text->echoed = true;
            return false;
        }
    }
    return true;
}

bool vtp_printed_text_find(struct vtp_printed_text *text)
{
    struct vtp_printed_search *search = &text->search;
    g_autoptr(GPtrArray) echoes =
        text->echo ? vtp_echo_lines_with(text->echo, text->sought->pattern, text->only_new) : NULL;

    if (echoes) {
        *search = (struct vtp_printed_search){0};
        for (guint i = echoes->len; i-- > 0;)
            if (!is_only_echo(text, echoes->pdata[i]))
                g_ptr_array_remove_index_fast(echoes, i);
    }
    search->pattern = text->sought->pattern;
    search->only_new = text->only_new;
    search->accept = echoes || vtp_sought_has_looks(text->sought) ? accept : NULL;
    search->context = text;
    text->echoes = echoes;

    const enum vtp_printed_result result = vtp_printed_search(text->terminal, search);
    text->echoes = NULL;
    if (result == VTP_PRINTED_UNKNOWN)
        text->doubt = search->gave_up ? VTP_PATTERN_GAVE_UP : VTP_PRINTED_TEXT_DROPPED;
    return result == VTP_PRINTED_YES;
}

bool vtp_printed_text_judge(const struct vtp_sought *sought, bool wanted,
                            const struct vtp_terminal *terminal, const struct vtp_echo *echo,
                            GString *account)
{
    /* An echo makes neither line hold: a password that is echoed has been printed. */
    struct vtp_printed_text text = {
        .sought = sought, .terminal = terminal, .echo = wanted ? echo : NULL};
    const bool found = vtp_printed_text_find(&text);

    g_string_append(account, found         ? "that text was printed"
                             : text.doubt  ? text.doubt
                             : text.echoed ? VTP_PRINTED_TEXT_ECHOED
                                           : "that text is neither on the screen nor in the "
                                             "scrollback");
    return found ? wanted : !wanted && !text.doubt;
}
