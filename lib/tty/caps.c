#include "tty/caps.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>

#define NO_CAP unibi_string_begin_

struct op_caps {
    enum unibi_string once;  /* does one step */
    enum unibi_string times; /* takes n */
    bool n_is_second;
    char first;        /* the first parameter, if n is the second */
    bool affects_rows; /* its padding is counted for the whole screen */
};

static const struct op_caps ops[VTC_OP_COUNT] = {
    [VTC_OP_LEFT] = {.once = unibi_cursor_left, .times = unibi_parm_left_cursor},
    [VTC_OP_RIGHT] = {.once = unibi_cursor_right, .times = unibi_parm_right_cursor},
    [VTC_OP_UP] = {.once = unibi_cursor_up, .times = unibi_parm_up_cursor},
    [VTC_OP_DOWN] = {.once = unibi_cursor_down, .times = unibi_parm_down_cursor},
    [VTC_OP_FEED] = {.once = NO_CAP, .times = NO_CAP}, /* see choose_feed */
    [VTC_OP_TO_COLUMN] = {.once = NO_CAP, .times = unibi_column_address},
    [VTC_OP_TO_ROW] = {.once = NO_CAP, .times = unibi_row_address},
    [VTC_OP_ERASE_CHARS] = {.once = NO_CAP, .times = unibi_erase_chars},
    [VTC_OP_INSERT_CHARS] = {.once = unibi_insert_character, .times = unibi_parm_ich},
    [VTC_OP_DELETE_CHARS] = {.once = unibi_delete_character, .times = unibi_parm_dch},
    [VTC_OP_INSERT_LINES] = {.once = unibi_insert_line,
                             .times = unibi_parm_insert_line,
                             .affects_rows = true},
    [VTC_OP_DELETE_LINES] = {.once = unibi_delete_line,
                             .times = unibi_parm_delete_line,
                             .affects_rows = true},
    [VTC_OP_SCROLL_UP] = {.once = unibi_scroll_forward,
                          .times = unibi_parm_index,
                          .affects_rows = true},
    [VTC_OP_SCROLL_DOWN] = {.once = unibi_scroll_reverse,
                            .times = unibi_parm_rindex,
                            .affects_rows = true},
    [VTC_OP_ADDRESS_ROW] = {.once = NO_CAP, .times = unibi_cursor_address},
    [VTC_OP_ADDRESS_COLUMN] = {.once = NO_CAP, .times = unibi_cursor_address, .n_is_second = true},
    [VTC_OP_REGION_TOP] = {.once = NO_CAP, .times = unibi_change_scroll_region},
    [VTC_OP_REGION_BOTTOM] = {.once = NO_CAP,
                              .times = unibi_change_scroll_region,
                              .n_is_second = true},
    [VTC_OP_REPEAT] = {.once = NO_CAP,
                       .times = unibi_repeat_char,
                       .n_is_second = true,
                       .first = 'x'},
    [VTC_OP_FOREGROUND] = {.once = NO_CAP, .times = unibi_set_a_foreground},
    [VTC_OP_BACKGROUND] = {.once = NO_CAP, .times = unibi_set_a_background},
    [VTC_OP_RETURN] = {.once = unibi_carriage_return, .times = NO_CAP},
    [VTC_OP_HOME] = {.once = unibi_cursor_home, .times = NO_CAP},
    [VTC_OP_CLEAR] = {.once = unibi_clear_screen, .times = NO_CAP, .affects_rows = true},
    [VTC_OP_ERASE_BELOW] = {.once = unibi_clr_eos, .times = NO_CAP, .affects_rows = true},
    [VTC_OP_ERASE_RIGHT] = {.once = unibi_clr_eol, .times = NO_CAP},
    [VTC_OP_ERASE_LEFT] = {.once = unibi_clr_bol, .times = NO_CAP},
    [VTC_OP_INSERT_MODE_ON] = {.once = unibi_enter_insert_mode, .times = NO_CAP},
    [VTC_OP_INSERT_MODE_OFF] = {.once = unibi_exit_insert_mode, .times = NO_CAP},
    [VTC_OP_DELETE_MODE_ON] = {.once = unibi_enter_delete_mode, .times = NO_CAP},
    [VTC_OP_DELETE_MODE_OFF] = {.once = unibi_exit_delete_mode, .times = NO_CAP},
    [VTC_OP_WRAP_ON] = {.once = unibi_enter_am_mode, .times = NO_CAP},
    [VTC_OP_WRAP_OFF] = {.once = unibi_exit_am_mode, .times = NO_CAP},
    [VTC_OP_DEFAULT_COLORS] = {.once = unibi_orig_pair, .times = NO_CAP},
    [VTC_OP_PLAIN] = {.once = unibi_exit_attribute_mode, .times = NO_CAP},
    [VTC_OP_STANDOUT_ON] = {.once = unibi_enter_standout_mode, .times = NO_CAP},
    [VTC_OP_STANDOUT_OFF] = {.once = unibi_exit_standout_mode, .times = NO_CAP},
    [VTC_OP_UNDERLINE_ON] = {.once = unibi_enter_underline_mode, .times = NO_CAP},
    [VTC_OP_UNDERLINE_OFF] = {.once = unibi_exit_underline_mode, .times = NO_CAP},
    [VTC_OP_ITALIC_ON] = {.once = unibi_enter_italics_mode, .times = NO_CAP},
    [VTC_OP_ITALIC_OFF] = {.once = unibi_exit_italics_mode, .times = NO_CAP},
    [VTC_OP_ALTCHARSET_ON] = {.once = unibi_enter_alt_charset_mode, .times = NO_CAP},
    [VTC_OP_ALTCHARSET_OFF] = {.once = unibi_exit_alt_charset_mode, .times = NO_CAP},
    [VTC_OP_REVERSE_ON] = {.once = unibi_enter_reverse_mode, .times = NO_CAP},
    [VTC_OP_BLINK_ON] = {.once = unibi_enter_blink_mode, .times = NO_CAP},
    [VTC_OP_DIM_ON] = {.once = unibi_enter_dim_mode, .times = NO_CAP},
    [VTC_OP_BOLD_ON] = {.once = unibi_enter_bold_mode, .times = NO_CAP},
    [VTC_OP_INVISIBLE_ON] = {.once = unibi_enter_secure_mode, .times = NO_CAP},
    [VTC_OP_PROTECT_ON] = {.once = unibi_enter_protected_mode, .times = NO_CAP},
    [VTC_OP_NONE] = {.once = NO_CAP, .times = NO_CAP},
};

