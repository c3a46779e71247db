#include "probe/caps.h"

#include "probe/escapes.h"
#include "probe/signature.h"

#include <string.h>
#include <unibilium.h>

/* These are control sequences on nearly every ECMA-48 terminal, and on nearly no other. */
static const char *const common_strings[] = {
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

static bool is_modern(const struct vtp_caps *caps)
{
    static const char *const extensions[] = {"XT", "Tc", "RGB", "BE", "Ss", "Smulx", "XM", "Ms"};
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++) {
        if (vtp_caps_find(caps, extensions[i]))
            return true;
    }
    const char *smcup = vtp_caps_string(caps, "smcup");
    return smcup && vtp_escapes_match("\\?(47|1047|1049)h", smcup);
}

static void adopt_list(struct vtp_caps *caps, GArray *list)
{
    caps->list = list;
    caps->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    caps->verdicts = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = list->len; i-- > 0;) {
        struct vtp_capability *capability = &g_array_index(list, struct vtp_capability, i);
        g_hash_table_insert(caps->by_name, (char *)capability->name, capability);
    }
}

struct vtp_caps *vtp_caps_new(const struct vtp_entry *entry)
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

    struct vtp_caps *caps = g_new(struct vtp_caps, 1);
    *caps = (struct vtp_caps){
        .term = vtp_entry_name(entry),
        .name = vtp_entry_term(entry),
        .description = unibi_get_name(term),
    };
    adopt_list(caps, list);
    caps->modern = is_modern(caps);
    return caps;
}

struct vtp_caps *vtp_caps_extend(const struct vtp_caps *caps, const char *const *strings)
{
    GArray *list = g_array_copy(caps->list);
    for (; *strings; strings += 2)
        add_string(list, strings[0], strings[1]);
    struct vtp_caps *copy = g_memdup2(caps, sizeof *caps);
    adopt_list(copy, list);
    GHashTableIter verdicts;
    void *name;
    void *verdict;
    g_hash_table_iter_init(&verdicts, caps->verdicts);
    while (g_hash_table_iter_next(&verdicts, &name, &verdict)) {
        if (vtp_caps_find(caps, name))
            g_hash_table_insert(copy->verdicts, name, verdict);
    }
    return copy;
}

void vtp_caps_free(struct vtp_caps *caps)
{
    g_hash_table_unref(caps->by_name);
    g_hash_table_unref(caps->verdicts);
    g_array_unref(caps->list);
    g_free(caps);
}

const struct vtp_capability *vtp_caps_find(const struct vtp_caps *caps, const char *name)
{
    return g_hash_table_lookup(caps->by_name, name);
}

const char *vtp_caps_string(const struct vtp_caps *caps, const char *name)
{
    const struct vtp_capability *capability = vtp_caps_find(caps, name);
    return capability ? capability->string : NULL;
}

int vtp_caps_number(const struct vtp_caps *caps, const char *name)
{
    const struct vtp_capability *capability = vtp_caps_find(caps, name);
    return capability && capability->kind == VTP_CAPABILITY_NUMBER ? capability->number : -1;
}

bool vtp_caps_have_key(const struct vtp_caps *caps, const char *string)
{
    const GArray *list = caps->list;
    for (guint i = 0; i < list->len; i++) {
        const struct vtp_capability *key = &g_array_index(list, struct vtp_capability, i);
        if (*key->name == 'k' && g_strcmp0(key->string, string) == 0)
            return true;
    }
    return false;
}

static char *expand(const char *string, const struct vtc_param *params)
{
    if (!string || !strpbrk(string, "%$"))
        return g_strdup(string);
    struct vtc_format *format =
        vtc_format_compile(string, params ? VTC_FORMAT_LENIENT : VTC_FORMAT_LITERAL, NULL);
    char bytes[VTP_CAPS_EXPANSION_BYTES];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    const bool expanded =
        format && vtc_format_run(format, params, params ? VTC_FORMAT_PARAMS : 0, NULL, &out, NULL);
    vtc_format_free(format);
    return expanded ? g_strndup(bytes, out.length) : NULL;
}

char *vtp_caps_expand_string(const char *string, const int *params)
{
    struct vtc_param values[VTC_FORMAT_PARAMS] = {0};
    for (int i = 0; i < VTC_FORMAT_PARAMS && params; i++)
        values[i].number = params[i];
    return expand(string, params ? values : NULL);
}

char *vtp_caps_expand(const struct vtp_caps *caps, const char *name, const int *params)
{
    return vtp_caps_expand_string(vtp_caps_string(caps, name), params);
}

