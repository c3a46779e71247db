#include "emulator/tmux_capture.h"

#include "base/error.h"
#include "base/text.h"
#include "snapshot/cluster.h"

#include <string.h>

enum {
    SHIFT_OUT = 0x0e,
    SHIFT_IN = 0x0f,
    ESC = 0x1b,
    ZERO_WIDTH_JOINER = 0x200d,
    EMOJI_PRESENTATION = 0xfe0f,
    REPLACEMENT_CHARACTER = 0xfffd,
    MOST_PARAMETERS = 24,
};

static const struct {
    const char *variable;
    enum vtp_mode mode;
} mode_variables[] = {
    {"insert_flag", VTP_MODE_INSERT},
    {"keypad_cursor_flag", VTP_MODE_CURSOR_KEYS},
    {"origin_flag", VTP_MODE_ORIGIN},
    {"wrap_flag", VTP_MODE_AUTOWRAP},
    {"cursor_flag", VTP_MODE_CURSOR_VISIBLE},
    {"keypad_flag", VTP_MODE_KEYPAD},
    {"mouse_standard_flag", VTP_MODE_MOUSE_CLICK},
    {"mouse_button_flag", VTP_MODE_MOUSE_DRAG},
    {"mouse_all_flag", VTP_MODE_MOUSE_MOVE},
    {"mouse_utf8_flag", VTP_MODE_MOUSE_UTF8},
    {"mouse_sgr_flag", VTP_MODE_MOUSE_SGR},
    {"alternate_on", VTP_MODE_ALTERNATE_SCREEN},
};

/* The pen and the character set carry over from one row to the next. */
struct row_reader {
    struct vtp_tmux_emoji emoji;
    struct vtp_pen pen;
    bool line_drawing;
    struct vtp_cell *cells;
    int cols;
    int col;
    int first_tab;
    struct vtp_cluster cluster; /* what goes at col, once it is complete */
};

/* A parameter of SGR, as "4" or "4:3". */
struct sgr_parameter {
    int value;
    int detail; /* -1 if there is none */
};

/* Reads "5;N" or "2;R;G;B". Returns the parameters that it used, or 0. */
static int read_long_color(const struct sgr_parameter *list, int count, uint32_t *color)
{
    const int needed = count == 0 ? 0 : list[0].value == 5 ? 2 : list[0].value == 2 ? 4 : 0;
    if (needed == 0 || count < needed)
        return 0;
    uint32_t value = 0;
    for (int i = 1; i < needed; i++)
        value = value << 8 | (uint8_t)list[i].value;
    *color = (needed == 2 ? VTP_COLOR_INDEXED : VTP_COLOR_RGB) | value;
    return needed;
}

static bool apply_parameter(struct vtp_pen *pen, struct sgr_parameter parameter)
{
    static const uint16_t attributes[] = {
        [1] = VTP_BOLD,    [2] = VTP_DIM,     [3] = VTP_ITALIC, [5] = VTP_BLINK,
        [7] = VTP_REVERSE, [8] = VTP_CONCEAL, [9] = VTP_STRIKE,
    };
    const int value = parameter.value;
    const int tens = value / 10;
    const uint32_t units = (uint32_t)value % 10;
    uint32_t *color = tens == 3 || tens == 9 ? &pen->fg : tens == 4 || tens == 10 ? &pen->bg : NULL;
    if (value == 0)
        *pen = (struct vtp_pen){0};
    else if (value == 53 || (value == 5 && parameter.detail == 3)) /* tmux writes 53 as 5:3 */
        pen->attributes |= VTP_OVERLINE;
    else if (value == 4 && parameter.detail <= VTP_UNDERLINE_DASHED)
        pen->underline = (uint16_t)(parameter.detail < 0 ? VTP_UNDERLINE_SINGLE : parameter.detail);
    else if (value < (int)G_N_ELEMENTS(attributes) && attributes[value])
        pen->attributes |= attributes[value];
    else if (value == 59)
        pen->underline_color = VTP_COLOR_DEFAULT;
    else if (color && units == 9)
        *color = VTP_COLOR_DEFAULT;
    else if (color && units < 8)
        *color = VTP_COLOR_INDEXED | (units + (tens >= 9 ? 8 : 0));
    else
        return false;
    return true;
}

