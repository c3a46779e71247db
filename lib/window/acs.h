/* The line-drawing characters under their three names. */
#ifndef VTC_WINDOW_ACS_H
#define VTC_WINDOW_ACS_H

#include <stdint.h>

enum {
    VTC_ACS_LETTERS = 128, /* a letter of acsc is ASCII */
};

struct vtc_acs {
    uint32_t unicode;
    char letter; /* in acsc, terminfo(5); thick and double lines give the thin line's */
    char ascii;  /* for a terminal that can draw neither */
};

/* Both return NULL for any other character. */
const struct vtc_acs *vtc_acs_by_letter(uint32_t letter);
const struct vtc_acs *vtc_acs_by_unicode(uint32_t unicode);

#endif
