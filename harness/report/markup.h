/* Any bytes as text in XML or HTML, between tags or in a quoted attribute. */
#ifndef VTP_REPORT_MARKUP_H
#define VTP_REPORT_MARKUP_H

#include <glib.h>

/* Newlines and tabs stay; other controls and invalid UTF-8 are spelt out. */
void vtp_markup_text(GString *out, const char *text);
/* before and after are markup. */
void vtp_markup_between(GString *out, const char *before, const char *text, const char *after);

#endif
