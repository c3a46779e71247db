/* A few hundred bindings in a plain array: a linear search keeps up with typing. */
#include "input/keymap.h"

#include <stdlib.h>
#include <string.h>

#include "curses.h"

struct binding {
    int key;
    bool enabled;
    unsigned char length;
    unsigned char bytes[VTC_KEY_MAX_LENGTH];
};

struct vtc_keymap {
    struct binding *bindings;
    size_t count, capacity;
};

/* terminfo(5) stores a NUL as 0200. */
static bool same_bytes(const unsigned char *stored, const unsigned char *typed, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (stored[i] != typed[i] && !(stored[i] == 0x80 && typed[i] == 0))
            return false;
    return true;
}

static struct binding *find(const struct vtc_keymap *map, const char *sequence)
{
    size_t length = strlen(sequence);
    for (size_t i = 0; i < map->count; i++)
        if (map->bindings[i].length == length &&
            memcmp(map->bindings[i].bytes, sequence, length) == 0)
            return &map->bindings[i];
    return NULL;
}

static bool reserve(struct vtc_keymap *map, size_t capacity)
{
    struct binding *bindings = realloc(map->bindings, capacity * sizeof *bindings);
    if (!bindings)
        return false;
    map->bindings = bindings;
    map->capacity = capacity;
    return true;
}

bool vtc_keymap_bind(struct vtc_keymap *map, const char *sequence, int key)
{
    size_t length = sequence ? strlen(sequence) : 0;
    if (length == 0 || length > VTC_KEY_MAX_LENGTH)
        return false;
    struct binding *binding = find(map, sequence);
    if (!binding) {
        if (map->count == map->capacity && !reserve(map, 2 * map->capacity))
            return false;
        binding = &map->bindings[map->count++];
    }
    *binding = (struct binding){.key = key, .enabled = true, .length = (unsigned char)length};
    memcpy(binding->bytes, sequence, length);
    return true;
}

struct vtc_keymap *vtc_keymap_new(const struct vtc_entry *entry)
{
    const unibi_term *unibi = vtc_entry_unibi(entry);
    size_t extended = unibi_count_ext_str(unibi);
    struct vtc_keymap *map = calloc(1, sizeof *map);
    if (!map || !reserve(map, vtc_key_count + extended)) {
        free(map);
        return NULL;
    }
    for (size_t i = 0; i < vtc_key_count; i++)
        if (vtc_keys[i].cap != unibi_string_begin_)
            vtc_keymap_bind(map, vtc_entry_string(entry, vtc_keys[i].cap), vtc_keys[i].code);
    for (size_t i = 0; i < extended; i++) {
        const char *sequence = unibi_get_ext_str(unibi, i);
        int key = KEY_MAX + (int)i;
        if (vtc_key_extended(entry, key) && vtc_keymap_match(map, (const unsigned char *)sequence,
                                                             strlen(sequence)) == VTC_KEY_NONE)
            vtc_keymap_bind(map, sequence, key);
    }
    return map;
}

void vtc_keymap_free(struct vtc_keymap *map)
{
    if (map)
        free(map->bindings);
    free(map);
}

int vtc_keymap_match(const struct vtc_keymap *map, const unsigned char *bytes, size_t length)
{
    int result = VTC_KEY_NONE;
    for (size_t i = 0; i < map->count; i++) {
        const struct binding *binding = &map->bindings[i];
        if (!binding->enabled || binding->length < length ||
            !same_bytes(binding->bytes, bytes, length))
            continue;
        if (binding->length == length)
            return binding->key;
        result = VTC_KEY_PARTIAL;
    }
    return result;
}

bool vtc_keymap_has(const struct vtc_keymap *map, int key)
{
    for (size_t i = 0; i < map->count; i++)
        if (map->bindings[i].key == key && map->bindings[i].enabled)
            return true;
    return false;
}

char *vtc_keymap_copy_sequence(const struct vtc_keymap *map, int key, int skip)
{
    for (size_t i = 0; i < map->count; i++) {
        const struct binding *binding = &map->bindings[i];
        if (binding->key == key && binding->enabled && skip-- == 0)
            return strndup((const char *)binding->bytes, binding->length);
    }
    return NULL;
}

bool vtc_keymap_unbind_sequence(struct vtc_keymap *map, const char *sequence)
{
    struct binding *binding = find(map, sequence);
    if (binding)
        *binding = map->bindings[--map->count];
    return binding != NULL;
}

bool vtc_keymap_unbind_key(struct vtc_keymap *map, int key)
{
    size_t before = map->count;
    for (size_t i = map->count; i-- > 0;)
        if (map->bindings[i].key == key)
            map->bindings[i] = map->bindings[--map->count];
    return map->count < before;
}

bool vtc_keymap_enable(struct vtc_keymap *map, int key, bool on)
{
    bool changed = false;
    for (size_t i = 0; i < map->count; i++) {
        if (map->bindings[i].key == key && map->bindings[i].enabled != on) {
            map->bindings[i].enabled = on;
            changed = true;
        }
    }
    return changed;
}
