#include "emulator/adapter_answer.h"

#include "base/error.h"
#include "base/text.h"
#include "snapshot/cluster.h"

#include <string.h>

enum {
    QUOTED_BYTES = 60,
    NAME_BYTES = 40,
    REPLACEMENT_CHARACTER = 0xfffd,
};

/* The words of "can", besides the attributes and the modes. */
static const struct {
    const char *word;
    enum vtp_ability ability;
} ability_words[] = {
    {"resize", VTP_CAN_RESIZE},
    {"reply", VTP_CAN_REPLY},
    {"key", VTP_CAN_KEYS},
    {"mouse", VTP_CAN_MOUSE},
    {"paste", VTP_CAN_PASTE},
    {"focus", VTP_CAN_FOCUS},
    {"title", VTP_CAN_TITLE},
    {"hidden-cursor", VTP_CAN_CURSOR_VISIBILITY},
    {"color", VTP_CAN_COLORS},
    {"color-index", VTP_CAN_COLOR_INDEX},
    {"underline", VTP_CAN_UNDERLINE},
    {"underline-style", VTP_CAN_UNDERLINE_STYLE},
    {"underline-color", VTP_CAN_UNDERLINE_COLOR},
};

static char *quoted(const char *text, size_t length)
{
    GString *out = g_string_new(NULL);
    vtp_text_append_visible(out, text, (gssize)MIN(length, QUOTED_BYTES));
    return g_string_free(g_string_append(out, length > QUOTED_BYTES ? "..." : ""), FALSE);
}

/* value is NULL if it is missing. */
static bool refuse(GError **error, const char *place, const json_t *value, const char *wanted)
{
    g_autofree char *text = value ? json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT) : NULL;
    g_autofree char *shown = text ? quoted(text, strlen(text)) : g_strdup("nothing");
    return vtp_error_set(error, VTP_CANNOT_RUN, "answered %s for %s, which must be %s", shown,
                         place, wanted);
}

static bool is_integer_in(const json_t *value, json_int_t least, json_int_t most)
{
    return json_is_integer(value) && json_integer_value(value) >= least &&
           json_integer_value(value) <= most;
}

json_t *vtp_answer_parse(const char *line, size_t length, json_int_t id, GError **error)
{
    json_error_t syntax;
    g_autoptr(json_t) answer = json_loadb(line, length, 0, &syntax);
    if (!json_is_object(answer)) {
        g_autofree char *shown = quoted(line, length);
        vtp_error_set(error, VTP_CANNOT_RUN,
                      "printed '%s', which is not a JSON object%s%s; only answers may go to "
                      "standard output",
                      shown, answer ? "" : ": ", answer ? "" : syntax.text);
        return NULL;
    }
    const json_t *complaint = json_object_get(answer, "error");
    if (complaint && !json_is_null(complaint)) {
        if (json_is_string(complaint))
            vtp_error_set(error, VTP_CANNOT_RUN, "reported an error: %.500s",
                          json_string_value(complaint));
        else
            refuse(error, "\"error\"", complaint, "a string");
        return NULL;
    }
    /* One answer too many would make each later screen a stale one. */
    if (!is_integer_in(json_object_get(answer, "id"), id, id)) {
        g_autofree char *wanted = g_strdup_printf("the request's id, %" JSON_INTEGER_FORMAT, id);
        refuse(error, "\"id\"", json_object_get(answer, "id"), wanted);
        return NULL;
    }
    return g_steal_pointer(&answer);
}

/* g_base64_decode() would skip what does not belong. */
static bool is_base64(const char *text, size_t length)
{
    size_t digits = 0;
    while (g_ascii_isalnum(text[digits]) || text[digits] == '+' || text[digits] == '/')
        digits++;
    return length % 4 == 0 && length - digits <= 2 && strspn(text + digits, "=") == length - digits;
}

bool vtp_answer_read_bytes(const json_t *answer, const char *field, GString *out, GError **error)
{
    const json_t *value = json_object_get(answer, field);
    if (!value || json_is_null(value))
        return true;
    if (!json_is_string(value) || !is_base64(json_string_value(value), json_string_length(value))) {
        g_autofree char *place = g_strdup_printf("\"%s\"", field);
        return refuse(error, place, value, "bytes in base 64");
    }
    gsize length = 0;
    g_autofree guchar *bytes = g_base64_decode(json_string_value(value), &length);
    g_string_append_len(out, (const char *)bytes, (gssize)length);
    return true;
}

static bool is_list_of_strings(const json_t *value)
{
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!json_is_string(json_array_get(value, i)))
            return false;
    return json_is_array(value);
}

