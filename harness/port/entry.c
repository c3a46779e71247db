#include "port/entry.h"

#include "base/error.h"
#include "base/spelling.h"
#include "language/literal.h"
#include "terminal/from_entry.h"
#include "terminal/terminfo_database.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unibilium.h>

struct vtp_entry {
    char *name;
    GBytes *compiled;
    unibi_term *unibi;
    GHashTable *variants; /* by the capabilities that they hide */
    bool is_variant;
};

enum kind {
    ABSENT,
    FLAG,
    NUMBER,
    STRING
};

/* Where an entry keeps a capability: a unibilium enum, or an index among its extensions. */
struct slot {
    enum kind kind;
    bool is_extended;
    unsigned index;
};

/* From user_caps(5) and tmux(1). An entry may have others, but a scenario cannot count on them. */
static const char *const extensions[] = {
    "AX",   "BD",   "BE",    "Cr",    "Cs",     "E3",    "Ms",   "NQ",   "PE",
    "PS",   "RGB",  "Se",    "Ss",    "Su",     "TS",    "Tc",   "U8",   "XM",
    "XT",   "fd",   "fe",    "xm",    "Setulc", "Smulx", "Sync", "rmxx", "smxx",
    "kDC3", "kDN5", "kHOM7", "kLFT3", "kPRV5",  "kRIT6", NULL,
};

#define SLOT_KINDS 4

static void add_standard(GHashTable *table, const char *name, enum kind kind, unsigned index)
{
    g_hash_table_insert(table, (char *)name, GUINT_TO_POINTER(index * SLOT_KINDS + kind));
}

static GHashTable *standard_capabilities(void)
{
    static GHashTable *table;

    if (table)
        return table;
    table = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = unibi_boolean_begin_ + 1; i < unibi_boolean_end_; i++)
        add_standard(table, unibi_short_name_bool(i), FLAG, i);
    for (unsigned i = unibi_numeric_begin_ + 1; i < unibi_numeric_end_; i++)
        add_standard(table, unibi_short_name_num(i), NUMBER, i);
    for (unsigned i = unibi_string_begin_ + 1; i < unibi_string_end_; i++)
        add_standard(table, unibi_short_name_str(i), STRING, i);
    return table;
}

static struct slot standard_slot(const char *name)
{
    const unsigned standard = GPOINTER_TO_UINT(g_hash_table_lookup(standard_capabilities(), name));

    return (struct slot){standard % SLOT_KINDS, false, standard / SLOT_KINDS};
}

static struct slot find_slot(const unibi_term *unibi, const char *name)
{
    const struct slot standard = standard_slot(name);

    if (standard.kind != ABSENT)
        return standard;
    for (unsigned i = 0; i < unibi_count_ext_bool(unibi); i++)
        if (strcmp(unibi_get_ext_bool_name(unibi, i), name) == 0)
            return (struct slot){FLAG, true, i};
    for (unsigned i = 0; i < unibi_count_ext_num(unibi); i++)
        if (strcmp(unibi_get_ext_num_name(unibi, i), name) == 0)
            return (struct slot){NUMBER, true, i};
    for (unsigned i = 0; i < unibi_count_ext_str(unibi); i++)
        if (strcmp(unibi_get_ext_str_name(unibi, i), name) == 0)
            return (struct slot){STRING, true, i};
    return (struct slot){ABSENT, false, 0};
}

static void remove_capability(unibi_term *unibi, const char *name)
{
    struct slot slot = find_slot(unibi, name);

    if (slot.is_extended)
        (slot.kind == FLAG     ? unibi_del_ext_bool
         : slot.kind == NUMBER ? unibi_del_ext_num
                               : unibi_del_ext_str)(unibi, slot.index);
    else if (slot.kind == FLAG)
        unibi_set_bool(unibi, slot.index, 0);
    else if (slot.kind == NUMBER)
        unibi_set_num(unibi, slot.index, -1);
    else if (slot.kind == STRING)
        unibi_set_str(unibi, slot.index, NULL);
}

