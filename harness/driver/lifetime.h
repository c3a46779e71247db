/*
 * Knows which windows, panels, screens and terminals exist, and what belongs to what, so that a
 * scenario cannot hand a port something that the port was right to free.
 */
#ifndef VTP_DRIVER_LIFETIME_H
#define VTP_DRIVER_LIFETIME_H

#include "table.h"

struct vtp_live_handle {
    void *pointer;
    enum vtp_type type;
    const void *screen; /* that it is deleted with, or NULL */
    const void *window; /* of a panel */
    int is_from_termcap;
};

/* Start with {0}, and set the first two members. */
struct vtp_lifetime {
    void (*on_delete)(void *context, void *handle);
    void *context;
    struct vtp_live_handle *handles;
    size_t count;
    const void *screen; /* the current one, or NULL */
    int has_terminal;   /* cur_term may be followed */
    int has_begun;      /* some screen or terminal has been opened */
    int has_had_initscr;
    int needs_no_screen_yet; /* any call may be tried, until a screen is opened or anything deleted
                              */

    /* As they were before the call that is being made. */
    const void *old_stdscr;
    void *old_terminal;
};

void vtp_lifetime_clear(struct vtp_lifetime *life);
/* Before each statement. It notices the screen of initscr(), which the machine does not call. */
void vtp_lifetime_begin(struct vtp_lifetime *life);
/* Counts a window as the current screen's, unless it is known already. */
void vtp_lifetime_add_window(struct vtp_lifetime *life, void *window);
/* Before a call: why it must not be made, or NULL. */
const char *vtp_lifetime_check_call(struct vtp_lifetime *life, const struct vtp_row *row,
                                    const struct vtp_value *in);
/* After it. Calls on_delete for each handle that has gone. */
void vtp_lifetime_note_call(struct vtp_lifetime *life, const struct vtp_row *row,
                            const struct vtp_value *in, const struct vtp_value *out);
/* Whether a screen, terminal or panel has gone. set_curterm may return such a one. */
int vtp_lifetime_is_stale(const struct vtp_lifetime *life, enum vtp_type type, const void *pointer);

#endif
