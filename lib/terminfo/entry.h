/* One terminfo entry, read by unibilium. Capabilities are named by unibilium's enums. */
#ifndef VTC_TERMINFO_ENTRY_H
#define VTC_TERMINFO_ENTRY_H

#include <stdbool.h>
#include <stddef.h>
#include <unibilium.h>

#include "terminfo/format.h"

struct vtc_entry;

enum vtc_entry_type {
    VTC_ENTRY_FLAG,
    VTC_ENTRY_NUMBER,
    VTC_ENTRY_STRING,
};

/* NULL with errno set: ENOENT, EINVAL (no compiled entry), ENOMEM, or why a file is unreadable. */
struct vtc_entry *vtc_entry_from_name(const char *name);
struct vtc_entry *vtc_entry_from_file(const char *path);
struct vtc_entry *vtc_entry_from_bytes(const void *bytes, size_t length);
void vtc_entry_free(struct vtc_entry *entry);

const char *vtc_entry_name(const struct vtc_entry *entry);      /* xterm */
const char *vtc_entry_long_name(const struct vtc_entry *entry); /* its description */
bool vtc_entry_has_name(const struct vtc_entry *entry, const char *name);
/* The entry's first line, with | between the names; cut short if it does not fit. */
void vtc_entry_all_names(const struct vtc_entry *entry, char *text, size_t size);

/* An absent or cancelled capability is false, -1 or NULL. Strings last as long as the entry. */
bool vtc_entry_flag(const struct vtc_entry *entry, enum unibi_boolean cap);
int vtc_entry_number(const struct vtc_entry *entry, enum unibi_numeric cap);
const char *vtc_entry_string(const struct vtc_entry *entry, enum unibi_string cap);
void vtc_entry_set_number(struct vtc_entry *entry, enum unibi_numeric cap, int value);
void vtc_entry_set_string(struct vtc_entry *entry, enum unibi_string cap, const char *value);

/* The standard capabilities in the order of a compiled entry, for a program to read and assign. */
struct vtc_variables {
    int flags[unibi_boolean_end_ - unibi_boolean_begin_ - 1];
    int numbers[unibi_numeric_end_ - unibi_numeric_begin_ - 1];
    char *strings[unibi_string_end_ - unibi_string_begin_ - 1];
};

/* From now on these are the entry's values. NULL if memory ran out. */
struct vtc_variables *vtc_entry_variables(struct vtc_entry *entry);
/* Whether any of them has been assigned another value since the last call. */
bool vtc_entry_was_assigned(struct vtc_entry *entry);

/* Extended capabilities (user_caps(5)), such as AX, RGB, E3 and smxx. */
bool vtc_entry_ext_flag(const struct vtc_entry *entry, const char *name);
int vtc_entry_ext_number(const struct vtc_entry *entry, const char *name);
const char *vtc_entry_ext_string(const struct vtc_entry *entry, const char *name);
/* Whether the entry has the name for this type, even with its value absent or cancelled. */
bool vtc_entry_names_ext(const struct vtc_entry *entry, enum vtc_entry_type type, const char *name);
void vtc_entry_drop_extended(struct vtc_entry *entry);

/* For going through all capabilities. */
const unibi_term *vtc_entry_unibi(const struct vtc_entry *entry);

/*
 * The capability ready to run, with its padding parsed; the entry owns it. It is compiled on first
 * use, leniently, and as literal text if terminfo(5) gives it no parameters. NULL if it is absent
 * or malformed, or if memory ran out, which vtc_entry_out_of_memory then tells.
 */
const struct vtc_format *vtc_entry_format(struct vtc_entry *entry, enum unibi_string cap);
bool vtc_entry_out_of_memory(const struct vtc_entry *entry);

/* Compiles these now, so that sending them cannot fail later. False if memory ran out. */
bool vtc_entry_prepare(struct vtc_entry *entry, const enum unibi_string *caps, size_t count);

/* The entry's %PA to %PZ, for vtc_format_run. */
int *vtc_entry_statics(struct vtc_entry *entry);

#endif