char *vtp_entry_describe_gift(const char *capability, int number, const GString *string,
                              GError **error)
{
    enum {
        LONGEST_STRING = 200,
        LARGEST_NUMBER = 32767
    };
    static const char *const advice[] = {
        [ABSENT] = "is an extension; only the capabilities of terminfo(5) can be given",
        [FLAG] = "is a flag, so it takes no value",
        [NUMBER] = "takes a number from 0 to 32767",
        [STRING] = "takes a string in quotes, of up to 200 bytes; write a NUL as \\200",
    };
    const enum kind kind = string ? STRING : number >= 0 ? NUMBER : FLAG;

    if (kind != standard_slot(capability).kind || number > LARGEST_NUMBER ||
        (string && (string->len > LONGEST_STRING || strlen(string->str) < string->len))) {
        vtp_error_set(error, VTP_BAD_INPUT, "'%s' %s", capability,
                      advice[standard_slot(capability).kind]);
        return NULL;
    }
    if (kind == NUMBER)
        return g_strdup_printf("%s=%d", capability, number);
    return g_strconcat(capability, "=", string ? string->str : "", NULL);
}

static struct slot slot_of_gift(const char *gift)
{
    g_autofree char *name = g_strndup(gift, strcspn(gift, "="));

    return standard_slot(name);
}

void vtp_entry_append_gift(GString *out, const char *gift)
{
    const char *value = strchr(gift, '=') + 1;

    g_string_append_printf(out, "give %.*s%s", (int)(value - 1 - gift), gift, *value ? " " : "");
    if (slot_of_gift(gift).kind == STRING)
        vtp_literal_append_string(out, value, strlen(value));
    else
        g_string_append(out, value);
    g_string_append_c(out, '\n');
}

/* unibi borrows a string from the gift. */
static void give_capability(unibi_term *unibi, const char *gift)
{
    const struct slot slot = slot_of_gift(gift);
    const char *value = strchr(gift, '=') + 1;

    if (slot.kind == FLAG)
        unibi_set_bool(unibi, slot.index, 1);
    else if (slot.kind == NUMBER)
        unibi_set_num(unibi, slot.index, (int)strtol(value, NULL, 10));
    else if (slot.kind == STRING)
        unibi_set_str(unibi, slot.index, value);
}

struct vtp_entry *vtp_entry_decode(const char *name, const char *bytes, size_t length,
                                   GError **error)
{
    unibi_term *unibi = unibi_from_mem(bytes, length);

    if (!unibi) {
        vtp_error_set(error, VTP_BAD_INPUT,
                      "%s is not a compiled terminfo entry; compile a source file with tic -x",
                      name);
        return NULL;
    }

    struct vtp_entry *entry = g_new0(struct vtp_entry, 1);
    entry->name = g_strdup(name);
    entry->compiled = g_bytes_new(bytes, length);
    entry->unibi = unibi;
    return entry;
}

struct vtp_entry *vtp_entry_load(const char *name, GError **error)
{
    g_autoptr(GBytes) compiled = vtp_database_read(name, error);

    if (!compiled)
        return NULL;
    return vtp_entry_decode(name, g_bytes_get_data(compiled, NULL), g_bytes_get_size(compiled),
                            error);
}

struct vtp_entry *vtp_entry_from_unibi(const char *name, const struct unibi_term *unibi)
{
    size_t length = unibi_dump(unibi, NULL, 0);

    if (length == SIZE_MAX)
        return NULL;

    char *bytes = g_malloc(length);
    struct vtp_entry *entry = vtp_entry_decode(name, bytes, unibi_dump(unibi, bytes, length), NULL);
    g_free(bytes);
    return entry;
}

void vtp_entry_free(struct vtp_entry *entry)
{
    if (!entry)
        return;
    if (entry->variants)
        g_hash_table_unref(entry->variants);
    unibi_destroy(entry->unibi);
    g_bytes_unref(entry->compiled);
    g_free(entry->name);
    g_free(entry);
}

static struct vtp_entry *make_variant(const struct vtp_entry *entry, const char *const *hidden)
{
    size_t length;
    const char *bytes = g_bytes_get_data(entry->compiled, &length);
    unibi_term *unibi = unibi_from_mem(bytes, length);

    for (; *hidden; hidden++)
        (strchr(*hidden, '=') ? give_capability : remove_capability)(unibi, *hidden);