/* One way to do an operation: a capability, its parameters, and how often to send it. */
struct operation_form {
    enum unibi_string cap;
    struct vtc_param params[2];
    int repeats;
    int lines;
    int cost;
};

static const struct vtc_format *format_of(const struct vtc_caps *caps, enum unibi_string cap)
{
    return cap == NO_CAP ? NULL : vtc_entry_format(caps->entry, cap);
}

static enum unibi_string one_step(const struct vtc_caps *caps, enum vtc_op op)
{
    return op == VTC_OP_FEED ? caps->feed : ops[op].once;
}

enum unibi_string vtc_caps_source(const struct vtc_caps *caps, enum vtc_op op)
{
    if (caps->colors == VTC_COLORS_OLD && op == VTC_OP_FOREGROUND)
        return unibi_set_foreground;
    if (caps->colors == VTC_COLORS_OLD && op == VTC_OP_BACKGROUND)
        return unibi_set_background;
    if (caps->colors == VTC_COLORS_BY_PAIR && op == VTC_OP_FOREGROUND)
        return unibi_set_color_pair;
    return ops[op].times == NO_CAP ? one_step(caps, op) : ops[op].times;
}

static bool starts_with_csi(const char *text)
{
    return text && ((text[0] == '\033' && text[1] == '[') || text[0] == '\233');
}

