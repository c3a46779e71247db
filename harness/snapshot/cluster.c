#include "snapshot/cluster.h"

#include "base/text.h"

#include <string.h>
#include <utf8proc.h>

enum {
    EMOJI_SELECTOR = 0xfe0f, /* asks for the character before it to be drawn as an emoji */
};

struct vtp_cluster vtp_cluster_of(const struct vtp_cell *cell)
{
    struct vtp_cluster cluster = {.width = cell->width};
    for (int half = 0; half < cell->width; half++)
        for (int i = 0; i < VTP_CELL_CHARS && cell[half].chars[i]; i++)
            cluster.chars[cluster.count++] = cell[half].chars[i];
    return cluster;
}

void vtp_cluster_store(const struct vtp_cluster *cluster, struct vtp_cell *cell)
{
    memcpy(cell->chars, cluster->chars, sizeof cell->chars);
    cell->width = (uint16_t)cluster->width;
    if (cluster->width == 2) {
        memcpy(cell[1].chars, cluster->chars + VTP_CELL_CHARS, sizeof cell->chars);
        cell[1].width = 0;
    }
}

bool vtp_cluster_continues(const struct vtp_cluster *cluster, uint32_t character)
{
    utf8proc_int32_t state = 0;
    bool breaks = true;
    for (int i = 0; i < cluster->count; i++) {
        uint32_t next = i + 1 < cluster->count ? cluster->chars[i + 1] : character;
        breaks = utf8proc_grapheme_break_stateful((utf8proc_int32_t)cluster->chars[i],
                                                  (utf8proc_int32_t)next, &state);
    }
    return !breaks;
}

/* The pictographs, and the characters that can stand on a keycap. */
static bool has_emoji_form(uint32_t character)
{
    if (character < 0x80)
        return g_ascii_isdigit(character) || character == '#' || character == '*';
    return utf8proc_get_property((utf8proc_int32_t)character)->boundclass ==
           UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC;
}

bool vtp_cluster_join(struct vtp_cluster *cluster, uint32_t character)
{
    if (vtp_text_width(character) > 0 ||
        (character == EMOJI_SELECTOR && cluster->count == 1 && has_emoji_form(cluster->chars[0])))
        cluster->width = 2;
    if (cluster->count == cluster->width * VTP_CELL_CHARS)
        return false;
    cluster->chars[cluster->count++] = character;
    return true;
}

bool vtp_cluster_add_mark(struct vtp_cluster *cluster, uint32_t mark)
{
    if (cluster->count >= VTP_CELL_CHARS)
        return false;
    cluster->chars[cluster->count++] = mark;
    return true;
}

bool vtp_cluster_read(struct vtp_cluster *cluster, const char **text, const char *end, bool joins)
{
    const uint32_t base = g_utf8_get_char(*text);
    *cluster = (struct vtp_cluster){.chars = {base}, .count = 1, .width = vtp_text_width(base)};
    for (*text = g_utf8_next_char(*text); *text < end; *text = g_utf8_next_char(*text)) {
        if (!joins && g_ascii_isprint(**text))
            break;
        const uint32_t character = g_utf8_get_char(*text);
        const bool continues = joins && vtp_cluster_continues(cluster, character);
        if (!continues && vtp_text_width(character) != 0)
            break;
        if (!(continues ? vtp_cluster_join : vtp_cluster_add_mark)(cluster, character))
            return false;
    }
    return true;
}

bool vtp_cluster_is_joined(const struct vtp_cell *cell)
{
    if (cell->width != 2 || !cell->chars[1])
        return false;
    bool joined = cell[1].chars[0] || vtp_text_width(cell->chars[0]) != 2;
    for (int i = 1; i < VTP_CELL_CHARS && cell->chars[i]; i++)
        joined |= vtp_text_width(cell->chars[i]) != 0;
    return joined;
}

static bool joins_fit_row(const struct vtp_screen *screen, int row)
{
    g_autoptr(GString) line = g_string_new(NULL);
    vtp_screen_append_row(line, screen, row);
    const char *text = line->str;
    for (int col = 0; col < screen->cols;) {
        const struct vtp_cluster shown = vtp_cluster_of(vtp_screen_cell(screen, row, col));
        struct vtp_cluster read;
        if (!*text || !vtp_cluster_read(&read, &text, line->str + line->len, true) ||
            read.count != shown.count || read.width != shown.width)
            return false;
        col += shown.width;
    }
    return true;
}

bool vtp_cluster_joins_fit(const struct vtp_screen *screen, struct vtp_rect rows)
{
    for (int row = rows.top; row <= rows.bottom; row++)
        if (!joins_fit_row(screen, row))
            return false;
    return true;
}
