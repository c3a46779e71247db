/*
 * Shows the built-in terminal's screen on the console. None of the program's own bytes get there,
 * so the user's terminal can neither answer its queries nor be left in its modes.
 */
#ifndef VTP_RECORD_DISPLAY_H
#define VTP_RECORD_DISPLAY_H

#include "terminal/terminal.h"

/* Start with the size alone. */
struct vtp_display {
    struct vtp_size size;     /* of the console */
    struct vtp_screen *shown; /* NULL if that is not known */
    struct vtp_modes modes;   /* those that the console has been asked for */
};

/* notice is ASCII to show in the bottom right corner, or NULL. */
void vtp_display_update(struct vtp_display *display, struct vtp_terminal *terminal,
                        const char *notice);
/* The next update draws everything again. Call it at the end too, to free the memory. */
void vtp_display_forget(struct vtp_display *display);

#endif
