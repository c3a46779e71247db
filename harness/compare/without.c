#include "compare/without.h"

#include "base/error.h"
#include "base/spelling.h"
#include "compare/sample.h"

#include <string.h>

static const struct {
    const char *word;
    struct vtp_without effect;
} topics[] = {
    {"wide", {.text_kinds = VTP_TEXT_WIDE}},
    {"combining", {.text_kinds = VTP_TEXT_MARK}},
    {"non-ascii", {.text_kinds = VTP_TEXT_WIDE | VTP_TEXT_MARK | VTP_TEXT_BEYOND_ASCII}},
    {"control", {.text_kinds = VTP_TEXT_CONTROL}},
    {"overflow", {.overflow = true}},
    {"results", {.results = true}},
};

static bool add_word(struct vtp_without *without, const char *word, GError **error)
{
    struct vtp_spelling spelling = {.word = word};
    for (size_t i = 0; i < G_N_ELEMENTS(topics); i++) {
        vtp_spelling_offer(&spelling, topics[i].word);
        if (strcmp(word, topics[i].word) == 0) {
            without->text_kinds |= topics[i].effect.text_kinds;
            without->overflow |= topics[i].effect.overflow;
            without->results |= topics[i].effect.results;
            return true;
        }
    }
    for (int i = 0; i < vtp_sample_attribute_count; i++) {
        vtp_spelling_offer(&spelling, vtp_sample_attributes[i]);
        if (strcmp(word, vtp_sample_attributes[i]) == 0) {
            without->attributes |= 1U << i;
            return true;
        }
    }
    g_assert(vtp_shape_count <= 64 * G_N_ELEMENTS(without->shapes));
    for (size_t i = 0; i < vtp_shape_count; i++) {
        vtp_spelling_offer(&spelling, vtp_shapes[i].name);
        if (strcmp(word, vtp_shapes[i].name) == 0) {
            without->shapes[i / 64] |= (guint64)1 << i % 64;
            return true;
        }
    }
    g_autofree char *hint = vtp_spelling_hint(&spelling);
    return vtp_error_set(error, VTP_BAD_INPUT,
                         "--without takes wide, combining, non-ascii, control, overflow, results, "
                         "an attribute, or a function's name without mv and w, not '%s'%s",
                         word, hint);
}

bool vtp_without_add(struct vtp_without *without, const char *list, GError **error)
{
    g_auto(GStrv) words = g_strsplit(list, ",", -1);
    for (char **word = words; *word; word++)
        if (!add_word(without, g_strstrip(*word), error))
            return false;
    return true;
}

bool vtp_without_forbids(const struct vtp_without *without, const struct vtp_sample_call *call)
{
    const size_t index = (size_t)(call->shape - vtp_shapes);
    return without->shapes[index / 64] >> index % 64 & 1 ||
           without->text_kinds & vtp_sample_call_text(call) ||
           without->attributes & vtp_sample_call_attributes(call);
}
