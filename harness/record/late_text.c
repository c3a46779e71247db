#include "record/late_text.h"

GPtrArray *vtp_late_text_find(const struct vtp_screen *settled, const struct vtp_screen *now)
{
    /* Up to four whole words, of which the first has three letters or more. */
    g_autoptr(GRegex) words = g_regex_new("\\b\\pL{3,}(?: \\pL+){0,3}\\b", 0, 0, NULL);
    GPtrArray *found = g_ptr_array_new_with_free_func(g_free);

    for (int row = now->rows - 1; row >= 0; row--) {
        g_autoptr(GString) text = g_string_new(NULL);
        g_autoptr(GMatchInfo) match = NULL;

        vtp_screen_append_row(text, now, row);
        g_regex_match(words, text->str, 0, &match);
        for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
            g_autofree char *phrase = g_match_info_fetch(match, 0);

            if (!vtp_screen_find(settled, phrase, NULL))
                g_ptr_array_add(found, g_steal_pointer(&phrase));
        }
    }
    return found;
}
