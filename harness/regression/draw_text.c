#include "regression/draw_text.h"

#include "compare/random_program.h"
#include "driver/digest.h"
#include "language/literal.h"

#include <string.h>

enum {
    CCHAR_VARIABLES = 12, /* more than one call takes */
    MOST_MARKS = 6,       /* more than a cell holds */
};

static const gunichar marks[] = {0x301, 0x301, 0x308, 0x323, 0x20d7, 0x200b};

int vtp_draw_extended_pair(struct vtp_author *author)
{
    static const int far[] = {4, 5, 7, 8, 15, 16, 63, 64, 127, 128, 255, 256, 257, 300};

    if (!author->has_colors)
        return 0;
    return vtp_author_chance(author, 90) ? VTP_AUTHOR_PICK(author, author->pairs)
                                         : VTP_AUTHOR_PICK(author, far);
}

int vtp_draw_pair(struct vtp_author *author)
{
    const int pair = vtp_draw_extended_pair(author);

    return pair > G_MAXSHORT ? 1 : pair;
}

void vtp_draw_options(struct vtp_author *author, GString *out, int percent)
{
    const bool is_given = vtp_author_chance(author, author->pairs[3] > G_MAXSHORT ? 60 : percent);

    if (is_given)
        vtp_author_add(author, "options = %d", vtp_draw_extended_pair(author));
    g_string_append(out, is_given ? "&options" : "NULL");
}

static bool wants(struct vtp_author *author, unsigned kind, int percent)
{
    return author->text_kinds & kind && vtp_author_chance(author, percent);
}

gunichar vtp_draw_code_point(struct vtp_author *author)
{
    static const gunichar wide[] = {0x6f22, 0x5b57, 0x6f22, 0xff21, 0x3000, 0x1f600};
    static const gunichar narrow[] = {0xe9, 0xe9, 0xa0, 0xff, 0x100, 0x171, 0x3b1, 0x2500, 0x85};
    static const char controls[] = {'\n', '\n', '\n', '\t', '\t', '\t', '\b',
                                    '\b', '\r', 1,    7,    27,   31,   127};

    if (wants(author, VTP_TEXT_WIDE, author->wide_percent))
        return VTP_AUTHOR_PICK(author, wide);
    if (wants(author, VTP_TEXT_CONTROL, 15))
        return (gunichar)VTP_AUTHOR_PICK(author, controls);
    if (wants(author, VTP_TEXT_MARK, 12))
        return VTP_AUTHOR_PICK(author, marks);
    if (wants(author, VTP_TEXT_BEYOND_ASCII, 12))
        return VTP_AUTHOR_PICK(author, narrow);
    if (vtp_author_chance(author, 15))
        return ' ';
    return (gunichar)(vtp_author_chance(author, 85) ? vtp_author_between(author, 'a', 'z')
                                                    : vtp_author_between(author, '!', '~'));
}

void vtp_draw_plain_text(struct vtp_author *author, GString *out, int columns)
{
    /* Runs of one character are what an optimiser repeats, erases or skips. */
    const int run_percent = vtp_author_chance(author, 25) ? 85 : 5;
    gunichar c = 0;

    for (int used = 0; used < columns;) {
        if (!c ||
            !vtp_author_chance(author, g_unichar_iszerowidth(c) ? run_percent / 3 : run_percent))
            c = vtp_draw_code_point(author);
        g_string_append_unichar(out, c);
        used += g_unichar_iszerowidth(c) ? 0 : 1 + g_unichar_iswide(c);
    }
}

/* Mostly short, or up to about the window's right edge. */
static int draw_columns(struct vtp_author *author)
{
    const struct vtp_handle *window = author->window;
    const int width = window->size[VTP_AXIS_X];

    if (width > VTP_DIGEST_COLUMNS && vtp_author_chance(author, 80))
        return vtp_author_between(author, width / 2, width + 2);
    if (vtp_author_chance(author, 45))
        return vtp_author_between(author, 1, 4);
    if (vtp_author_chance(author, 45))
        return MAX(width - window->spot[VTP_AXIS_X] + vtp_author_between(author, -1, 2), 1);
    return vtp_author_between(author, 1, vtp_author_chance(author, 75) ? width : 3 * width);
}

