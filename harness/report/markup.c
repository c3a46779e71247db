#include "report/markup.h"

#include "base/text.h"

void vtp_markup_text(GString *out, const char *text)
{
    g_autoptr(GString) visible = g_string_new(NULL);
    vtp_text_append_visible_lines(visible, text);
    g_autofree char *escaped = g_markup_escape_text(visible->str, (gssize)visible->len);
    g_string_append(out, escaped);
}

void vtp_markup_between(GString *out, const char *before, const char *text, const char *after)
{
    vtp_markup_text(g_string_append(out, before), text);
    g_string_append(out, after);
}
