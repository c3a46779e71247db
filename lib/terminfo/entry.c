#include "terminfo/entry.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    STRING_COUNT = unibi_string_end_ - unibi_string_begin_ - 1,
};

#define NOT_FOUND SIZE_MAX

struct assignable {
    struct vtc_variables now;
    struct vtc_variables seen;          /* by vtc_entry_was_assigned */
    const char *compiled[STRING_COUNT]; /* the string behind each of the entry's formats */
};

struct vtc_entry {
    unibi_term *unibi;
    struct assignable *assignable; /* NULL until a program uses a capability variable */
    bool out_of_memory;
    int statics[VTC_FORMAT_VARIABLES];
    bool compiled[STRING_COUNT];
    struct vtc_format *formats[STRING_COUNT];
};

struct vtc_entry *vtc_entry_from_bytes(const void *bytes, size_t length)
{
    unibi_term *unibi = unibi_from_mem(bytes, length);
    if (!unibi) {
        if (errno == EFAULT) /* unibilium's word for a file that is cut short */
            errno = EINVAL;
        return NULL;
    }
    struct vtc_entry *entry = calloc(1, sizeof *entry);
    if (!entry) {
        unibi_destroy(unibi);
        errno = ENOMEM;
        return NULL;
    }
    entry->unibi = unibi;
    return entry;
}

void vtc_entry_free(struct vtc_entry *entry)
{
    if (!entry)
        return;
    for (size_t i = 0; i < STRING_COUNT; i++)
        vtc_format_free(entry->formats[i]);
    unibi_destroy(entry->unibi);
    free(entry->assignable);
    free(entry);
}

/* unibilium calls the last field of the header the name, and those before it aliases. */
const char *vtc_entry_name(const struct vtc_entry *entry)
{
    const char *first = unibi_get_aliases(entry->unibi)[0];
    return first ? first : unibi_get_name(entry->unibi);
}

const char *vtc_entry_long_name(const struct vtc_entry *entry)
{
    return unibi_get_name(entry->unibi);
}

bool vtc_entry_has_name(const struct vtc_entry *entry, const char *name)
{
    for (const char **alias = unibi_get_aliases(entry->unibi); *alias; alias++)
        if (strcmp(*alias, name) == 0)
            return true;
    return strcmp(vtc_entry_long_name(entry), name) == 0;
}

void vtc_entry_all_names(const struct vtc_entry *entry, char *text, size_t size)
{
    size_t used = 0;
    for (const char **alias = unibi_get_aliases(entry->unibi); *alias && used < size; alias++)
        used += (size_t)snprintf(text + used, size - used, "%s|", *alias);
    if (used < size)
        (void)snprintf(text + used, size - used, "%s", vtc_entry_long_name(entry));
}

bool vtc_entry_flag(const struct vtc_entry *entry, enum unibi_boolean cap)
{
    return (entry->assignable ? entry->assignable->now.flags[cap - unibi_boolean_begin_ - 1]
                              : unibi_get_bool(entry->unibi, cap)) > 0;
}

int vtc_entry_number(const struct vtc_entry *entry, enum unibi_numeric cap)
{
    int value = entry->assignable ? entry->assignable->now.numbers[cap - unibi_numeric_begin_ - 1]
                                  : unibi_get_num(entry->unibi, cap);
    return value < 0 ? -1 : value;
}

const char *vtc_entry_string(const struct vtc_entry *entry, enum unibi_string cap)
{
    if (!entry->assignable)
        return unibi_get_str(entry->unibi, cap);
    const char *value = entry->assignable->now.strings[cap - unibi_string_begin_ - 1];
    return value == (const char *)-1 ? NULL : value; /* ncurses' mark for a cancelled string */
}

void vtc_entry_set_number(struct vtc_entry *entry, enum unibi_numeric cap, int value)
{
    size_t index = (size_t)(cap - unibi_numeric_begin_ - 1);
    unibi_set_num(entry->unibi, cap, value);
    if (entry->assignable)
        entry->assignable->now.numbers[index] = entry->assignable->seen.numbers[index] = value;
}