    struct vtp_entry *variant = vtp_entry_from_unibi(entry->name, unibi);
    unibi_destroy(unibi);
    /* The format has room for 32 KiB of strings, and no real entry comes near that. */
    if (!variant)
        g_error("%s no longer fits the terminfo format with these capabilities", entry->name);
    variant->is_variant = true;
    return variant;
}

struct vtp_entry *vtp_entry_hide(struct vtp_entry *entry, const char *const *capabilities)
{
    if (!capabilities || !*capabilities)
        return entry;
    if (!entry->variants)
        entry->variants =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)vtp_entry_free);

    g_autofree char *key = g_strjoinv("\377,", (char **)capabilities);
    struct vtp_entry *variant = g_hash_table_lookup(entry->variants, key);
    if (!variant) {
        variant = make_variant(entry, capabilities);
        g_hash_table_insert(entry->variants, g_steal_pointer(&key), variant);
    }
    return variant;
}

bool vtp_entry_hides(const struct vtp_entry *entry)
{
    return entry->is_variant;
}

bool vtp_entry_check_capability(const char *capability, GError **error)
{
    struct vtp_spelling spelling = {.word = capability};

    if (g_hash_table_contains(standard_capabilities(), capability) ||
        g_strv_contains(extensions, capability))
        return true;
    for (unsigned i = unibi_string_begin_ + 1; i < unibi_string_end_; i++)
        vtp_spelling_offer(&spelling, unibi_short_name_str(i));
    for (unsigned i = unibi_boolean_begin_ + 1; i < unibi_boolean_end_; i++)
        vtp_spelling_offer(&spelling, unibi_short_name_bool(i));
    for (unsigned i = unibi_numeric_begin_ + 1; i < unibi_numeric_end_; i++)
        vtp_spelling_offer(&spelling, unibi_short_name_num(i));
    for (const char *const *name = extensions; *name; name++)
        vtp_spelling_offer(&spelling, *name);

    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return vtp_error_set(error, VTP_BAD_INPUT, "unknown capability '%s'%s", capability,
                         *hint ? hint : "; use a short name from terminfo(5), such as csr");
}

const char *vtp_entry_name(const struct vtp_entry *entry)
{
    return entry->name;
}

const char *vtp_entry_term(const struct vtp_entry *entry)
{
    const char *alias = unibi_get_aliases(entry->unibi)[0];
    const char *name = alias ? alias : unibi_get_name(entry->unibi);

    return g_ascii_isalnum(*name) && !strpbrk(name, "/ ,|") ? name : "unnamed";
}

bool vtp_entry_has(const struct vtp_entry *entry, const char *capability)
{
    struct slot slot = find_slot(entry->unibi, capability);

    if (slot.kind == FLAG)
        return (slot.is_extended ? unibi_get_ext_bool(entry->unibi, slot.index)
                                 : unibi_get_bool(entry->unibi, slot.index)) > 0;
    return vtp_entry_number(entry, capability) >= 0 || vtp_entry_string(entry, capability);
}

int vtp_entry_number(const struct vtp_entry *entry, const char *capability)
{
    struct slot slot = find_slot(entry->unibi, capability);

    if (slot.kind != NUMBER)
        return -1;

    int number = slot.is_extended ? unibi_get_ext_num(entry->unibi, slot.index)
                                  : unibi_get_num(entry->unibi, slot.index);
    return MAX(number, -1);
}

const char *vtp_entry_string(const struct vtp_entry *entry, const char *capability)
{
    struct slot slot = find_slot(entry->unibi, capability);

    if (slot.kind != STRING)
        return NULL;
    return slot.is_extended ? unibi_get_ext_str(entry->unibi, slot.index)
                            : unibi_get_str(entry->unibi, slot.index);
}

const struct unibi_term *vtp_entry_unibi(const struct vtp_entry *entry)
{
    return entry->unibi;
}

GBytes *vtp_entry_compiled(const struct vtp_entry *entry)
{
    return entry->compiled;
}

struct vtp_terminal *vtp_entry_new_terminal(const struct vtp_entry *entry, int cols, int rows)
{
    return vtp_terminal_from_entry((struct vtp_size){.cols = cols, .rows = rows}, entry->unibi);
}
