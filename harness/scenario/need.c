#include "scenario/need.h"

#include "base/error.h"
#include "lib/terminfo/format.h"

struct comparison_operator {
    const char *symbol;
    bool less;
    bool equal;
    bool greater;
};

/* A longer symbol stands before any that is its prefix. */
static const struct comparison_operator comparisons[] = {
    {.symbol = "==", .equal = true},
    {.symbol = "!=", .less = true, .greater = true},
    {.symbol = "<=", .less = true, .equal = true},
    {.symbol = ">=", .equal = true, .greater = true},
    {.symbol = "<", .less = true},
    {.symbol = ">", .greater = true},
};

struct term {
    bool starts_alternative;
    bool negated;
    char *capability;
    const struct comparison_operator *comparison; /* NULL: the entry only has to have it */
    GString *string;                              /* NULL: it is compared with number */
    int number;
};

static void clear_term(gpointer data)
{
    struct term *term = data;

    g_free(term->capability);
    if (term->string)
        g_string_free(term->string, TRUE);
}

char *vtp_need_parse_capability(struct vtp_line_reader *reader, GError **error)
{
    g_autofree char *name = vtp_line_reader_take_name(reader, "_");

    if (!name) {
        vtp_line_reader_fail(reader, "a capability's name", error);
        return NULL;
    }
    return vtp_entry_check_capability(name, error) ? g_steal_pointer(&name) : NULL;
}

static bool parse_term(struct vtp_line_reader *reader, struct term *term, GError **error)
{
    term->negated = vtp_line_reader_take(reader, "not");
    term->capability = vtp_need_parse_capability(reader, error);
    if (!term->capability)
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(comparisons) && !term->comparison; i++)
        if (vtp_line_reader_take_symbol(reader, comparisons[i].symbol))
            term->comparison = &comparisons[i];
    if (!term->comparison)
        return true;
    if (vtp_line_reader_at_string(reader) && term->comparison->less == term->comparison->greater)
        return vtp_line_reader_need_string(reader, &term->string, error);
    return vtp_line_reader_need_number(reader, &term->number, error);
}

struct vtp_need *vtp_need_parse(struct vtp_line_reader *reader, GError **error)
{
    struct vtp_need *need = g_new(struct vtp_need, 1);
    bool alternative = false;

    need->text = vtp_line_reader_without_comment(reader->rest);
    need->terms = g_array_new(FALSE, TRUE, sizeof(struct term));
    g_array_set_clear_func(need->terms, clear_term);
    do {
        g_array_set_size(need->terms, need->terms->len + 1);
        struct term *term = &g_array_index(need->terms, struct term, need->terms->len - 1);

        term->starts_alternative = alternative;
        if (!parse_term(reader, term, error)) {
            vtp_need_free(need);
            return NULL;
        }
        alternative = vtp_line_reader_take(reader, "or");
    } while (alternative || vtp_line_reader_take(reader, "and"));
    return need;
}

void vtp_need_free(struct vtp_need *need)
{
    g_free(need->text);
    g_array_unref(need->terms);
    g_free(need);
}

/* terminfo(5): $<...> is a delay, and never reaches the terminal. */
static bool equal_without_padding(const char *capability, const GString *bytes)
{
    g_autoptr(GString) sent = g_string_new(NULL);

    while (*capability) {
        struct vtc_pad pad;
        const size_t delay = vtc_pad_parse(capability, &pad);

        if (delay == 0)
            g_string_append_c(sent, *capability);
        capability += MAX(delay, 1);
    }
    return g_string_equal(sent, bytes);
}

static bool term_holds(const struct term *term, const struct vtp_entry *entry)
{
    const struct comparison_operator *comparison = term->comparison;

    if (!comparison)
        return vtp_entry_has(entry, term->capability);
    if (term->string) {
        const char *value = vtp_entry_string(entry, term->capability);
        return (value && equal_without_padding(value, term->string)) == comparison->equal;
    }

    const int value = vtp_entry_number(entry, term->capability);
    if (value == term->number)
        return comparison->equal;
    return value < term->number ? comparison->less : comparison->greater;
}

bool vtp_need_is_met(const struct vtp_need *need, const struct vtp_entry *entry)
{
    bool all_hold = true;

    for (guint i = 0; i < need->terms->len; i++) {
        const struct term *term = &g_array_index(need->terms, struct term, i);

        if (term->starts_alternative && all_hold)
            return true;
        all_hold =
            (all_hold || term->starts_alternative) && term_holds(term, entry) != term->negated;
    }
    return all_hold;
}