/* The bits of the modes that a list of strings names. */
static uint64_t listed_modes(const json_t *list)
{
    uint64_t modes = 0;
    for (size_t i = 0; i < json_array_size(list); i++)
        for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++)
            if (g_strcmp0(vtp_mode_number(mode), json_string_value(json_array_get(list, i))) == 0)
                modes |= UINT64_C(1) << mode;
    return modes;
}

/* A word that we do not know may belong to a later protocol. */
static struct vtp_abilities listed_abilities(const json_t *list)
{
    struct vtp_abilities abilities = {.modes = listed_modes(list)};
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *word = json_string_value(json_array_get(list, i));
        struct vtp_pen pen = {0};
        if (vtp_pen_parse_word(&pen, word, NULL))
            abilities.attributes |= pen.attributes;
        for (size_t j = 0; j < G_N_ELEMENTS(ability_words); j++)
            if (strcmp(word, ability_words[j].word) == 0)
                abilities.own |= ability_words[j].ability;
    }
    if (abilities.own & VTP_CAN_CURSOR_VISIBILITY)
        abilities.modes |= UINT64_C(1) << VTP_MODE_CURSOR_VISIBLE;
    abilities.borrowed = ~abilities.own & (VTP_CAN_EFFECTS | VTP_CAN_REPLY | VTP_CAN_KEYS |
                                           VTP_CAN_MOUSE | VTP_CAN_PASTE | VTP_CAN_FOCUS);
    return abilities;
}

/* A name becomes a column's label, a word in a baseline and part of a file's name. */
static bool is_name(const json_t *value)
{
    const char *text = json_string_value(value);
    if (!text || !g_ascii_isalnum(*text) || strlen(text) > NAME_BYTES)
        return false;
    while (g_ascii_isalnum(*text) || (*text && strchr("._+-", *text)))
        text++;
    return !*text;
}

bool vtp_answer_read_hello(const json_t *answer, struct vtp_emulator_identity *identity,
                           GError **error)
{
    const json_t *protocol = json_object_get(answer, "protocol");
    const json_t *name = json_object_get(answer, "name");
    const json_t *version = json_object_get(answer, "version");
    const json_t *can = json_object_get(answer, "can");
    if (!is_integer_in(protocol, VTP_ADAPTER_PROTOCOL, VTP_ADAPTER_PROTOCOL))
        return refuse(error, "\"protocol\"", protocol, "1 for this vtproof");
    if (!is_name(name) || strcmp(json_string_value(name), VTP_EMULATOR_BUILTIN) == 0)
        return refuse(error, "\"name\"", name,
                      "up to 40 letters, digits and . _ + -, and not " VTP_EMULATOR_BUILTIN);
    if (version && !json_is_string(version))
        return refuse(error, "\"version\"", version, "a string");
    if (can && !is_list_of_strings(can))
        return refuse(error, "\"can\"", can, "a list of strings");
    *identity = (struct vtp_emulator_identity){
        .name = g_strdup(json_string_value(name)),
        .version = version ? quoted(json_string_value(version), json_string_length(version)) : NULL,
        .abilities = listed_abilities(can),
    };
    return true;
}

/* Most cells have the style of the one before. */
struct last_style {
    const char *words;
    struct vtp_pen pen;
};

static bool read_style(const char *words, struct last_style *last, GError **error)
{
    if (strcmp(words, last->words) == 0)
        return true;
    *last = (struct last_style){.words = words};
    g_auto(GStrv) list = g_strsplit(words, " ", -1);
    for (char **word = list; *word; word++)
        if (**word && !vtp_pen_parse_word(&last->pen, *word, error))
            return false;
    /* A hue would match more than one colour. */
    if (strchr(words, '~'))
        return vtp_error_set(error, VTP_CANNOT_RUN, "'~' belongs only in an expected screen");
    return true;
}

/* All but its text. */
static bool read_cell(const json_t *value, struct vtp_pos pos, struct last_style *style,
                      struct vtp_cell *cell, GError **error)
{
    const char *text = json_string_value(json_array_get(value, 0));
    const json_t *width = json_array_get(value, 1);
    const char *words = json_string_value(json_array_get(value, 2));
    g_autoptr(GError) cause = NULL;
    if (!text || !words || !is_integer_in(width, 0, 2)) {
        g_autofree char *place = g_strdup_printf("the cell at %d,%d", pos.row, pos.col);
        return refuse(error, place, value, "[text, width from 0 to 2, style]");
    }
    if (!read_style(words, style, &cause))
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "answered a bad style for the cell at %d,%d: %.200s", pos.row, pos.col,
                             cause->message);
    *cell = (struct vtp_cell){.pen = style->pen, .width = (uint16_t)json_integer_value(width)};
    return true;
}

