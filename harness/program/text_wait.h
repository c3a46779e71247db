/* Decides when a wait for text is met. docs/waiting.md has the rules. */
#ifndef VTP_PROGRAM_TEXT_WAIT_H
#define VTP_PROGRAM_TEXT_WAIT_H

#include "program/printed_text.h"

/* Start with {.sought = ...}. */
struct vtp_text_wait {
    const struct vtp_sought *sought;

    bool is_met;
    bool in_one_row;   /* if not, it was wrapped or gone, which only the reference can tell */
    bool has_fallback; /* it was wrapped or gone, which will do if no row comes to have it */
    bool may_be_echo;  /* it is met by plain text that the line just entered has too */
    const char *doubt; /* if it is not met: what could not be judged, or NULL */
    bool echoed;       /* if it is not met: the echo of the line just entered has the text */

    struct vtp_printed_text printed;
    gint64 next_search; /* monotonic time */
    size_t bytes_searched;
};

/* Call it after each piece of output. Returns whether there is no point in waiting on. */
bool vtp_text_wait_is_over(struct vtp_text_wait *wait, const struct vtp_echo *echo,
                           const struct vtp_pty_pump *pump, bool is_busy);

/* Once it is met: what the emulator would have to show for that to be a pass; or NULL. */
const char *vtp_text_wait_unshown(const struct vtp_text_wait *wait,
                                  const struct vtp_emulator *emulator);

/* Why it was not met, in words that can follow "but". */
void vtp_text_wait_explain(const struct vtp_text_wait *wait, struct vtp_emulator *emulator,
                           GString *account);

#endif