static void split_address(struct vtc_caps *caps)
{
    const char *cup = vtc_entry_string(caps->entry, unibi_cursor_address);
    const char *numbers = cup ? strstr(cup, "%p1%d;%p2%d") : NULL;
    char bytes[VTC_CAPS_MAX_LENGTH];
    struct vtc_expansion home = {.bytes = bytes, .capacity = sizeof bytes};
    const struct vtc_param zeros[2] = {{0, NULL}, {0, NULL}};
    bool splits = numbers && strchr(cup, ';') > numbers && !strchr(cup, '?') &&
                  vtc_caps_expand(caps, unibi_cursor_address, zeros, 2, &home);
    const char *semicolon = splits ? memchr(bytes, ';', home.length) : NULL;
    caps->address_head = semicolon ? (size_t)(semicolon - bytes) : 0;
    caps->address_tail = semicolon ? home.length - caps->address_head : 0;
}

static enum vtc_color_method color_method(const struct vtc_caps *caps)
{
    if (vtc_entry_number(caps->entry, unibi_max_colors) <= 0 ||
        vtc_entry_number(caps->entry, unibi_max_pairs) <= 0)
        return VTC_COLORS_NONE;
    if (format_of(caps, unibi_set_a_foreground) && format_of(caps, unibi_set_a_background))
        return VTC_COLORS_ANSI;
    if (format_of(caps, unibi_set_foreground) && format_of(caps, unibi_set_background))
        return VTC_COLORS_OLD;
    return format_of(caps, unibi_set_color_pair) ? VTC_COLORS_BY_PAIR : VTC_COLORS_NONE;
}

/* ECMA-48's LF moves down from any row, also where the entry names it as ind alone. */
static enum unibi_string choose_feed(const struct vtc_caps *caps)
{
    const char *ind = vtc_entry_string(caps->entry, unibi_scroll_forward);
    bool ind_feeds = caps->ecma48 && ind && strcmp(ind, "\n") == 0 &&
                     starts_with_csi(vtc_entry_string(caps->entry, unibi_cursor_down));
    return ind_feeds ? unibi_scroll_forward : unibi_cursor_down;
}

bool vtc_caps_init(struct vtc_caps *caps, struct vtc_entry *entry, struct vtc_sink *sink, int baud)
{
    *caps = (struct vtc_caps){.entry = entry, .sink = sink};
    return vtc_caps_read_entry(caps, baud);
}

bool vtc_caps_read_entry(struct vtc_caps *caps, int baud)
{
    struct vtc_entry *entry = caps->entry;
    caps->padding = vtc_padding_for(entry, baud);
    caps->ecma48 = starts_with_csi(vtc_entry_string(entry, unibi_cursor_address)) ||
                   starts_with_csi(vtc_entry_string(entry, unibi_cursor_home));
    split_address(caps);
    caps->feed = choose_feed(caps);
    caps->colors = color_method(caps);
    for (enum vtc_op op = 0; op < VTC_OP_COUNT; op++) {
        format_of(caps, ops[op].once);
        format_of(caps, vtc_caps_source(caps, op));
    }
    format_of(caps, unibi_set_attributes);
    format_of(caps, unibi_insert_padding);
    return !vtc_entry_out_of_memory(entry);
}

void vtc_caps_release(struct vtc_caps *caps)
{
    free(caps->storage);
}

static size_t slot_count(enum vtc_op op, int extent)
{
    if (op < VTC_OP_FOREGROUND)
        return (size_t)extent + 1;
    return op <= VTC_OP_BACKGROUND ? VTC_CAPS_KEPT_COLORS : 2;
}

bool vtc_caps_reserve(struct vtc_caps *caps, int rows, int cols)
{
    int extent = vtc_max(rows, cols);
    if (extent <= caps->extent)
        return true;

    size_t count = 0;
    for (enum vtc_op op = 0; op < VTC_OP_COUNT; op++)
        count += slot_count(op, extent);
    struct vtc_sequence *storage = calloc(count, sizeof *storage);
    if (!storage)
        return false;

    free(caps->storage);
    caps->storage = storage;
    caps->storage_count = count;
    caps->extent = extent;
    for (enum vtc_op op = 0; op < VTC_OP_COUNT; op++) {
        caps->known[op] = storage;
        storage += slot_count(op, extent);
    }
    return true;
}

