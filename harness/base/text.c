#include "base/text.h"

#include "platform/host_locale.h"

#include <stdbool.h>
#include <string.h>
#include <wchar.h>

/* -1 if the C library does not know the character, or has no UTF-8 locale. */
static int libc_width(uint32_t character)
{
    if (!vtp_host_utf8_locale())
        return -1;
    void *previous = vtp_host_enter_locale(true);
    const int width = wcwidth((wchar_t)character);
    vtp_host_leave_locale(previous);
    return width;
}

int vtp_text_unicode_width(uint32_t character)
{
    const GUnicodeType type = g_unichar_type(character);
    if (!g_unichar_validate(character) || type == G_UNICODE_CONTROL)
        return -1;
    if (g_unichar_iszerowidth(character) || type == G_UNICODE_LINE_SEPARATOR ||
        type == G_UNICODE_PARAGRAPH_SEPARATOR)
        return 0;
    return g_unichar_iswide(character) ? 2 : 1;
}

/* The C library comes first, because the programs that we run lay out their text by it. */
int vtp_text_width(uint32_t character)
{
    if (character >= ' ' && character <= '~')
        return 1;
    const int width = libc_width(character);
    return width >= 0 ? width : vtp_text_unicode_width(character);
}

const char *vtp_text_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* C1 controls, and what reorders or breaks a line or is not allowed in XML. */
static bool is_unsafe(gunichar character)
{
    return (character >= 0x80 && character <= 0x9f) ||
           (character >= 0x2028 && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069) || character == 0xfffe ||
           character == 0xffff;
}

static void append_byte(GString *out, char byte)
{
    static const char controls[] = "\033\n\r\t\b\a";
    static const char letters[] = "enrtba";
    const char *control = byte ? strchr(controls, byte) : NULL;
    if (control)
        g_string_append_printf(out, "\\%c", letters[control - controls]);
    else
        g_string_append_printf(out, "\\x%02x", (unsigned char)byte);
}

void vtp_text_append_visible(GString *out, const char *text, gssize length)
{
    const char *const end = text + (length < 0 ? (gssize)strlen(text) : length);
    while (text < end) {
        if (g_ascii_isprint(*text)) {
            g_string_append_c(out, *text++);
            continue;
        }
        const gunichar character = g_utf8_get_char_validated(text, end - text);
        if (character < 0x80 || !g_unichar_validate(character)) {
            append_byte(out, *text++);
            continue;
        }
        if (is_unsafe(character))
            g_string_append_printf(out, "\\u%04x", character);
        else
            g_string_append_unichar(out, character);
        text = g_utf8_next_char(text);
    }
}

void vtp_text_append_visible_lines(GString *out, const char *text)
{
    while (*text) {
        const size_t length = strcspn(text, "\n\t");
        vtp_text_append_visible(out, text, (gssize)length);
        text += length;
        if (*text)
            g_string_append_c(out, *text++);
    }
}
