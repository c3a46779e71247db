#include "terminfo/claims.h"

#include <string.h>
#include <unibilium.h>

/* These are control sequences on nearly every ECMA-48 terminal, and on nearly no other. */
static const char *const telling[] = {
    "cup", "clear", "el", "ed", "cuf1", "home", "smso", "smul", "sgr0", "il1", "dl1", "dch1",
};

static void add_flag(GArray *list, const char *name, int value)
{
    const struct vtp_claim claim = {.name = name, .kind = VTP_CLAIM_FLAG};
    if (value > 0)
        g_array_append_val(list, claim);
}

static void add_number(GArray *list, const char *name, int value)
{
    const struct vtp_claim claim = {.name = name, .kind = VTP_CLAIM_NUMBER, .number = value};
    if (value >= 0)
        g_array_append_val(list, claim);
}

static void add_string(GArray *list, const char *name, const char *value)
{
    const struct vtp_claim claim = {.name = name, .kind = VTP_CLAIM_STRING, .string = value};
    if (value)
        g_array_append_val(list, claim);
}

struct vtp_claims *vtp_claims_new(const struct vtp_entry *entry)
{
    const unibi_term *term = vtp_entry_unibi(entry);
    GArray *list = g_array_new(FALSE, FALSE, sizeof(struct vtp_claim));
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

    struct vtp_claims *claims = g_new(struct vtp_claims, 1);
    *claims = (struct vtp_claims){
        .term = vtp_entry_name(entry),
        .list = list,
        .by_name = g_hash_table_new(g_str_hash, g_str_equal),
        .verdicts = g_hash_table_new(g_str_hash, g_str_equal),
    };
    for (guint i = list->len; i-- > 0;) {
        struct vtp_claim *claim = &g_array_index(list, struct vtp_claim, i);
        g_hash_table_insert(claims->by_name, (char *)claim->name, claim);
    }
    return claims;
}

void vtp_claims_free(struct vtp_claims *claims)
{
    g_hash_table_unref(claims->by_name);
    g_hash_table_unref(claims->verdicts);
    g_array_unref(claims->list);
    g_free(claims);
}

const struct vtp_claim *vtp_claims_find(const struct vtp_claims *claims, const char *name)
{
    return g_hash_table_lookup(claims->by_name, name);
}

const char *vtp_claims_string(const struct vtp_claims *claims, const char *name)
{
    const struct vtp_claim *claim = vtp_claims_find(claims, name);
    return claim ? claim->string : NULL;
}

int vtp_claims_number(const struct vtp_claims *claims, const char *name)
{
    const struct vtp_claim *claim = vtp_claims_find(claims, name);
    return claim && claim->kind == VTP_CLAIM_NUMBER ? claim->number : -1;
}

void vtp_claims_record(struct vtp_claims *claims, const char *name, enum vtp_verdict verdict)
{
    g_hash_table_insert(claims->verdicts, (char *)name, GINT_TO_POINTER(verdict));
}

bool vtp_claims_judged(const struct vtp_claims *claims, const char *name)
{
    return g_hash_table_contains(claims->verdicts, name);
}

static bool has_verdict(const struct vtp_claims *claims, const char *name, enum vtp_verdict verdict)
{
    void *found;
    return g_hash_table_lookup_extended(claims->verdicts, name, NULL, &found) &&
           GPOINTER_TO_INT(found) == (int)verdict;
}

bool vtp_claims_failed(const struct vtp_claims *claims, const char *name)
{
    return has_verdict(claims, name, VTP_VERDICT_FAIL);
}

bool vtp_claims_sound(const struct vtp_claims *claims, const char *name)
{
    return vtp_claims_find(claims, name) && has_verdict(claims, name, VTP_VERDICT_PASS);
}

/* Other families have ESC [ too, but follow it with nothing, or with binary parameters. */
static bool has_control_sequence(const char *string)
{
    const char *found = strstr(string, "\033[");
    return (found && g_ascii_isgraph(found[2])) || strchr(string, '\233');
}

bool vtp_claims_are_ansi(const struct vtp_claims *claims)
{
    int present = 0;
    int ansi = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(telling); i++) {
        const char *string = vtp_claims_string(claims, telling[i]);
        present += string != NULL;
        ansi += string && has_control_sequence(string);
    }
    if (present > 2)
        return 2 * ansi > present;

    /* A fragment for use=, or an entry that has just been begun. */
    for (guint i = 0; i < claims->list->len; i++) {
        const char *string = g_array_index(claims->list, struct vtp_claim, i).string;
        if (string && (has_control_sequence(string) || strstr(string, "\033]")))
            return true;
    }
    return false;
}

bool vtp_claims_are_eight_bit(const struct vtp_claims *claims)
{
    for (size_t i = 0; i < G_N_ELEMENTS(telling); i++) {
        const char *string = vtp_claims_string(claims, telling[i]);
        if (string && strchr(string, '\233'))
            return true;
    }
    return false;
}

bool vtp_claims_are_fragment(const struct vtp_claims *claims)
{
    return strchr(claims->term, '+');
}
