#include "probe/capabilities.h"

#include <string.h>
#include <unibilium.h>

/* These are control sequences on nearly every ECMA-48 terminal, and on nearly no other. */
static const char *const telling[] = {
    "cup", "clear", "el", "ed", "cuf1", "home", "smso", "smul", "sgr0", "il1", "dl1", "dch1",
};

static void add_flag(GArray *list, const char *name, int value)
{
    const struct vtp_capability capability = {.name = name, .kind = VTP_CAPABILITY_FLAG};
    if (value > 0)
        g_array_append_val(list, capability);
}

static void add_number(GArray *list, const char *name, int value)
{
    const struct vtp_capability capability = {
        .name = name, .kind = VTP_CAPABILITY_NUMBER, .number = value};
    if (value >= 0)
        g_array_append_val(list, capability);
}

static void add_string(GArray *list, const char *name, const char *value)
{
    const struct vtp_capability capability = {
        .name = name, .kind = VTP_CAPABILITY_STRING, .string = value};
    if (value)
        g_array_append_val(list, capability);
}

struct vtp_capabilities *vtp_capabilities_new(const struct vtp_entry *entry)
{
    const unibi_term *term = vtp_entry_unibi(entry);
    GArray *list = g_array_new(FALSE, FALSE, sizeof(struct vtp_capability));
    for (enum unibi_boolean i = unibi_boolean_begin_ + 1; i < unibi_boolean_end_; i++)
        add_flag(list, unibi_short_name_bool(i), unibi_get_bool(term, i));
    for (size_t i = 0; i < unibi_count_ext_bool(term); i++)
        add_flag(list, unibi_get_ext_bool_name(term, i), unibi_get_ext_bool(term, i));
    for (enum unibi_numeric i = unibi_numeric_begin_ + 1; i < unibi_numeric_end_; i++)
        add_number(list, unibi_short_name_num(i), unibi_get_num(term, i));
    for (size_t i = 0; i < unibi_count_ext_num(term); i++)
        add_number(list, unibi_get_ext_num_name(term, i), unibi_get_ext_num(term, i));
    for (enum unibi_string i = unibi_string_begin_ + 1; i < unibi_string_end_; i++)
        add_string(list, unibi_short_name_str(i), unibi_get_str(term, i));
    for (size_t i = 0; i < unibi_count_ext_str(term); i++)
        add_string(list, unibi_get_ext_str_name(term, i), unibi_get_ext_str(term, i));

    struct vtp_capabilities *capabilities = g_new(struct vtp_capabilities, 1);
    *capabilities = (struct vtp_capabilities){
        .term = vtp_entry_name(entry),
        .list = list,
        .by_name = g_hash_table_new(g_str_hash, g_str_equal),
        .verdicts = g_hash_table_new(g_str_hash, g_str_equal),
    };
    for (guint i = list->len; i-- > 0;) {
        struct vtp_capability *capability = &g_array_index(list, struct vtp_capability, i);
        g_hash_table_insert(capabilities->by_name, (char *)capability->name, capability);
    }
    return capabilities;
}

void vtp_capabilities_free(struct vtp_capabilities *capabilities)
{
    g_hash_table_unref(capabilities->by_name);
    g_hash_table_unref(capabilities->verdicts);
    g_array_unref(capabilities->list);
    g_free(capabilities);
}

const struct vtp_capability *vtp_capabilities_find(const struct vtp_capabilities *capabilities,
                                                   const char *name)
{
    return g_hash_table_lookup(capabilities->by_name, name);
}

const char *vtp_capabilities_string(const struct vtp_capabilities *capabilities, const char *name)
{
    const struct vtp_capability *capability = vtp_capabilities_find(capabilities, name);
    return capability ? capability->string : NULL;
}

int vtp_capabilities_number(const struct vtp_capabilities *capabilities, const char *name)
{
    const struct vtp_capability *capability = vtp_capabilities_find(capabilities, name);
    return capability && capability->kind == VTP_CAPABILITY_NUMBER ? capability->number : -1;
}

void vtp_capabilities_record(struct vtp_capabilities *capabilities, const char *name,
                             enum vtp_verdict verdict)
{
    g_hash_table_insert(capabilities->verdicts, (char *)name, GINT_TO_POINTER(verdict));
}

bool vtp_capabilities_judged(const struct vtp_capabilities *capabilities, const char *name)
{
    return g_hash_table_contains(capabilities->verdicts, name);
}

static bool has_verdict(const struct vtp_capabilities *capabilities, const char *name,
                        enum vtp_verdict verdict)
{
    void *found;
    return g_hash_table_lookup_extended(capabilities->verdicts, name, NULL, &found) &&
           GPOINTER_TO_INT(found) == (int)verdict;
}

bool vtp_capabilities_failed(const struct vtp_capabilities *capabilities, const char *name)
{
    return has_verdict(capabilities, name, VTP_VERDICT_FAIL);
}

bool vtp_capabilities_sound(const struct vtp_capabilities *capabilities, const char *name)
{
    return vtp_capabilities_find(capabilities, name) &&
           has_verdict(capabilities, name, VTP_VERDICT_PASS);
}

/* Other families have ESC [ too, but follow it with nothing, or with binary parameters. */
static bool has_control_sequence(const char *string)
{
    const char *found = strstr(string, "\033[");
    return (found && g_ascii_isgraph(found[2])) || strchr(string, '\233');
}

bool vtp_capabilities_are_ansi(const struct vtp_capabilities *capabilities)
{
    int present = 0;
    int ansi = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(telling); i++) {
        const char *string = vtp_capabilities_string(capabilities, telling[i]);
        present += string != NULL;
        ansi += string && has_control_sequence(string);
    }
    if (present > 2)
        return 2 * ansi > present;

    /* A fragment for use=, or an entry that has just been begun. */
    for (guint i = 0; i < capabilities->list->len; i++) {
        const char *string = g_array_index(capabilities->list, struct vtp_capability, i).string;
        if (string && (has_control_sequence(string) || strstr(string, "\033]")))
            return true;
    }
    return false;
}

bool vtp_capabilities_are_eight_bit(const struct vtp_capabilities *capabilities)
{
    for (size_t i = 0; i < G_N_ELEMENTS(telling); i++) {
        const char *string = vtp_capabilities_string(capabilities, telling[i]);
        if (string && strchr(string, '\233'))
            return true;
    }
    return false;
}

bool vtp_capabilities_are_fragment(const struct vtp_capabilities *capabilities)
{
    return strchr(capabilities->term, '+');
}
