/* Reading a line. */
#include "screen/line_editor.h"
#include "window/forms.h"

int wgetnstr(WINDOW *win, char *text, int n)
{
    if (!win || !text)
        return ERR;
    wint_t chars[VTC_LINE_MAX];
    struct vtc_editor editor = {
        .text = chars,
        .limit = n < 0 || n > VTC_LINE_MAX ? VTC_LINE_MAX : n,
        .limit_bytes = true,
    };
    int result = vtc_editor_run(win, &editor);
    text[vtc_editor_encode(&editor, win->context->utf8, (unsigned char *)text)] = '\0';
    return result;
}

VTC_FORMS(getnstr, (char *text, int n), (text, n))

int wgetstr(WINDOW *win, char *text)
{
    return wgetnstr(win, text, -1);
}

VTC_FORMS(getstr, (char *text), (text))

int wgetn_wstr(WINDOW *win, wint_t *text, int n)
{
    if (!win || !text)
        return ERR;
    struct vtc_editor editor = {.text = text, .limit = n < 0 ? VTC_LINE_MAX : n};
    int result = vtc_editor_run(win, &editor);
    for (int i = 0; i < editor.length; i++)
        text[i] = vtc_encoding_visible(text[i]);
    text[editor.length] = 0;
    return result;
}

VTC_FORMS(getn_wstr, (wint_t * text, int n), (text, n))

int wget_wstr(WINDOW *win, wint_t *text)
{
    return wgetn_wstr(win, text, -1);
}

VTC_FORMS(get_wstr, (wint_t * text), (text))
