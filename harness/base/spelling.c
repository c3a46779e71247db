#include "base/spelling.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum {
    LONGEST_WORD = 63
};

static bool same_letter(char a, char b)
{
    return g_ascii_tolower(a) == g_ascii_tolower(b);
}

/* Insertions, deletions, substitutions and swaps of neighbours, ignoring letter case. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            size_t best = MIN(edits[i - 1][j], edits[i][j - 1]) + 1;
            best = MIN(best, edits[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = MIN(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    }
    return edits[a_length][b_length];
}

void vtp_spelling_offer(struct vtp_spelling *spelling, const char *candidate)
{
    const size_t word_length = strnlen(spelling->word, LONGEST_WORD + 1);
    const size_t length = strnlen(candidate, LONGEST_WORD + 1);
    if (word_length > LONGEST_WORD || length > LONGEST_WORD)
        return;
    const size_t distance = edit_distance(spelling->word, word_length, candidate, length);
    const size_t tolerated = MIN(MAX(word_length, length) / 2, 4);
    if (distance <= tolerated && (!spelling->nearest || distance < spelling->distance)) {
        spelling->nearest = candidate;
        spelling->distance = distance;
    }
}

char *vtp_spelling_hint(const struct vtp_spelling *spelling)
{
    return spelling->nearest ? g_strdup_printf("; did you mean '%s'?", spelling->nearest)
                             : g_strdup("");
}
