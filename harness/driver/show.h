/* Shows values by the names of the port's constants, so that two ports' answers can be compared. */
#ifndef VTP_DRIVER_SHOW_H
#define VTP_DRIVER_SHOW_H

#include "table.h"

/* A growing string. Start with {0}, and free bytes. */
struct vtp_show_text {
    char *bytes;
    size_t length;
    size_t capacity;
};

void vtp_show_clear(struct vtp_show_text *out);
void vtp_show_append(struct vtp_show_text *out, const char *text);
/* Appends the value as a scenario would spell it: ERR, KEY_UP, 'x' | A_BOLD, "text". */
void vtp_show_value(struct vtp_show_text *out, enum vtp_type type, struct vtp_value value);

#endif
