#include "show.h"
#include "port_curses.h"
#include "value.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    FUNCTION_KEYS = 64,
    CELL_CHARACTERS = 64 /* more than any port keeps in one cchar_t */
};

void vtp_show_append(struct vtp_show_text *out, const char *text)
{
    size_t length = strlen(text);

    if (out->length + length >= out->capacity) {
        char *bytes = vtp_value_allocate(out->capacity = 2 * (out->length + length) + 64, 1);

        if (out->bytes)
            memcpy(bytes, out->bytes, out->length);
        free(out->bytes);
        out->bytes = bytes;
    }
    memcpy(out->bytes + out->length, text, length + 1);
    out->length += length;
}

void vtp_show_clear(struct vtp_show_text *out)
{
    out->length = 0;
    vtp_show_append(out, "");
}

static void append_number(struct vtp_show_text *out, const char *format, long long number)
{
    char text[48];

    (void)snprintf(text, sizeof text, format, number);
    vtp_show_append(out, text);
}

/* Steps through the constants of a type that the port has. Start with row NULL. */
static int next_constant(const struct vtp_row **row, enum vtp_type type, long long *number)
{
    static const struct vtp_row *first = vtp_table;

    while (!(first->traits & VTP_CONSTANT))
        first++;
    for (*row = *row ? *row + 1 : first; *row < vtp_table + vtp_table_length; ++*row) {
        struct vtp_value value = {0};

        if ((*row)->result == type && (*row)->thunk) {
            (*row)->thunk(NULL, &value);
            *number = value.number;
            return 1;
        }
    }
    return 0;
}

static int append_constant(struct vtp_show_text *out, enum vtp_type type, long long wanted)
{
    const struct vtp_row *row = NULL;
    long long number;

    while (next_constant(&row, type, &number))
        if (number == wanted) {
            vtp_show_append(out, row->name);
            return 1;
        }
    return 0;
}

static int is_unicode(unsigned long c)
{
    return c <= 0x10ffff && (c < 0xd800 || c > 0xdfff);
}

/* Appends one character of a literal in `quote`s. If wide, c is a code point, and else a byte. */
static void append_character(struct vtp_show_text *out, unsigned long c, char quote, int wide)
{
    static const char controls[] = "\a\b\t\n\r\033", letters[] = "abtnre";
    const char *control = c > 0 && c < ' ' ? strchr(controls, (int)c) : NULL;
    char text[5] = {(char)c};

    if (control || c == '\\' || c == (unsigned char)quote) {
        text[0] = '\\';
        text[1] = (char)(control ? letters[control - controls] : (char)c);
    } else if (c < ' ' || c == 0x7f || (c > 0x7f && (!wide || c < 0xa0))) {
        append_number(out, "\\%03llo", (long long)c);
        return;
    } else if (!is_unicode(c)) {
        append_number(out, "\\x%llx", (long long)c);
        return;
    } else if (wide && c > 0x7f) {
        int more = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;

        text[0] = (char)(0xff80UL >> more | c >> 6 * more);
        for (int i = 1; i <= more; i++)
            text[i] = (char)(0x80 | (c >> 6 * (more - i) & 0x3f));
    }
    vtp_show_append(out, text);
}

static void append_quoted(struct vtp_show_text *out, unsigned long c, int wide)
{
    vtp_show_append(out, wide ? "L'" : "'");
    append_character(out, c, '\'', wide);
    vtp_show_append(out, "'");
}

/* The length of the UTF-8 sequence at text (RFC 3629), or 0 if there is none of two or more. */
static int decode(const unsigned char *text, unsigned long *c)
{
    static const unsigned long lowest[] = {0, 0, 0xa0, 0x800, 0x10000};
    int length = *text >= 0xf8 ? 0 : *text >= 0xf0 ? 4 : *text >= 0xe0 ? 3 : *text >= 0xc0 ? 2 : 0;

    *c = *text & 0x7fUL >> length;
    for (int i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        *c = *c << 6 | (text[i] & 0x3fUL);
    }
    return *c >= lowest[length] && is_unicode(*c) ? length : 0;
}

