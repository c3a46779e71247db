#include "terminal/terminal.h"

#include "base/text.h"
#include "terminal/effect_log.h"
#include "terminal/glyphs.h"
#include "terminal/libvterm.h"
#include "terminal/reset.h"
#include "terminal/scrollback.h"
#include "terminal/sequences.h"
#include "terminal/unimplemented.h"
#include "terminal/window_ops.h"

#include <string.h>

struct vtp_terminal *vtp_terminal_new(struct vtp_size size,
                                      const struct vtp_terminal_options *options)
{
    g_assert(vtp_size_check(size, NULL));
    struct vtp_terminal *terminal = g_new(struct vtp_terminal, 1);
    memset(terminal, 0, offsetof(struct vtp_terminal, parser));
    if (options)
        terminal->options = *options;
    terminal->size = size;
    terminal->effects = g_array_new(FALSE, FALSE, sizeof(struct vtp_effect));
    terminal->logging = true;
    terminal->replies = g_string_new(NULL);
    terminal->title_stack = g_array_new(FALSE, FALSE, sizeof(struct vtp_titles));
    g_array_set_clear_func(terminal->title_stack, vtp_window_clear_titles);
    terminal->unimplemented = g_ptr_array_new_with_free_func(g_free);
    terminal->saved_unimplemented = g_ptr_array_new_with_free_func(g_free);
    terminal->unknown_sequences = g_ptr_array_new_with_free_func(g_free);
    vtp_parser_init(&terminal->parser, terminal->options.latin1);
    vtp_grid_init(&terminal->buffers[0], size);
    vtp_reset_state(terminal);
    vtp_libvterm_start(terminal);
    return terminal;
}

void vtp_terminal_free(struct vtp_terminal *terminal)
{
    if (!terminal)
        return;
    vtp_libvterm_stop(terminal);
    vtp_grid_destroy(&terminal->buffers[0]);
    vtp_grid_destroy(&terminal->buffers[1]);
    for (int kind = 0; kind < VTP_HISTORIES; kind++)
        vtp_history_clear(&terminal->histories[kind]);
    vtp_links_clear(&terminal->links);
    vtp_screen_free(terminal->view);
    g_array_unref(terminal->effects);
    g_string_free(terminal->replies, TRUE);
    g_array_unref(terminal->title_stack);
    vtp_window_clear_titles(&terminal->titles);
    g_ptr_array_unref(terminal->unimplemented);
    g_ptr_array_unref(terminal->saved_unimplemented);
    g_ptr_array_unref(terminal->unknown_sequences);
    g_free(terminal->clipboard);
    g_free(terminal);
}

void vtp_terminal_set_features(struct vtp_terminal *terminal, struct vtp_terminal_features features)
{
    for (int kind = 0; kind < VTP_HISTORIES && !features.scrollback; kind++)
        vtp_history_end_line(&terminal->histories[kind]);
    terminal->features = features;
    terminal->asks_for_graphemes &= features.graphemes == VTP_GRAPHEMES_ON_REQUEST;
    vtp_state_update_keyboard_flags(terminal);
}

struct vtp_terminal_features vtp_terminal_features(const struct vtp_terminal *terminal)
{
    return terminal->features;
}

static void execute(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    const struct vtp_sequence *sequence = vtp_sequence_find(token);
    unsigned flags = sequence ? sequence->flags : 0;
    struct vtp_pos before = terminal->cursor;

    if (!sequence || !sequence->handler || !sequence->handler(terminal, token)) {
        vtp_effect_log_unknown(terminal, token);
        vtp_unimplemented_add_sequence(terminal, token);
    }
    terminal->repeatable = 0;
    if (flags & VTP_ENDS_WRAP)
        terminal->wrap_pending = terminal->follows_text = false;
    if (!(flags & VTP_IS_TEXT) && !vtp_pos_equal(before, terminal->cursor)) {
        terminal->follows_text = false;
        vtp_effect_log_move(terminal, before, terminal->cursor);
    }
}

void vtp_terminal_write(struct vtp_terminal *terminal, const char *bytes, size_t length)
{
    if (length == 0)
        return;
    const char *end = bytes + length;
    const struct vtp_token *token;
    terminal->view_stale = true;
    while ((token = vtp_parser_next(&terminal->parser, &bytes, end))) {
        if (token->kind == VTP_TOKEN_TEXT)
            vtp_glyphs_write(terminal, token->chars, token->count);
        else
            execute(terminal, token);
    }
}

/* libvterm's own resize differs between versions and needs its screen layer: start a new one. */
void vtp_terminal_resize(struct vtp_terminal *terminal, struct vtp_size size)
{
    g_assert(vtp_size_check(size, NULL));
    if (vtp_size_equal(size, terminal->size))
        return;
    struct vtp_pos cursor = terminal->cursor;
    for (size_t i = 0; i < G_N_ELEMENTS(terminal->buffers); i++) {
        struct vtp_grid *grid = &terminal->buffers[i];
        struct vtp_pos *saved = &terminal->saved[i].pos;
        int lost = MAX((grid == terminal->grid ? cursor.row : saved->row) - (size.rows - 1), 0);
        if (grid->cells) {
            vtp_scrollback_before_resize(terminal, grid, size, lost);
            vtp_grid_resize(grid, size, lost);
        }
        saved->row = MAX(saved->row - lost, 0);
    }
    vtp_libvterm_stop(terminal);
    terminal->size = size;
    vtp_libvterm_start(terminal);
    vtp_libvterm_place(terminal, cursor);
    terminal->wrap_pending = terminal->follows_text = false;
    g_clear_pointer(&terminal->view, vtp_screen_free);
}