static void forget_format(struct vtc_entry *entry, size_t index)
{
    vtc_format_free(entry->formats[index]);
    entry->formats[index] = NULL;
    entry->compiled[index] = false;
}

void vtc_entry_set_string(struct vtc_entry *entry, enum unibi_string cap, const char *value)
{
    size_t index = (size_t)(cap - unibi_string_begin_ - 1);
    unibi_set_str(entry->unibi, cap, value);
    if (entry->assignable)
        entry->assignable->now.strings[index] = (char *)value;
    forget_format(entry, index);
}

struct vtc_variables *vtc_entry_variables(struct vtc_entry *entry)
{
    if (entry->assignable)
        return &entry->assignable->now;
    struct assignable *assignable = calloc(1, sizeof *assignable);
    if (!assignable)
        return NULL;
    struct vtc_variables *now = &assignable->now;
    for (unsigned i = 0; i < sizeof now->flags / sizeof *now->flags; i++)
        now->flags[i] = vtc_entry_flag(entry, unibi_boolean_begin_ + 1 + i);
    for (unsigned i = 0; i < sizeof now->numbers / sizeof *now->numbers; i++)
        now->numbers[i] = vtc_entry_number(entry, unibi_numeric_begin_ + 1 + i);
    for (unsigned i = 0; i < STRING_COUNT; i++) {
        assignable->compiled[i] = vtc_entry_string(entry, unibi_string_begin_ + 1 + i);
        now->strings[i] = (char *)assignable->compiled[i];
    }
    assignable->seen = *now;
    entry->assignable = assignable;
    return now;
}

bool vtc_entry_was_assigned(struct vtc_entry *entry)
{
    if (!entry->assignable)
        return false;
    const struct vtc_variables *now = &entry->assignable->now;
    struct vtc_variables *seen = &entry->assignable->seen;
    if (memcmp(now->flags, seen->flags, sizeof now->flags) == 0 &&
        memcmp(now->numbers, seen->numbers, sizeof now->numbers) == 0 &&
        memcmp(now->strings, seen->strings, sizeof now->strings) == 0)
        return false;
    *seen = *now;
    return true;
}

static const struct {
    size_t (*count)(const unibi_term *unibi);
    const char *(*name)(const unibi_term *unibi, size_t index);
    void (*remove)(unibi_term *unibi, size_t index);
} extended[] = {
    [VTC_ENTRY_FLAG] = {unibi_count_ext_bool, unibi_get_ext_bool_name, unibi_del_ext_bool},
    [VTC_ENTRY_NUMBER] = {unibi_count_ext_num, unibi_get_ext_num_name, unibi_del_ext_num},
    [VTC_ENTRY_STRING] = {unibi_count_ext_str, unibi_get_ext_str_name, unibi_del_ext_str},
};

static size_t find_extended(const struct vtc_entry *entry, enum vtc_entry_type type,
                            const char *name)
{
    for (size_t i = extended[type].count(entry->unibi); i-- > 0;)
        if (strcmp(extended[type].name(entry->unibi, i), name) == 0)
            return i;
    return NOT_FOUND;
}

bool vtc_entry_names_ext(const struct vtc_entry *entry, enum vtc_entry_type type, const char *name)
{
    return find_extended(entry, type, name) != NOT_FOUND;
}

bool vtc_entry_ext_flag(const struct vtc_entry *entry, const char *name)
{
    size_t index = find_extended(entry, VTC_ENTRY_FLAG, name);
    return index != NOT_FOUND && unibi_get_ext_bool(entry->unibi, index) > 0;
}

int vtc_entry_ext_number(const struct vtc_entry *entry, const char *name)
{
    size_t index = find_extended(entry, VTC_ENTRY_NUMBER, name);
    int value = index == NOT_FOUND ? -1 : unibi_get_ext_num(entry->unibi, index);
    return value < 0 ? -1 : value;
}

const char *vtc_entry_ext_string(const struct vtc_entry *entry, const char *name)
{
    size_t index = find_extended(entry, VTC_ENTRY_STRING, name);
    return index == NOT_FOUND ? NULL : unibi_get_ext_str(entry->unibi, index);
}