/* Appends each part after " | ", unless it is the first since `start`. */
static void append_attributes(struct vtp_author *author, GString *out, size_t start, int count)
{
    static const char *const usual[] = {"A_BOLD", "A_REVERSE", "A_UNDERLINE"};

    for (; count > 0; count--) {
        const char *name = vtp_author_chance(author, 45)
                               ? VTP_AUTHOR_PICK(author, usual)
                               : vtp_author_pick_constant(author, VTP_TYPE_ATTR,
                                                          vtp_author_chance(author, 75) ? "A" : "");

        if (name && vtp_builds_row(author->builds, name))
            g_string_append_printf(out, "%s%s", out->len > start ? " | " : "", name);
    }
}

static void append_rendition(struct vtp_author *author, GString *out, size_t start, int percent,
                             bool with_pair)
{
    if (vtp_author_chance(author, percent))
        append_attributes(author, out, start,
                          vtp_author_chance(author, 65) ? 1 : vtp_author_between(author, 2, 4));
    if (with_pair && author->has_colors && vtp_author_chance(author, percent))
        g_string_append_printf(out, "%sCOLOR_PAIR(%d)", out->len > start ? " | " : "",
                               vtp_draw_pair(author));
    if (out->len == start)
        g_string_append(out, "A_NORMAL");
}

void vtp_draw_attributes(struct vtp_author *author, GString *out, enum vtp_role role)
{
    append_rendition(author, out, out->len, 70,
                     vtp_roles[role].draw == VTP_DRAW_RENDITION || vtp_author_chance(author, 25));
}

static int rendition_percent(const struct vtp_author *author, enum vtp_draw draw)
{
    return draw == VTP_DRAW_BACKGROUND ? 55 : author->rendition_percent;
}

static gunichar draw_base(struct vtp_author *author, enum vtp_draw draw)
{
    return draw == VTP_DRAW_BACKGROUND && vtp_author_chance(author, 45)
               ? ' '
               : vtp_draw_code_point(author);
}

static void append_chtype(struct vtp_author *author, GString *out, enum vtp_draw draw)
{
    const size_t start = out->len;
    const char *line = wants(author, VTP_TEXT_LINE, 20)
                           ? vtp_author_pick_constant(author, VTP_TYPE_CH, "ACS_")
                           : NULL;
    const gunichar c = draw_base(author, draw);

    if (line)
        g_string_append(out, line);
    else if (vtp_author_chance(author, draw == VTP_DRAW_LINE         ? 35
                                       : draw == VTP_DRAW_BACKGROUND ? 15
                                                                     : 2))
        g_string_append(out, "0");
    else if (c > 0x7f && vtp_author_chance(author, 30))
        g_string_append_printf(out, "0x%x", vtp_author_chance(author, 80) ? (c & 0x7f) | 0x80 : c);
    else if (c > 0x7f || c == '\'' || c == '\\')
        g_string_append_printf(out, "'%c'", 'A' + c % 26);
    else
        g_string_append_printf(out, g_ascii_isprint(c) ? "'%c'" : "'\\%o'", c);
    append_rendition(author, out, start, rendition_percent(author, draw), true);
}

static void append_literal(GString *out, const char *prefix, const GString *text)
{
    vtp_literal_append_string(g_string_append(out, prefix), text->str, text->len);
}

/* Appends the name of a variable that a new line sets. */
static void append_cchar(struct vtp_author *author, GString *out, enum vtp_draw draw)
{
    const int percent = rendition_percent(author, draw);
    const int number = author->cchar_count++ % CCHAR_VARIABLES + 1;
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) arguments = g_string_new(NULL);

    if (!vtp_author_chance(author, author->boundary_percent / 4))
        g_string_append_unichar(text, draw_base(author, draw));
    if (wants(author, VTP_TEXT_MARK, 30))
        for (int i = vtp_author_chance(author, 70) ? 1 : vtp_author_between(author, 2, MOST_MARKS);
             i > 0; i--)
            g_string_append_unichar(text, VTP_AUTHOR_PICK(author, marks));
    append_literal(arguments, "L", text);
    g_string_append(arguments, ", ");
    append_rendition(author, arguments, arguments->len, percent, vtp_author_chance(author, 10));
    g_string_append_printf(arguments, ", %d, ",
                           vtp_author_chance(author, percent) ? vtp_draw_pair(author) : 0);
    vtp_draw_options(author, arguments, 0);
    vtp_author_add(author, "setcchar(&c%d, %s)", number, arguments->str);
    g_string_append_printf(out, "c%d", number);
}