struct vtp_size vtp_terminal_size(const struct vtp_terminal *terminal)
{
    return terminal->size;
}

const struct vtp_screen *vtp_terminal_screen(struct vtp_terminal *terminal)
{
    if (terminal->view && !terminal->view_stale)
        return terminal->view;
    if (!terminal->view)
        terminal->view = vtp_screen_new(terminal->size);
    struct vtp_screen *view = terminal->view;
    for (int row = 0; row < view->rows; row++)
        memcpy(vtp_screen_edit(view, row, 0), terminal->grid->rows[row],
               (size_t)view->cols * sizeof(struct vtp_cell));
    view->cursor = terminal->cursor;
    view->cursor_hidden = !terminal->modes.on[VTP_MODE_CURSOR_VISIBLE];
    terminal->view_stale = false;
    return view;
}

struct vtp_pos vtp_terminal_cursor(const struct vtp_terminal *terminal)
{
    return terminal->cursor;
}

struct vtp_pen vtp_terminal_pen(const struct vtp_terminal *terminal)
{
    return terminal->pen;
}

const struct vtp_modes *vtp_terminal_modes(const struct vtp_terminal *terminal)
{
    return &terminal->modes;
}

bool vtp_terminal_wrap_pending(const struct vtp_terminal *terminal)
{
    return terminal->wrap_pending && terminal->modes.on[VTP_MODE_AUTOWRAP];
}

bool vtp_terminal_in_sequence(const struct vtp_terminal *terminal)
{
    return vtp_parser_in_sequence(&terminal->parser);
}

bool vtp_terminal_tab_stop(const struct vtp_terminal *terminal, int col)
{
    return col >= 0 && col < terminal->size.cols && terminal->tab_stops[col];
}

uint32_t vtp_terminal_palette(const struct vtp_terminal *terminal, int index)
{
    return vtp_state_palette(terminal, index);
}

const char *vtp_terminal_title(const struct vtp_terminal *terminal)
{
    const char *title = terminal->titles.text[VTP_TITLE_WINDOW];
    return title ? title : "";
}

const char *vtp_terminal_clipboard(const struct vtp_terminal *terminal)
{
    return terminal->clipboard ? terminal->clipboard : "";
}

char *vtp_terminal_clipboard_text(const struct vtp_terminal *terminal)
{
    const char *encoded = vtp_terminal_clipboard(terminal);
    if (!g_regex_match_simple("^[A-Za-z0-9+/]+={0,2}$", encoded, 0, 0))
        return g_strdup("");
    /* Some programs leave out the padding, without which GLib drops the last bytes. */
    g_autofree char *padded = g_strconcat(encoded, &"==="[(strlen(encoded) + 3) % 4], NULL);
    gsize length;
    g_autofree guchar *bytes = g_base64_decode(padded, &length);
    return g_utf8_make_valid((const char *)bytes, (gssize)length);
}

const char *vtp_terminal_link(const struct vtp_terminal *terminal, const struct vtp_cell *cell)
{
    return vtp_links_target(&terminal->links, cell->link);
}

const GArray *vtp_terminal_effects(const struct vtp_terminal *terminal)
{
    return terminal->effects;
}

bool vtp_terminal_effects_overflowed(const struct vtp_terminal *terminal)
{
    return terminal->kinds_past_limit != 0;
}

void vtp_terminal_forget_effects(struct vtp_terminal *terminal)
{
    g_array_set_size(terminal->effects, 0);
    terminal->kinds_past_limit = 0;
}

void vtp_terminal_log_effects(struct vtp_terminal *terminal, bool on)
{
    terminal->logging = on;
}

void vtp_terminal_tally_effects(struct vtp_terminal *terminal, struct vtp_tally *tally)
{
    terminal->tally = tally;
}

char *vtp_terminal_unknown_note(const struct vtp_terminal *terminal)
{
    const GPtrArray *kept = terminal->unknown_sequences;
    if (kept->len == 0)
        return NULL;
    GString *note = g_string_new(NULL);
    g_string_printf(note, "the terminal ignored %zu unknown sequence%s:", terminal->unknown_count,
                    vtp_text_plural(terminal->unknown_count));
    for (guint i = 0; i < kept->len; i++)
        g_string_append_printf(
            note, " %s", i < VTP_TERMINAL_UNKNOWN_SHOWN ? (char *)kept->pdata[i] : "and others");
    return g_string_free(note, FALSE);
}

void vtp_terminal_take_replies(struct vtp_terminal *terminal, GString *out)
{
    g_string_append_len(out, terminal->replies->str, (gssize)terminal->replies->len);
    g_string_truncate(terminal->replies, 0);
}
