/* Asking about the sequences of function keys, and changing them. */
#include "screen/state.h"

#include <string.h>

struct vtc_keymap *vtc_screen_keymap(SCREEN *screen)
{
    if (screen && !screen->input.keymap)
        screen->input.keymap = vtc_keymap_new(screen->terminal->entry);
    return screen ? screen->input.keymap : NULL;
}

int has_key(int key)
{
    const struct vtc_keymap *map = vtc_screen_keymap(vtc_current_screen);
    return map && vtc_keymap_has(map, key);
}

/* What reading these bytes would come to first, and after how many of them. */
static int first_key(const struct vtc_keymap *map, const char *sequence, size_t *length)
{
    int key = VTC_KEY_NONE;
    for (*length = 0; sequence[*length];) {
        key = vtc_keymap_match(map, (const unsigned char *)sequence, ++*length);
        if (key != VTC_KEY_PARTIAL)
            break;
    }
    return key;
}

int define_key(const char *sequence, int key)
{
    struct vtc_keymap *map = vtc_screen_keymap(vtc_current_screen);
    if (!map)
        return ERR;
    if (!sequence)
        return vtc_status(vtc_keymap_unbind_key(map, key));
    if (key <= 0)
        return vtc_status(vtc_keymap_unbind_sequence(map, sequence));
    /* The shortest match wins, so no sequence may be the start of another. */
    size_t length = strlen(sequence);
    size_t matched = 0;
    int known = first_key(map, sequence, &matched);
    if (known == VTC_KEY_PARTIAL || (known != VTC_KEY_NONE && matched < length))
        return ERR;
    return vtc_status(vtc_keymap_bind(map, sequence, key));
}

/* The key; 0 if there is none; -1 if the sequence only starts a longer one. */
int key_defined(const char *sequence)
{
    const struct vtc_keymap *map = vtc_screen_keymap(vtc_current_screen);
    size_t length = 0;
    return map && sequence ? first_key(map, sequence, &length) : 0;
}

char *keybound(int key, int count)
{
    const struct vtc_keymap *map = vtc_screen_keymap(vtc_current_screen);
    return map && count >= 0 ? vtc_keymap_copy_sequence(map, key, count) : NULL;
}

int keyok(int key, bool on)
{
    struct vtc_keymap *map = vtc_screen_keymap(vtc_current_screen);
    return vtc_status(map && vtc_keymap_enable(map, key, on));
}
