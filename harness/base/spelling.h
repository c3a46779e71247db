/* Finds the valid word that a misspelt one was probably meant to be. */
#ifndef VTP_BASE_SPELLING_H
#define VTP_BASE_SPELLING_H

#include <stddef.h>

/* Start with {.word = ...}, offer each candidate, then read nearest: NULL if none is close. */
struct vtp_spelling {
    const char *word;
    const char *nearest;
    size_t distance;
};

void vtp_spelling_offer(struct vtp_spelling *spelling, const char *candidate);

/* "; did you mean 'nearest'?", or "". The caller frees it. */
char *vtp_spelling_hint(const struct vtp_spelling *spelling);

#endif
