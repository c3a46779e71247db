#include "compare/user_filter.h"

#include "base/error.h"
#include "base/spelling.h"
#include "compare/random_program.h"

#include <string.h>

static const struct {
    const char *word;
    struct vtp_user_filter effect;
} topics[] = {
    {"wide", {.text_kinds = VTP_TEXT_WIDE}},
    {"combining", {.text_kinds = VTP_TEXT_MARK}},
    {"non-ascii", {.text_kinds = VTP_TEXT_WIDE | VTP_TEXT_MARK | VTP_TEXT_BEYOND_ASCII}},
    {"control", {.text_kinds = VTP_TEXT_CONTROL}},
    {"overflow", {.overflow = true}},
    {"results", {.results = true}},
};

static bool add_word(struct vtp_user_filter *filter, const char *word, GError **error)
{
    struct vtp_spelling spelling = {.word = word};
    for (size_t i = 0; i < G_N_ELEMENTS(topics); i++) {
        vtp_spelling_offer(&spelling, topics[i].word);
        if (strcmp(word, topics[i].word) == 0) {
            filter->text_kinds |= topics[i].effect.text_kinds;
            filter->overflow |= topics[i].effect.overflow;
            filter->results |= topics[i].effect.results;
            return true;
        }
    }
    for (int i = 0; i < vtp_random_attribute_count; i++) {
        vtp_spelling_offer(&spelling, vtp_random_attributes[i]);
        if (strcmp(word, vtp_random_attributes[i]) == 0) {
            filter->attributes |= 1U << i;
            return true;
        }
    }
    g_assert(vtp_table_length <= 64 * G_N_ELEMENTS(filter->functions));
    for (size_t i = 0; i < vtp_table_length; i++) {
        if (!vtp_random_function_is_used(&vtp_table[i]))
            continue;
        vtp_spelling_offer(&spelling, vtp_table[i].name);
        if (strcmp(word, vtp_table[i].name) == 0) {
            filter->functions[i / 64] |= (guint64)1 << i % 64;
            return true;
        }
    }
    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return vtp_error_set(error, VTP_BAD_INPUT,
                         "--without takes wide, combining, non-ascii, control, overflow, results, "
                         "an attribute, or a function's name without mv and w, not '%s'%s",
                         word, hint);
}

bool vtp_user_filter_add(struct vtp_user_filter *filter, const char *list, GError **error)
{
    g_auto(GStrv) words = g_strsplit(list, ",", -1);
    for (char **word = words; *word; word++)
        if (!add_word(filter, g_strstrip(*word), error))
            return false;
    return true;
}

bool vtp_user_filter_forbids(const struct vtp_user_filter *filter,
                             const struct vtp_random_call *call)
{
    const size_t index = (size_t)(call->row - vtp_table);
    return filter->functions[index / 64] >> index % 64 & 1 ||
           filter->text_kinds & vtp_random_call_text(call) ||
           filter->attributes & vtp_random_call_attributes(call);
}