void vtc_caps_forget(struct vtc_caps *caps)
{
    memset(caps->storage, 0, caps->storage_count * sizeof *caps->storage);
}

bool vtc_caps_expand(const struct vtc_caps *caps, enum unibi_string cap,
                     const struct vtc_param *params, size_t count, struct vtc_expansion *out)
{
    const struct vtc_format *format = format_of(caps, cap);
    return format && vtc_format_run(format, params, count, NULL, out, NULL);
}

static void send_delay(struct vtc_caps *caps, struct vtc_delay delay)
{
    vtc_sink_fill(caps->sink, caps->padding.byte, delay.bytes);
    if (delay.milliseconds == 0)
        return;
    vtc_sink_drain(caps->sink);
    struct timespec left = {delay.milliseconds / 1000, delay.milliseconds % 1000 * 1000000L};
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}

bool vtc_caps_send(struct vtc_caps *caps, enum unibi_string cap, const struct vtc_param *params,
                   size_t count, int lines)
{
    const struct vtc_format *format = format_of(caps, cap);
    char bytes[VTC_CAPS_MAX_LENGTH];
    struct vtc_expansion text;
    text.bytes = bytes;
    text.capacity = sizeof bytes;
    if (!format ||
        !vtc_format_run(format, params, count, vtc_entry_statics(caps->entry), &text, NULL))
        return false;

    size_t sent = 0;
    for (size_t i = 0; i < text.pad_count; i++) {
        vtc_sink_put(caps->sink, bytes + sent, text.pads[i].offset - sent);
        sent = text.pads[i].offset;
        send_delay(caps, vtc_padding_delay(&caps->padding, &text.pads[i], lines));
    }
    vtc_sink_put(caps->sink, bytes + sent, text.length - sent);
    return true;
}

bool vtc_caps_send_two(struct vtc_caps *caps, enum unibi_string cap, int first, int second)
{
    const struct vtc_param params[] = {{first, NULL}, {second, NULL}};
    return vtc_caps_send(caps, cap, params, 2, 1);
}

/* Joining the kept cup for this row to the one for this column is faster than expanding it. */
void vtc_caps_address(struct vtc_caps *caps, int row, int col)
{
    const struct vtc_sequence *head = &caps->known[VTC_OP_ADDRESS_ROW][row];
    const struct vtc_sequence *tail = &caps->known[VTC_OP_ADDRESS_COLUMN][col];
    if (caps->address_tail == 0 || head->length < caps->address_tail ||
        tail->length <= caps->address_head) {
        vtc_caps_send_two(caps, unibi_cursor_address, row, col);
        return;
    }
    char *out = vtc_sink_room(caps->sink, 2 * sizeof *head);
    memcpy(out, head, sizeof *head);
    out += head->length - caps->address_tail;
    /* This reads on into the next sequence, and there always is one. */
    memcpy(out, (const char *)tail + caps->address_head, sizeof *tail);
    caps->sink->next = out + tail->length - caps->address_head;
}

/* A millisecond of waiting counts as one byte, as it does at 9600 baud. */
static int padding_cost(const struct vtc_caps *caps, const struct vtc_expansion *text, int lines)
{
    size_t cost = 0;
    for (size_t i = 0; i < text->pad_count; i++) {
        struct vtc_delay delay = vtc_padding_delay(&caps->padding, &text->pads[i], lines);
        cost += delay.bytes + (size_t)delay.milliseconds;
    }
    return cost < VTC_CANNOT ? (int)cost : VTC_CANNOT;
}

static bool holds(const struct vtc_expansion *text, char byte)
{
    return memchr(text->bytes, byte, text->length) != NULL;
}

