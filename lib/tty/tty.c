#include "tty/tty.h"

#include <stdlib.h>

#include "tty/motion.h"
#include "tty/pen.h"
#include "tty/text.h"

static bool is_string(const struct vtc_caps *caps, enum unibi_string cap, char byte)
{
    char bytes[1];
    struct vtc_expansion text = {.bytes = bytes, .capacity = sizeof bytes};
    return vtc_caps_expand(caps, cap, NULL, 0, &text) && text.length == 1 && bytes[0] == byte;
}

static void learn_entry(struct vtc_tty *tty)
{
    const struct vtc_entry *entry = tty->caps.entry;
    tty->wraps = vtc_entry_flag(entry, unibi_auto_right_margin);
    tty->wraps_late = tty->wraps && vtc_entry_flag(entry, unibi_eat_newline_glitch);
    tty->erases_color = vtc_entry_flag(entry, unibi_back_color_erase);
    tty->retains_lines = vtc_entry_flag(entry, unibi_memory_above) ||
                         vtc_entry_flag(entry, unibi_memory_below) ||
                         vtc_entry_flag(entry, unibi_non_dest_scroll_region);
    const char *clear = vtc_entry_string(entry, unibi_clear_screen);
    tty->clear_resets = tty->caps.ecma48 && clear && strstr(clear, "\033c");
    tty->can_shift = !vtc_entry_flag(entry, unibi_insert_null_glitch);
    tty->feeds_by_newline = is_string(&tty->caps, unibi_carriage_return, '\r') &&
                            is_string(&tty->caps, tty->caps.feed, '\n');
    vtc_pen_learn_rules(tty);
    vtc_text_learn_acs(tty);
    vtc_tty_forget(tty);
}

bool vtc_tty_reserve(struct vtc_tty *tty, int rows, int cols)
{
    return vtc_sink_reserve(&tty->sink, (size_t)rows * (size_t)cols) &&
           vtc_caps_reserve(&tty->caps, rows, cols);
}

void vtc_tty_set_size(struct vtc_tty *tty, int rows, int cols)
{
    if (tty->rows != 0)
        vtc_caps_forget(&tty->caps);
    tty->rows = tty->caps.rows = rows;
    tty->cols = cols;
    tty->cursor = VTC_CURSOR_UNKNOWN;
}

struct vtc_tty *vtc_tty_new(const struct vtc_tty_config *config)
{
    struct vtc_tty *tty = calloc(1, sizeof *tty);
    if (!tty)
        return NULL;
    tty->sink.fd = config->fd;
    tty->sink.writer = config->writer;
    tty->sink.context = config->context;
    if (!vtc_caps_init(&tty->caps, config->entry, &tty->sink, config->baud) ||
        !vtc_tty_reserve(tty, config->rows, config->cols)) {
        vtc_tty_free(tty);
        return NULL;
    }
    vtc_tty_set_size(tty, config->rows, config->cols);
    tty->utf8 = config->utf8;
    tty->visibility = VTC_CURSOR_NORMAL;
    learn_entry(tty);
    return tty;
}

void vtc_tty_follow_entry(struct vtc_tty *tty)
{
    attr_t fallback = tty->rules.fallback;
    vtc_caps_read_entry(&tty->caps, tty->caps.padding.baud);
    vtc_caps_forget(&tty->caps);
    memset(tty->acs, 0, sizeof tty->acs);
    learn_entry(tty);
    tty->rules.fallback = fallback;
}

void vtc_tty_free(struct vtc_tty *tty)
{
    if (!tty)
        return;
    vtc_color_release(&tty->pairs);
    vtc_caps_release(&tty->caps);
    vtc_sink_release(&tty->sink);
    free(tty);
}

static bool has(const struct vtc_tty *tty, enum unibi_string cap)
{
    return vtc_entry_format(tty->caps.entry, cap) != NULL;
}

bool vtc_tty_can_address(const struct vtc_tty *tty)
{
    if (has(tty, unibi_cursor_address))
        return true;
    bool home = has(tty, unibi_cursor_home);
    bool down = has(tty, unibi_cursor_down) || has(tty, unibi_parm_down_cursor);
    bool right = has(tty, unibi_parm_right_cursor) ||
                 (has(tty, unibi_cursor_right) && !is_string(&tty->caps, unibi_cursor_right, ' '));
    bool margin = home || has(tty, unibi_carriage_return);
    return (has(tty, unibi_row_address) || (home && down)) &&
           (has(tty, unibi_column_address) || (margin && right));
}

void vtc_tty_set_driver(struct vtc_tty *tty, unsigned driver)
{
    if (driver == tty->caps.driver)
        return;
    tty->caps.driver = driver;
    vtc_caps_forget(&tty->caps);
}

void vtc_tty_set_standout_fallback(struct vtc_tty *tty, bool on)
{
    tty->rules.fallback = on ? A_UNDERLINE : A_NORMAL;
    tty->rendition = VTC_NO_RENDITION;
}

bool vtc_tty_put(struct vtc_tty *tty, enum unibi_string cap)
{
    return vtc_caps_send(&tty->caps, cap, NULL, 0, 1);
}

bool vtc_tty_put_with(struct vtc_tty *tty, enum unibi_string cap, const struct vtc_param *params,
                      size_t count)
{
    return vtc_caps_send(&tty->caps, cap, params, count, 1);
}

void vtc_tty_put_bytes(struct vtc_tty *tty, const char *bytes, size_t length)
{
    vtc_sink_put(&tty->sink, bytes, length);
}

bool vtc_tty_flush(struct vtc_tty *tty)
{
    return vtc_sink_flush(&tty->sink);
}

void vtc_tty_forget(struct vtc_tty *tty)
{
    tty->cursor = VTC_CURSOR_UNKNOWN;
    vtc_pen_forget(tty);
}

static bool is_on_screen(const struct vtc_tty *tty, int row, int col)
{
    return row >= 0 && row < tty->rows && col >= 0 && col < tty->cols;
}

bool vtc_tty_move_from(struct vtc_tty *tty, int old_row, int old_col, int row, int col)
{
    if (!is_on_screen(tty, row, col))
        return false;
    tty->cursor = is_on_screen(tty, old_row, old_col) ? (struct vtc_cursor){old_row, old_col}
                                                      : VTC_CURSOR_UNKNOWN;
    vtc_motion_go(tty, row, col);
    return true;
}

void vtc_tty_set_rendition(struct vtc_tty *tty, attr_t attrs, int pair)
{
    vtc_pen_set(tty, vtc_rendition_make(attrs, pair));
}

void vtc_tty_divert(struct vtc_tty *tty, int (*put)(int))
{
    vtc_sink_drain(&tty->sink);
    tty->sink.divert = put;
}

attr_t vtc_tty_attributes(const struct vtc_tty *tty)
{
    return tty->rules.supported;
}

bool vtc_tty_has_colors(const struct vtc_tty *tty)
{
    return tty->caps.colors != VTC_COLORS_NONE;
}

bool vtc_tty_pair(const struct vtc_tty *tty, int pair, int *foreground, int *background)
{
    struct vtc_pen_colors colors = vtc_color_of_pair(&tty->pairs, pair);
    *foreground = colors.foreground;
    *background = colors.background;
    return pair == 0 || vtc_color_pair_is_set(&tty->pairs, pair);
}