static struct vtp_cluster read_cluster(const json_t *value, int width)
{
    const char *text = json_string_value(json_array_get(value, 0));
    struct vtp_cluster cluster = {.width = width};
    for (text = *text ? text : " "; *text && cluster.count < width * VTP_CELL_CHARS;
         text = g_utf8_next_char(text)) {
        const gunichar character = g_utf8_get_char(text);
        cluster.chars[cluster.count++] =
            g_unichar_iscntrl(character) ? REPLACEMENT_CHARACTER : character;
    }
    return cluster;
}

/* A screen holds only whole wide characters. A first half alone must still match nothing. */
static void read_texts(const json_t *values, struct vtp_cell *cells, int cols)
{
    for (int col = 0; col < cols; col += cells[col].width) {
        struct vtp_cell *cell = &cells[col];
        const bool is_pair = cell->width == 2 && col + 1 < cols && cell[1].width == 0;
        struct vtp_cluster cluster = {{cell->width ? REPLACEMENT_CHARACTER : ' '}, 1, 1};
        if (is_pair || cell->width == 1)
            cluster = read_cluster(json_array_get(values, (size_t)col), cell->width);
        if (is_pair)
            cell[1].pen = cell->pen;
        vtp_cluster_store(&cluster, cell);
    }
}

static bool read_rows(const json_t *rows, struct vtp_screen *screen, GError **error)
{
    if (!json_is_array(rows))
        return refuse(error, "\"rows\"", rows, "a list of rows");
    if (json_array_size(rows) != (size_t)screen->rows)
        return vtp_error_set(error, VTP_CANNOT_RUN, "answered %zu row%s for a screen of %dx%d",
                             json_array_size(rows), vtp_text_plural(json_array_size(rows)),
                             screen->cols, screen->rows);
    struct last_style style = {.words = ""};
    for (int row = 0; row < screen->rows; row++) {
        const json_t *cells = json_array_get(rows, (size_t)row);
        if (json_array_size(cells) != (size_t)screen->cols) {
            g_autofree char *place = g_strdup_printf("row %d", row);
            g_autofree char *wanted = g_strdup_printf("a list of %d cells", screen->cols);
            return refuse(error, place, cells, wanted);
        }
        for (int col = 0; col < screen->cols; col++)
            if (!read_cell(json_array_get(cells, (size_t)col), (struct vtp_pos){row, col}, &style,
                           vtp_screen_edit(screen, row, col), error))
                return false;
        read_texts(cells, vtp_screen_edit(screen, row, 0), screen->cols);
    }
    return true;
}

static bool read_cursor(const json_t *answer, bool with_visibility, struct vtp_screen *screen,
                        GError **error)
{
    const json_t *cursor = json_object_get(answer, "cursor");
    const json_t *row = json_array_get(cursor, 0);
    const json_t *col = json_array_get(cursor, 1);
    const json_t *hidden = json_object_get(answer, "hidden");
    if (!is_integer_in(row, 0, screen->rows - 1) || !is_integer_in(col, 0, screen->cols))
        return refuse(error, "\"cursor\"", cursor, "[row, column] on the screen, counted from 0");
    if (with_visibility && !json_is_boolean(hidden))
        return refuse(error, "\"hidden\"", hidden, "true or false");
    /* Many emulators keep a cursor that is about to wrap just past the last column. */
    screen->cursor = (struct vtp_pos){(int)json_integer_value(row),
                                      MIN((int)json_integer_value(col), screen->cols - 1)};
    screen->cursor_hidden = with_visibility && json_is_true(hidden);
    return true;
}

bool vtp_answer_read_screen(const json_t *answer, const struct vtp_abilities *abilities,
                            struct vtp_emulator_view *view, GError **error)
{
    const bool with_visibility = abilities->own & VTP_CAN_CURSOR_VISIBILITY;
    if (!read_rows(json_object_get(answer, "rows"), view->screen, error) ||
        !read_cursor(answer, with_visibility, view->screen, error))
        return false;

    const json_t *title = json_object_get(answer, "title");
    if (abilities->own & VTP_CAN_TITLE) {
        if (!json_is_string(title))
            return refuse(error, "\"title\"", title, "a string");
        g_string_assign(view->title, json_string_value(title));
    }
    const json_t *modes = json_object_get(answer, "modes");
    const uint64_t cursor_mode = with_visibility ? UINT64_C(1) << VTP_MODE_CURSOR_VISIBLE : 0;
    if ((abilities->modes & ~cursor_mode) && !is_list_of_strings(modes))
        return refuse(error, "\"modes\"", modes, "a list of strings");
    const uint64_t on = listed_modes(modes);
    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++)
        if (abilities->modes >> mode & 1)
            view->modes.on[mode] = on >> mode & 1;
    if (with_visibility)
        view->modes.on[VTP_MODE_CURSOR_VISIBLE] = !view->screen->cursor_hidden;
    return true;
}