/* Whether these bytes would do on this terminal, through this driver, what op means. */
static bool is_safe(const struct vtc_caps *caps, enum vtc_op op, const struct vtc_expansion *text)
{
    if (text->length == 0)
        return false;
    if (op == VTC_OP_DOWN && caps->driver & (VTC_TTY_NL_TO_CRNL | VTC_TTY_NL_UNKNOWN))
        return !holds(text, '\n');
    if (op == VTC_OP_RETURN && caps->driver & VTC_TTY_ALTERS_CR)
        return !holds(text, '\r');
    if (op == VTC_OP_RIGHT && text->length == 1)
        return !holds(text, ' ') && !holds(text, '\t');
    /* terminfo(5): beside smir, an old terminal's ich1 is only a prefix for each character. */
    if (op == VTC_OP_INSERT_CHARS && !caps->ecma48)
        return !format_of(caps, unibi_enter_insert_mode) || format_of(caps, unibi_parm_ich);
    return true;
}

static int form_cost(const struct vtc_caps *caps, enum vtc_op op, const struct operation_form *form)
{
    char bytes[VTC_CAPS_MAX_LENGTH];
    struct vtc_expansion text = {.bytes = bytes, .capacity = sizeof bytes};
    if (!vtc_caps_expand(caps, form->cap, form->params, 2, &text) || !is_safe(caps, op, &text))
        return VTC_CANNOT;
    long long cost = ((long long)text.length + padding_cost(caps, &text, form->lines));
    cost *= form->repeats;
    return cost < VTC_CANNOT ? (int)cost : VTC_CANNOT;
}

static struct operation_form cheaper_form(const struct vtc_caps *caps, enum vtc_op op, int n)
{
    const struct op_caps *row = &ops[op];
    int lines = row->affects_rows ? caps->rows : 1;
    struct operation_form once = {.cap = one_step(caps, op), .repeats = n, .lines = lines};
    once.cost = n > 0 ? form_cost(caps, op, &once) : VTC_CANNOT;
    if (row->times == NO_CAP)
        return once;

    struct operation_form times = {.cap = vtc_caps_source(caps, op), .repeats = 1, .lines = lines};
    times.params[0].number = row->n_is_second ? (unsigned char)row->first : n;
    times.params[1].number = row->n_is_second ? n : 0;
    times.cost = form_cost(caps, op, &times);
    return once.cost <= times.cost ? once : times;
}

/* %PA to %PZ outlast an expansion, so one that uses them has to be run every time. */
static bool uses_statics(const char *source)
{
    for (const char *p = strchr(source, '%'); p; p = strchr(p + 1, '%'))
        if ((p[1] == 'P' || p[1] == 'g') && p[2] >= 'A' && p[2] <= 'Z')
            return true;
    return false;
}

static void keep_bytes(const struct vtc_caps *caps, const struct operation_form *form,
                       struct vtc_sequence *sequence)
{
    struct vtc_expansion text = {.bytes = sequence->bytes, .capacity = sizeof sequence->bytes};
    if (!vtc_caps_expand(caps, form->cap, form->params, 2, &text) ||
        padding_cost(caps, &text, form->lines) > 0 ||
        uses_statics(vtc_entry_string(caps->entry, form->cap)))
        return;
    for (size_t i = 1; i < (size_t)form->repeats; i++)
        memcpy(sequence->bytes + i * text.length, sequence->bytes, text.length);
    sequence->length = (uint8_t)form->cost;
}

int vtc_caps_fill_cache(struct vtc_caps *caps, enum vtc_op op, int n)
{
    struct vtc_sequence *sequence = &caps->known[op][n];
    struct operation_form form = cheaper_form(caps, op, n);
    sequence->cost = form.cost;
    if (form.cost <= (int)sizeof sequence->bytes)
        keep_bytes(caps, &form, sequence);
    return form.cost;
}

void vtc_caps_put_uncached(struct vtc_caps *caps, enum vtc_op op, int n)
{
    if (vtc_caps_cost(caps, op, n) >= VTC_CANNOT)
        return;
    struct operation_form form = cheaper_form(caps, op, n);
    for (int i = 0; i < form.repeats; i++)
        vtc_caps_send(caps, form.cap, form.params, 2, form.lines);
}