void vtc_entry_drop_extended(struct vtc_entry *entry)
{
    for (size_t type = 0; type < sizeof extended / sizeof *extended; type++)
        for (size_t i = extended[type].count(entry->unibi); i-- > 0;)
            extended[type].remove(entry->unibi, i);
}

const unibi_term *vtc_entry_unibi(const struct vtc_entry *entry)
{
    return entry->unibi;
}

/* The screen capabilities with parameters. In the others a % is just a byte, as in \E%@. */
static bool takes_params(enum unibi_string cap)
{
    static const enum unibi_string caps[] = {
        unibi_change_scroll_region,
        unibi_column_address,
        unibi_cursor_address,
        unibi_cursor_mem_address,
        unibi_erase_chars,
        unibi_parm_dch,
        unibi_parm_delete_line,
        unibi_parm_down_cursor,
        unibi_parm_ich,
        unibi_parm_index,
        unibi_parm_insert_line,
        unibi_parm_left_cursor,
        unibi_parm_right_cursor,
        unibi_parm_rindex,
        unibi_parm_up_cursor,
        unibi_pkey_key,
        unibi_pkey_local,
        unibi_pkey_xmit,
        unibi_pkey_plab,
        unibi_plab_norm,
        unibi_prtr_non,
        unibi_repeat_char,
        unibi_row_address,
        unibi_set_attributes,
        unibi_set_a_attributes,
        unibi_set_window,
        unibi_to_status_line,
        unibi_initialize_color,
        unibi_initialize_pair,
        unibi_set_color_pair,
        unibi_set_foreground,
        unibi_set_background,
        unibi_set_a_foreground,
        unibi_set_a_background,
        unibi_set_lr_margin,
        unibi_set_tb_margin,
        unibi_set_left_margin_parm,
        unibi_set_right_margin_parm,
        unibi_set_top_margin_parm,
        unibi_set_bottom_margin_parm,
        unibi_display_pc_char,
    };
    for (size_t i = 0; i < sizeof caps / sizeof *caps; i++)
        if (caps[i] == cap)
            return true;
    return false;
}

/* Kept out of line, so that finding a format that is already compiled saves no registers. */
__attribute__((noinline)) static const struct vtc_format *compile_format(struct vtc_entry *entry,
                                                                         enum unibi_string cap)
{
    size_t index = (size_t)(cap - unibi_string_begin_ - 1);
    struct assignable *assignable = entry->assignable;
    if (assignable && assignable->compiled[index] != assignable->now.strings[index]) {
        assignable->compiled[index] = assignable->now.strings[index];
        forget_format(entry, index);
    }
    if (entry->compiled[index])
        return entry->formats[index];

    const char *source = vtc_entry_string(entry, cap);
    struct vtc_format_error error = {VTC_FORMAT_OK, 0};
    if (source)
        entry->formats[index] = vtc_format_compile(
            source, takes_params(cap) ? VTC_FORMAT_LENIENT : VTC_FORMAT_LITERAL, &error);
    if (error.cause == VTC_FORMAT_NO_MEMORY)
        entry->out_of_memory = true;
    else
        entry->compiled[index] = true;
    return entry->formats[index];
}

const struct vtc_format *vtc_entry_format(struct vtc_entry *entry, enum unibi_string cap)
{
    size_t index = (size_t)(cap - unibi_string_begin_ - 1);
    return entry->compiled[index] && !entry->assignable ? entry->formats[index]
                                                        : compile_format(entry, cap);
}

bool vtc_entry_prepare(struct vtc_entry *entry, const enum unibi_string *caps, size_t count)
{
    entry->out_of_memory = false;
    for (size_t i = 0; i < count; i++)
        vtc_entry_format(entry, caps[i]);
    return !entry->out_of_memory;
}

bool vtc_entry_out_of_memory(const struct vtc_entry *entry)
{
    return entry->out_of_memory;
}

int *vtc_entry_statics(struct vtc_entry *entry)
{
    return entry->statics;
}
