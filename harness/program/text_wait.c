#include "program/text_wait.h"

#include "base/text.h"

enum {
    /* To tell output from an echo, all is read anew. A busy program has that done less often. */
    ECHO_SEARCH_MS = 50,
    ECHO_SEARCH_BYTES = 32 * 1024,
};

/* Plain text in a row meets a wait even if it is an echo; the scenario then gets a note. */
static bool is_plain_text(const struct vtp_sought *sought)
{
    return sought->pattern->text && !sought->row_count && !vtp_sought_has_looks(sought);
}

/* A scenario may count on such a wait to last until the text stands in one row. */
static bool prefers_one_row(const struct vtp_sought *sought, const struct vtp_emulator *emulator)
{
    int width = 0;

    if (!is_plain_text(sought))
        return false;
    for (const char *at = sought->pattern->text->str; *at; at = g_utf8_next_char(at))
        width += MAX(vtp_text_width(g_utf8_get_char(at)), 0);
    return width <= vtp_emulator_size(emulator).cols;
}

static bool search_is_due(struct vtp_text_wait *wait, const struct vtp_pty_pump *pump, bool is_busy)
{
    const gint64 now = g_get_monotonic_time();

    if (is_busy && now < wait->next_search &&
        pump->bytes_fed - wait->bytes_searched < ECHO_SEARCH_BYTES)
        return false;
    wait->next_search = now + ECHO_SEARCH_MS * G_TIME_SPAN_MILLISECOND;
    wait->bytes_searched = pump->bytes_fed;
    return true;
}

static bool has_new_cell(const struct vtp_pattern_match *match, void *context G_GNUC_UNUSED)
{
    for (int i = match->first; i < match->first + match->count; i++)
        if (!match->line[i].old)
            return true;
    return false;
}

/* If so, another emulator has to show it too: the reference cannot stand in for it. */
static bool reference_has_it_in_a_row(const struct vtp_sought *sought,
                                      struct vtp_terminal *reference)
{
    const struct vtp_screen *screen = vtp_terminal_screen(reference);
    struct vtp_pattern_search search = {.pattern = sought->pattern, .accept = has_new_cell};

    for (int row = 0; row < screen->rows; row++)
        if (vtp_pattern_find_in_cells(&search, vtp_screen_cell(screen, row, 0), screen->cols))
            return true;
    return false;
}

static bool is_met(struct vtp_text_wait *wait, const struct vtp_echo *echo,
                   const struct vtp_pty_pump *pump, bool is_busy)
{
    const struct vtp_sought *sought = wait->sought;
    struct vtp_terminal *reference = vtp_emulator_reference(pump->emulator);
    g_autoptr(GPtrArray) echoes = vtp_echo_lines_with(echo, sought->pattern, true);

    wait->in_one_row = vtp_echo_find_text(echo, pump, sought, &wait->doubt) != VTP_TEXT_NOWHERE;
    wait->may_be_echo = wait->in_one_row && echoes && is_plain_text(sought);
    if (wait->in_one_row && (!echoes || is_plain_text(sought)))
        return true;
    if (wait->has_fallback || (sought->row_count && !wait->in_one_row) ||
        (echoes && !search_is_due(wait, pump, is_busy)))
        return false;

    wait->printed.sought = sought;
    wait->printed.terminal = reference;
    wait->printed.echo = echoes ? echo : NULL;
    wait->printed.only_new = true;
    wait->printed.is_busy = is_busy;
    if (!vtp_printed_text_find(&wait->printed))
        return false;
    if (wait->in_one_row)
        return true;
    if (!vtp_emulator_is_builtin(pump->emulator) && reference_has_it_in_a_row(sought, reference))
        return false;
    wait->has_fallback = prefers_one_row(sought, pump->emulator);
    return !wait->has_fallback;
}

bool vtp_text_wait_is_over(struct vtp_text_wait *wait, const struct vtp_echo *echo,
                           const struct vtp_pty_pump *pump, bool is_busy)
{
    wait->is_met = is_met(wait, echo, pump, is_busy);
    wait->echoed = wait->printed.echoed;
    if (wait->printed.doubt)
        wait->doubt = wait->printed.doubt;
    return wait->is_met || g_strcmp0(wait->doubt, VTP_PATTERN_GAVE_UP) == 0;
}

const char *vtp_text_wait_unshown(const struct vtp_text_wait *wait,
                                  const struct vtp_emulator *emulator)
{
    return wait->in_one_row || vtp_emulator_can(emulator, VTP_CAN_SCROLLBACK)
               ? NULL
               : "text that is wrapped or has scrolled away";
}

void vtp_text_wait_explain(const struct vtp_text_wait *wait, struct vtp_emulator *emulator,
                           GString *account)
{
    if (wait->doubt || wait->echoed) {
        g_string_append(account, wait->doubt ? wait->doubt : VTP_PRINTED_TEXT_ECHOED);
        return;
    }

    const char *doubt = NULL;
    g_autoptr(GArray) places = vtp_sought_in_rows(wait->sought, emulator, &doubt);
    if (places->len == 0) {
        vtp_sought_is_shown(wait->sought, emulator, account, &doubt);
        return;
    }

    const struct vtp_pos pos = g_array_index(places, struct vtp_sought_place, 0).pos;
    g_string_append_printf(
        account, "the text at %d,%d is from before the last input; 'must show' accepts such text",
        pos.row, pos.col);
}