char *vtp_caps_sample(const struct vtp_caps *caps, const char *name)
{
    const char *kinds = vtp_signature_of(name).params;
    struct vtc_param values[VTC_FORMAT_PARAMS] = {0};
    for (int i = 0; kinds[i]; i++)
        values[i] = (struct vtc_param){i + 2, g_ascii_tolower(kinds[i]) == 's' ? "" : NULL};
    return expand(vtp_caps_string(caps, name), *kinds ? values : NULL);
}

char *vtp_caps_describe_fault(const char *string, struct vtc_format_error fault)
{
    enum {
        EXCERPT = 16,
    };
    const char *place = string + MIN(fault.position, strlen(string));
    g_autofree char *excerpt = vtp_escapes_notation(place, MIN(strlen(place), EXCERPT));
    return g_strdup_printf("%s, at \"%s\"", vtc_format_cause_text(fault.cause), excerpt);
}

struct vtp_result *vtp_caps_result(GPtrArray *results, const char *term, const char *name)
{
    for (guint i = 0; i < results->len; i++) {
        struct vtp_result *result = results->pdata[i];
        if (g_strcmp0(result->rule, name) == 0)
            return result;
    }
    struct vtp_result *result = vtp_result_new(name);
    result->rule = g_strdup(name);
    result->term = g_strdup(term);
    vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED, "no probe");
    g_ptr_array_add(results, result);
    return result;
}

void vtp_caps_record(struct vtp_caps *caps, const char *name, enum vtp_verdict verdict)
{
    g_hash_table_insert(caps->verdicts, (char *)name, GINT_TO_POINTER(verdict));
}

bool vtp_caps_judged(const struct vtp_caps *caps, const char *name)
{
    return g_hash_table_contains(caps->verdicts, name);
}

static bool has_verdict(const struct vtp_caps *caps, const char *name, enum vtp_verdict verdict)
{
    void *found;
    return g_hash_table_lookup_extended(caps->verdicts, name, NULL, &found) &&
           GPOINTER_TO_INT(found) == (int)verdict;
}

bool vtp_caps_failed(const struct vtp_caps *caps, const char *name)
{
    return has_verdict(caps, name, VTP_VERDICT_FAIL);
}

bool vtp_caps_passed(const struct vtp_caps *caps, const char *name)
{
    return vtp_caps_find(caps, name) && has_verdict(caps, name, VTP_VERDICT_PASS);
}

/* Other families have ESC [ too, but follow it with nothing, or with binary parameters. */
static bool has_control_sequence(const char *string)
{
    const char *found = strstr(string, "\033[");
    return (found && g_ascii_isgraph(found[2])) || strchr(string, '\233');
}

bool vtp_caps_are_ansi(const struct vtp_caps *caps)
{
    int present = 0;
    int ansi = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(common_strings); i++) {
        const char *string = vtp_caps_string(caps, common_strings[i]);
        present += string != NULL;
        ansi += string && has_control_sequence(string);
    }
    if (present > 2)
        return 2 * ansi > present;

    /* Too few to go by: this is a fragment for use=, or an unfinished entry. */
    for (guint i = 0; i < caps->list->len; i++) {
        const char *string = g_array_index(caps->list, struct vtp_capability, i).string;
        if (string && (has_control_sequence(string) || strstr(string, "\033]")))
            return true;
    }
    return false;
}

bool vtp_caps_are_eight_bit(const struct vtp_caps *caps)
{
    for (guint i = 0; i < caps->list->len; i++) {
        const struct vtp_capability *capability =
            &g_array_index(caps->list, struct vtp_capability, i);
        if (capability->string && strchr(capability->string, '\233') &&
            vtp_signature_of(capability->name).use == VTP_USE_OUTPUT)
            return true;
    }
    return false;
}

bool vtp_caps_are_fragment(const struct vtp_caps *caps)
{
    /* Some models have one at the end of their name: adm3a+. */
    const char *plus = strchr(caps->term, '+');
    return plus && g_ascii_isalnum(plus[1]);
}

void vtp_caps_report_unused(const struct vtp_caps *caps, GPtrArray *results, const char *name,
                            const char *notation)
{
    struct vtp_result *result = vtp_caps_result(results, caps->term, name);
    vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED, "the entry lacks it");
    g_ptr_array_add(result->warnings,
                    g_strdup_printf("the entry has no %s, but %s=%s works in this terminal", name,
                                    name, notation));
}