/* text follows "ESC [". Returns what follows the sequence, or NULL if it is not understood. */
static const char *read_sgr(const char *text, struct vtp_pen *pen)
{
    struct sgr_parameter list[MOST_PARAMETERS];
    int count = 0;
    for (char separator = ';'; separator != 'm'; separator = *text++) {
        if (separator != ';' || count == MOST_PARAMETERS)
            return NULL;
        struct sgr_parameter *parameter = &list[count++];
        *parameter = (struct sgr_parameter){0, -1};
        vtp_read_number(&text, &parameter->value);
        if (*text == ':') {
            text++;
            vtp_read_number(&text, &parameter->detail);
        }
    }
    for (int i = 0; i < count; i++) {
        const int value = list[i].value;
        uint32_t *color = value == 38   ? &pen->fg
                          : value == 48 ? &pen->bg
                          : value == 58 ? &pen->underline_color
                                        : NULL;
        const int used = color ? read_long_color(list + i + 1, count - i - 1, color) : 0;
        if (used == 0 && !apply_parameter(pen, list[i]))
            return NULL;
        i += used;
    }
    return text;
}

/* text follows ESC. From 3.4 on, tmux also gives hyperlinks, as OSC 8. */
static const char *read_sequence(const char *text, struct vtp_pen *pen)
{
    if (*text == '[')
        return read_sgr(text + 1, pen);
    const char *end = *text == ']' ? strstr(text, "\033\\") : NULL;
    return end ? end + 2 : NULL;
}

/* tmux stores line drawing as the letters that were sent, and draws them so in UTF-8. */
static uint32_t line_drawing_glyph(uint32_t letter)
{
    static const char letters[] = "+,-.0`abcdefghijklmnopqrstuvwxyz{|}~";
    static const uint_least16_t glyphs[sizeof letters] = u"→←↑↓▮◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
    const char *found = letter <= '~' ? strchr(letters, (int)letter) : NULL;
    return found ? glyphs[found - letters] : letter;
}

static bool is_flag_half(uint32_t character)
{
    return g_unichar_break_type(character) == G_UNICODE_BREAK_REGIONAL_INDICATOR;
}

static bool is_skin_tone(uint32_t character)
{
    return g_unichar_break_type(character) == G_UNICODE_BREAK_EMOJI_MODIFIER;
}

static bool continues(const struct row_reader *reader, uint32_t character)
{
    const struct vtp_cluster *cluster = &reader->cluster;
    if (cluster->count == 0)
        return false;
    if (vtp_text_width(character) == 0 || cluster->chars[cluster->count - 1] == ZERO_WIDTH_JOINER)
        return true;
    if (is_skin_tone(character))
        return reader->emoji.joins && g_unichar_break_type(cluster->chars[cluster->count - 1]) ==
                                          G_UNICODE_BREAK_EMOJI_BASE;
    return reader->emoji.joins && cluster->count == 1 && is_flag_half(cluster->chars[0]) &&
           is_flag_half(character);
}

/* tmux can hold more in a row than fits, when a wide character has lost its second cell. */
static void end_cluster(struct row_reader *reader)
{
    struct vtp_cluster cluster = reader->cluster;
    reader->cluster.count = 0;
    if (cluster.count == 0 || reader->col == reader->cols)
        return;
    if (reader->col + cluster.width > reader->cols)
        cluster = (struct vtp_cluster){{REPLACEMENT_CHARACTER}, 1, 1};
    for (int i = 0; i < cluster.width; i++)
        reader->cells[reader->col + i] = (struct vtp_cell){.pen = reader->pen};
    vtp_cluster_store(&cluster, &reader->cells[reader->col]);
    reader->col += cluster.width;
}

static void put_character(struct row_reader *reader, uint32_t character)
{
    struct vtp_cluster *cluster = &reader->cluster;
    if (vtp_text_width(character) < 0)
        character = REPLACEMENT_CHARACTER;
    if (!continues(reader, character)) {
        end_cluster(reader);
        *cluster = (struct vtp_cluster){{character}, 1, MAX(vtp_text_width(character), 1)};
        return;
    }
    if (character == EMOJI_PRESENTATION
            ? reader->emoji.widens
            : reader->emoji.joins && (is_flag_half(character) || is_skin_tone(character)))
        cluster->width = 2;
    if (cluster->count < cluster->width * VTP_CELL_CHARS)
        cluster->chars[cluster->count++] = character;
}