static void append_string(struct vtp_show_text *out, const unsigned char *text)
{
    vtp_show_append(out, "\"");
    while (*text) {
        unsigned long c;
        int length = decode(text, &c);

        append_character(out, length ? c : *text, '"', length > 0);
        text += length ? length : 1;
    }
    vtp_show_append(out, "\"");
}

static void append_wide_string(struct vtp_show_text *out, const wchar_t *text)
{
    vtp_show_append(out, "L\"");
    for (; *text; text++)
        append_character(out, (unsigned long)(uint32_t)*text, '"', 1);
    vtp_show_append(out, "\"");
}

static void append_key(struct vtp_show_text *out, long long key)
{
    if (key >= 0 && key <= 0xff)
        append_quoted(out, (unsigned long)key, 0);
    else if (key == ERR)
        vtp_show_append(out, "ERR");
    else if (key >= KEY_F0 && key < KEY_F0 + FUNCTION_KEYS)
        append_number(out, "KEY_F(%lld)", key - KEY_F0);
    else if (!append_constant(out, VTP_TYPE_KEY, key))
        append_number(out, "%lld", key);
}

/* Appends each part after " | ", unless it is the first thing since start. */
static void append_rendition(struct vtp_show_text *out, size_t start, chtype attributes, int pair)
{
    const struct vtp_row *row = NULL;
    long long bits;

    attributes &= (chtype)A_ATTRIBUTES & ~(chtype)A_COLOR;
    while (attributes && next_constant(&row, VTP_TYPE_ATTR, &bits))
        if (bits && (attributes & (chtype)bits) == (chtype)bits) {
            vtp_show_append(out, out->length > start ? " | " : "");
            vtp_show_append(out, row->name);
            attributes &= ~(chtype)bits;
        }
    if (attributes)
        append_number(out, out->length > start ? " | %#llx" : "%#llx", (long long)attributes);
    if (pair)
        append_number(out, out->length > start ? " | COLOR_PAIR(%lld)" : "COLOR_PAIR(%lld)", pair);
    if (out->length == start)
        vtp_show_append(out, "A_NORMAL");
}

static void append_chtype(struct vtp_show_text *out, chtype ch)
{
    chtype character = ch & A_CHARTEXT;
    chtype glyph = ch & (A_CHARTEXT | A_ALTCHARSET);
    size_t start = out->length;

    if (ch == (chtype)ERR) {
        vtp_show_append(out, "ERR");
        return;
    }
    /* Without line drawing, the ACS_ constants are plain ASCII. */
    if (character && glyph > 0x7f && glyph != A_CHARTEXT &&
        append_constant(out, VTP_TYPE_CH, (long long)glyph))
        ch &= ~glyph;
    else if (character)
        append_quoted(out, (unsigned long)character, character > 0xff);
    append_rendition(out, start, ch, (int)PAIR_NUMBER(ch));
}

#ifdef VTP_WIDE
/* Shows nothing and returns 0 for the empty cell that ends an array. */
static int append_cell(struct vtp_show_text *out, const char *separator, cchar_t *cell)
{
    wchar_t text[CELL_CHARACTERS] = {0};
    attr_t attributes = 0;
    short pair = 0;
    size_t start = out->length;

    if (getcchar(cell, text, &attributes, &pair, NULL) == ERR || !text[0])
        return 0;
    vtp_show_append(out, separator);
    append_wide_string(out, text);
    append_rendition(out, start, attributes, pair);
    return 1;
}
#else
#define append_cell(out, separator, cell) 0
#endif

/* The ways to show a value, which types.def names. A pointer is never NULL here. */
typedef void show_function(struct vtp_show_text *out, enum vtp_type type, struct vtp_value value);

#define SHOW(way)                                                                                  \
    static void show_##way(struct vtp_show_text *out, VTP_UNUSED enum vtp_type type,               \
                           VTP_UNUSED struct vtp_value value)
