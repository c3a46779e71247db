/*
 * Interned sequences of a spacing character and its combining marks. Each is an earlier glyph plus
 * one mark, so equal sequences have equal glyphs. An open-addressed index finds them.
 */
#include "window/cell.h"

#include <stdlib.h>

#define MAX_CLUSTERS ((uint32_t)VTC_GLYPH_MASK + 1 - VTC_FIRST_CLUSTER)

struct cluster {
    uint32_t stem;
    wchar_t mark;
};

static struct {
    struct cluster *clusters;
    uint32_t *index; /* 2 * capacity glyphs; 0 where free */
    uint32_t count, capacity;
    unsigned users;
} table;

static uint32_t *find_slot(struct cluster wanted)
{
    uint32_t mask = 2 * table.capacity - 1;
    uint64_t key = (uint64_t)wanted.stem << 21 | (uint32_t)wanted.mark;
    for (uint32_t at = (uint32_t)(key * 0x9e3779b97f4a7c15U >> 40);; at++) {
        uint32_t *slot = &table.index[at & mask];
        if (*slot == 0)
            return slot;
        struct cluster found = table.clusters[*slot - VTC_FIRST_CLUSTER];
        if (found.stem == wanted.stem && found.mark == wanted.mark)
            return slot;
    }
}

static bool grow(void)
{
    uint32_t capacity = table.capacity ? 2 * table.capacity : 64;
    struct cluster *clusters = realloc(table.clusters, capacity * sizeof *clusters);
    if (!clusters)
        return false;
    table.clusters = clusters;
    uint32_t *index = calloc(capacity, 2 * sizeof *index);
    if (!index)
        return false;
    free(table.index);
    table.index = index;
    table.capacity = capacity;
    for (uint32_t i = 0; i < table.count; i++)
        *find_slot(clusters[i]) = VTC_FIRST_CLUSTER + i;
    return true;
}

static int glyph_length(uint32_t glyph)
{
    int length = 1;
    for (; glyph >= VTC_FIRST_CLUSTER; length++)
        glyph = table.clusters[glyph - VTC_FIRST_CLUSTER].stem;
    return length;
}

int vtc_glyph_chars(uint32_t glyph, wchar_t chars[CCHARW_MAX])
{
    int length = glyph_length(glyph);
    for (int i = length - 1; i > 0; i--) {
        struct cluster cluster = table.clusters[glyph - VTC_FIRST_CLUSTER];
        chars[i] = cluster.mark;
        glyph = cluster.stem;
    }
    chars[0] = (wchar_t)glyph;
    return length;
}

uint32_t vtc_glyph_combine(uint32_t glyph, wchar_t mark)
{
    if (glyph_length(glyph) == CCHARW_MAX)
        return glyph;
    if (table.count == table.capacity && !grow())
        return 0;
    struct cluster cluster = {glyph, mark};
    uint32_t *slot = find_slot(cluster);
    if (*slot == 0 && table.count < MAX_CLUSTERS) {
        table.clusters[table.count] = cluster;
        *slot = VTC_FIRST_CLUSTER + table.count++;
    }
    return *slot;
}

void vtc_glyph_retain(void)
{
    table.users++;
}

void vtc_glyph_release(void)
{
    if (--table.users > 0)
        return;
    free(table.clusters);
    free(table.index);
    table.clusters = NULL;
    table.index = NULL;
    table.count = table.capacity = 0;
}
