/* Unicode text, the same whatever locale vtproof was started in. */
#ifndef VTP_BASE_TEXT_H
#define VTP_BASE_TEXT_H

#include <glib.h>
#include <stdint.h>

/* Cells that the character takes: 0, 1 or 2. Only a control or an invalid value gives -1. */
int vtp_text_width(uint32_t character);
/* The same from GLib's tables alone. It serves for characters that the C library does not know. */
int vtp_text_unicode_width(uint32_t character);

/* "" for one, else "s". */
const char *vtp_text_plural(size_t count);

/*
 * Appends text so that it is safe to show: control characters and invalid UTF-8 become \e, \n,
 * \xNN or \uNNNN. A length of -1 means up to the NUL.
 */
void vtp_text_append_visible(GString *out, const char *text, gssize length);
/* The same for text of several lines: newlines and tabs stay. */
void vtp_text_append_visible_lines(GString *out, const char *text);

#endif