static bool read_row(struct row_reader *reader, const char *text)
{
    while (text && *text) {
        const gunichar character = g_utf8_get_char_validated(text, -1);
        const bool valid = g_unichar_validate(character);
        text = valid ? g_utf8_next_char(text) : text + 1;
        if (character < ' ')
            end_cluster(reader);
        if (character == ESC) {
            text = read_sequence(text, &reader->pen);
        } else if (character == SHIFT_OUT || character == SHIFT_IN) {
            reader->line_drawing = character == SHIFT_OUT;
        } else if (character == '\t') {
            if (reader->first_tab < 0 && reader->col < reader->cols)
                reader->first_tab = reader->col;
            put_character(reader, ' ');
        } else {
            put_character(reader, !valid                 ? REPLACEMENT_CHARACTER
                                  : reader->line_drawing ? line_drawing_glyph(character)
                                                         : character);
        }
    }
    end_cluster(reader);
    return text != NULL;
}

static bool refuse_line(const char *line, GError **error)
{
    g_autoptr(GString) shown = g_string_new(NULL);
    vtp_text_append_visible(shown, line, (gssize)MIN(strlen(line), 200));
    return vtp_error_set(error, VTP_CANNOT_RUN,
                         "described its pane in a way that vtproof does not understand: '%s'",
                         shown->str);
}

bool vtp_tmux_capture_rows(char *const *lines, struct vtp_tmux_emoji emoji,
                           struct vtp_screen *screen, struct vtp_tmux_row *rows, GError **error)
{
    struct row_reader reader = {.emoji = emoji, .cols = screen->cols};
    for (int row = 0; row < screen->rows; row++) {
        reader.cells = vtp_screen_edit(screen, row, 0);
        reader.col = 0;
        reader.first_tab = -1;
        if (!read_row(&reader, lines[row]))
            return refuse_line(lines[row], error);
        rows[row] = (struct vtp_tmux_row){reader.col, reader.first_tab};
        for (int col = reader.col; col < screen->cols; col++)
            reader.cells[col] = VTP_CELL_BLANK;
    }
    return true;
}

void vtp_tmux_capture_ask_state(GString *commands)
{
    g_string_append(commands,
                    "display-message -p '#{pane_width} #{pane_height} #{cursor_x} #{cursor_y} ");
    for (size_t i = 0; i < G_N_ELEMENTS(mode_variables); i++)
        g_string_append_printf(commands, "#{%s} ", mode_variables[i].variable);
    g_string_append(commands, "#{pane_title}'\n");
}

static bool read_field(const char **text, int least, int most, int *value)
{
    return vtp_read_number(text, value) && *value >= least && *value <= most && *(*text)++ == ' ';
}

bool vtp_tmux_capture_state(const char *line, struct vtp_emulator_view *view, GError **error)
{
    struct vtp_screen *screen = view->screen;
    const char *text = line;
    int value = 0;
    struct vtp_pos cursor = {0};
    if (!read_field(&text, screen->cols, screen->cols, &value) ||
        !read_field(&text, screen->rows, screen->rows, &value) ||
        !read_field(&text, 0, G_MAXINT, &cursor.col) ||
        !read_field(&text, 0, screen->rows - 1, &cursor.row))
        return refuse_line(line, error);
    for (size_t i = 0; i < G_N_ELEMENTS(mode_variables); i++) {
        if (!read_field(&text, 0, 1, &value))
            return refuse_line(line, error);
        view->modes.on[mode_variables[i].mode] = value;
    }
    /* A cursor that is about to wrap is past the last column. */
    screen->cursor = (struct vtp_pos){cursor.row, MIN(cursor.col, screen->cols - 1)};
    screen->cursor_hidden = !view->modes.on[VTP_MODE_CURSOR_VISIBLE];
    g_string_assign(view->title, text);
    return true;
}

uint64_t vtp_tmux_capture_modes(void)
{
    uint64_t modes = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(mode_variables); i++)
        modes |= UINT64_C(1) << mode_variables[i].mode;
    return modes;
}