void vtp_draw_character(struct vtp_author *author, GString *out, enum vtp_role role)
{
    const enum vtp_draw draw = vtp_roles[role].draw;
    const char *line = NULL;

    if (vtp_roles[role].type == VTP_TYPE_CH)
        append_chtype(author, out, draw);
    else if (draw == VTP_DRAW_LINE && vtp_author_chance(author, 35))
        g_string_append(out, "NULL");
    else if (wants(author, VTP_TEXT_LINE, 20) &&
             (line = vtp_author_pick_constant(author, VTP_TYPE_CCHAR_IN, "WACS_")))
        g_string_append(out, line);
    else
        append_cchar(author, g_string_append_c(out, '&'), draw);
}

void vtp_draw_characters(struct vtp_author *author, GString *out, enum vtp_role role)
{
    const bool is_wide = vtp_roles[role].type == VTP_TYPE_CELLS;
    const int count = draw_columns(author);
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);

    for (int i = 0; i < count; i++) {
        if (i < 4) {
            GString *item = g_string_new(NULL);

            (is_wide ? append_cchar : append_chtype)(author, item, VTP_DRAW_CHARACTER);
            g_ptr_array_add(items, g_string_free(item, FALSE));
        }
        g_string_append(out, i ? ", " : "{");
        g_string_append(out, items->pdata[i < 4 ? i : vtp_author_between(author, 0, 3)]);
    }
    g_string_append_c(out, '}');
}

int vtp_draw_buffer_size(struct vtp_author *author, int largest)
{
    int size = 32;

    for (int i = vtp_author_between(author, 0, (int)g_bit_storage((gulong)largest / 32) - 1); i > 0;
         i--)
        size *= 2;
    return size;
}

void vtp_draw_longer_string(struct vtp_author *author, GString *out, size_t start)
{
    const size_t first = start + (out->str[start] == 'L') + 1;
    const int buffer = vtp_draw_buffer_size(author, 4096);
    const int drawn = buffer + vtp_author_between(author, -1, 40);
    const size_t length = (size_t)drawn;
    size_t end = first;

    if (out->str[first - 1] != '"')
        return;
    while (out->str[end] != '"')
        end += out->str[end] == '\\' ? 2 : 1;

    g_autofree char *body = g_strndup(out->str + first, end - first);
    g_autoptr(GString) more = g_string_new(NULL);
    while (*body && more->len + end - first < length)
        g_string_append(more, body);
    g_string_insert(out, (gssize)end, more->str);
}

void vtp_draw_string(struct vtp_author *author, GString *out, enum vtp_role role)
{
    static const char *const formats[] = {"\"%s\", ",
                                          "\"%s\", ",
                                          "\"%3d%%%-7s|\", 42, ",
                                          "\"%c%.3s\\n\", 'x', ",
                                          "\"%600s\", ",
                                          "\"%ls%.0s\", L\"ab\", ",
                                          "\"%c%s\", 0, "};
    const enum vtp_type type = vtp_roles[role].type;
    g_autoptr(GString) text = g_string_new(NULL);

    vtp_draw_plain_text(author, text, draw_columns(author));
    /* A byte goes missing, which may tear a character. */
    if (type != VTP_TYPE_WSTR && text->len &&
        vtp_author_chance(author, author->boundary_percent / 2))
        g_string_erase(text, vtp_author_between(author, 0, (int)text->len - 1), 1);
    append_literal(out,
                   type == VTP_TYPE_FORMAT ? VTP_AUTHOR_PICK(author, formats)
                   : type == VTP_TYPE_WSTR ? "L"
                                           : "",
                   text);
}
