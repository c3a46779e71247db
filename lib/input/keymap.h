/* Which sequence of bytes means which key: the entry's keys, then the program's changes. */
#ifndef VTC_INPUT_KEYMAP_H
#define VTC_INPUT_KEYMAP_H

#include "terminfo/entry.h"

enum {
    VTC_KEY_MAX_LENGTH = 64,
    VTC_KEY_NONE = 0,    /* no sequence starts with these bytes */
    VTC_KEY_PARTIAL = -1 /* they start a longer one */
};

struct vtc_keymap;

/* NULL if memory ran out. The entry outlives the map. */
struct vtc_keymap *vtc_keymap_new(const struct vtc_entry *entry);
void vtc_keymap_free(struct vtc_keymap *map);

/* The key with exactly this sequence, VTC_KEY_PARTIAL or VTC_KEY_NONE. */
int vtc_keymap_match(const struct vtc_keymap *map, const unsigned char *bytes, size_t length);
bool vtc_keymap_has(const struct vtc_keymap *map, int key);
/* One of the key's sequences, after `skip` others, for the caller to free; or NULL. */
char *vtc_keymap_copy_sequence(const struct vtc_keymap *map, int key, int skip);

/* Each returns whether anything changed. bind replaces the meaning that the sequence had. */
bool vtc_keymap_bind(struct vtc_keymap *map, const char *sequence, int key);
bool vtc_keymap_unbind_sequence(struct vtc_keymap *map, const char *sequence);
bool vtc_keymap_unbind_key(struct vtc_keymap *map, int key);
bool vtc_keymap_enable(struct vtc_keymap *map, int key, bool on);

/* The keys of curses.h, each with its capability: unibi_string_begin_ if it has none. */
struct vtc_key {
    int code;
    enum unibi_string cap;
    const char *name;
};
extern const struct vtc_key vtc_keys[];
extern const size_t vtc_key_count;

/* "KEY_UP", or for an extended key of the entry (which may be NULL) "kUP5". NULL if unknown. */
const char *vtc_key_name(const struct vtc_entry *entry, int key);

/* The capability name of the entry's extended key with this code, or NULL. */
const char *vtc_key_extended(const struct vtc_entry *entry, int key);

#endif
