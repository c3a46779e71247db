/* A terminfo entry. The host's TERM, LINES and COLUMNS play no part. */
#ifndef VTP_PORT_ENTRY_H
#define VTP_PORT_ENTRY_H

#include <glib.h>
#include <stdbool.h>

struct unibi_term;
struct vtp_entry;
struct vtp_terminal;

/* An installed entry's name, or the path of a compiled file if it has a '/'. Load it once. */
struct vtp_entry *vtp_entry_load(const char *name, GError **error);
/* A compiled entry in memory, in either number format. name is what reports call it. */
struct vtp_entry *vtp_entry_decode(const char *name, const char *bytes, size_t length,
                                   GError **error);
/* A copy of unibi, or NULL if the terminfo format cannot hold it. */
struct vtp_entry *vtp_entry_from_unibi(const char *name, const struct unibi_term *unibi);
void vtp_entry_free(struct vtp_entry *entry);

/*
 * The entry without these capabilities, a NULL-terminated list or NULL. entry owns the result and
 * remembers it, so asking again is cheap. The result can be passed here in turn. An item that comes
 * from vtp_entry_describe_gift() sets its capability instead.
 */
struct vtp_entry *vtp_entry_hide(struct vtp_entry *entry, const char *const *capabilities);
/*
 * "NAME=VALUE", which the caller frees: for a string if there is one, else for a number if that is
 * not negative, else for a flag. Fails unless it is a standard capability of that kind.
 */
char *vtp_entry_describe_gift(const char *capability, int number, const GString *string,
                              GError **error);
/* Appends the line of a scenario that gives such an item, with its newline. */
void vtp_entry_append_gift(GString *out, const char *gift);
/* Whether it came from vtp_entry_hide(). */
bool vtp_entry_hides(const struct vtp_entry *entry);

/* Fails, with the nearest spelling, unless it is a standard capability or a common extension. */
bool vtp_entry_check_capability(const char *capability, GError **error);

const char *vtp_entry_name(const struct vtp_entry *entry);
/* The first name inside the entry, as a program would find it in TERM. */
const char *vtp_entry_term(const struct vtp_entry *entry);
/* A flag that is set, or a number or a string that is present. */
bool vtp_entry_has(const struct vtp_entry *entry, const char *capability);
/* -1 if it is absent. */
int vtp_entry_number(const struct vtp_entry *entry, const char *capability);
/* NULL if it is absent. */
const char *vtp_entry_string(const struct vtp_entry *entry, const char *capability);
const struct unibi_term *vtp_entry_unibi(const struct vtp_entry *entry);
/* The entry in its compiled form, which it owns. */
GBytes *vtp_entry_compiled(const struct vtp_entry *entry);

/* A new terminal that acts as the entry says: without xenl, for one, it wraps at once. */
struct vtp_terminal *vtp_entry_new_terminal(const struct vtp_entry *entry, int cols, int rows);

typedef struct vtp_entry vtp_entry;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_entry, vtp_entry_free)

#endif