#ifdef __GNUC__
#define VTP_UNUSED __attribute__((unused))
#else
#define VTP_UNUSED
#endif

SHOW(opaque)
{
    vtp_show_append(out, vtp_types[type].description);
}

SHOW(decimal)
{
    append_number(out, "%lld", value.number);
}

SHOW(decimal_or_err)
{
    append_number(out, value.number == ERR ? "ERR" : "%lld", value.number);
}

SHOW(constant)
{
    if (!append_constant(out, type, value.number))
        append_number(out, "%lld", value.number);
}

SHOW(key)
{
    append_key(out, value.number);
}

SHOW(wide_character)
{
    append_quoted(out, (unsigned long)(uint32_t)value.number, 1);
}

SHOW(chtype)
{
    append_chtype(out, (chtype)value.number);
}

SHOW(cchar)
{
    if (!append_cell(out, "", value.pointer))
        vtp_show_append(out, "L\"\"");
}

SHOW(mask)
{
    const struct vtp_row *row = NULL;
    const size_t start = out->length;
    long long bits;

    if (value.number && append_constant(out, type, value.number))
        return;
    while (next_constant(&row, type, &bits))
        if (bits && (value.number & bits) == bits) {
            vtp_show_append(out, out->length > start ? " | " : "");
            vtp_show_append(out, row->name);
            value.number &= ~bits;
        }
    if (value.number || out->length == start)
        append_number(out, out->length > start ? " | %#llx" : "%#llx", value.number);
}

SHOW(members)
{
    const char *separator = "{.";

    for (const struct vtp_member *member = vtp_members; member->name; member++) {
        if (member->owner != type && member->owner != vtp_types[type].element)
            continue;
        vtp_show_append(out, separator);
        vtp_show_append(out, member->name);
        vtp_show_append(out, " = ");
        vtp_show_value(out, member->type,
                       vtp_value_load(member->type, (char *)value.pointer + member->offset));
        separator = ", .";
    }
    vtp_show_append(out, "}");
}

SHOW(window)
{
    vtp_show_append(out, value.pointer == stdscr   ? "stdscr"
                         : value.pointer == curscr ? "curscr"
                                                   : vtp_types[type].description);
}

SHOW(handler)
{
    for (const struct vtp_row *row = vtp_table; row < vtp_table + vtp_table_length; row++) {
        struct vtp_value constant = {0};

        if (row->traits & VTP_CONSTANT && row->result == type && row->thunk)
            row->thunk(NULL, &constant);
        if (constant.pointer == value.pointer) {
            vtp_show_append(out, row->name);
            return;
        }
    }
    vtp_show_append(out, vtp_types[type].description);
}

SHOW(string)
{
    if (value.pointer == VTP_NOT_A_STRING)
        vtp_show_append(out, "(char *)-1");
    else
        append_string(out, value.pointer);
}

SHOW(wide_string)
{
    append_wide_string(out, value.pointer);
}

SHOW(chtypes)
{
    const chtype *chars = value.pointer;

    vtp_show_append(out, "{");
    for (size_t i = 0; chars[i]; i++) {
        vtp_show_append(out, i ? ", " : "");
        append_chtype(out, chars[i]);
    }
    vtp_show_append(out, "}");
}

SHOW(cchars)
{
    vtp_show_append(out, "{");
    for (size_t i = 0; append_cell(out, i ? ", " : "", (port_CCHAR *)value.pointer + i); i++)
        continue;
    vtp_show_append(out, "}");
}

void vtp_show_value(struct vtp_show_text *out, enum vtp_type type, struct vtp_value value)
{
    static show_function *const ways[] = {
#define TYPE(name, kind, c_type, element, needs, show, ...) show_##show,
#include "types.def"
    };

    if (value.is_void)
        vtp_show_append(out, "void");
    else if (vtp_type_is_pointer(type) && !value.pointer)
        vtp_show_append(out, "NULL");
    else
        ways[type](out, type, value);
}
