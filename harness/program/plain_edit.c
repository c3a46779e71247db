#include "program/plain_edit.h"

#include <string.h>

enum {
    ASCII = VTP_PLAIN_EDIT_KINDS / 2,
};

/* Outside ASCII only letters are counted, since spinners are drawn with the other characters. */
static bool count(int *kinds, gunichar character)
{
    if (character <= ' ' || (character >= ASCII && !g_unichar_isalpha(character)))
        return false;
    kinds[character < ASCII ? character : ASCII + character % ASCII]++;
    return true;
}

static void count_screen(int *kinds, const struct vtp_screen *screen)
{
    for (int i = 0; i < screen->cols * screen->rows; i++)
        count(kinds, screen->cells[i].chars[0]);
}

/* The arrows, Home and End, in either mode of the cursor keys; Backspace; Delete. */
static bool is_editing_key(const char *bytes, size_t length)
{
    if (length == 3 && bytes[0] == '\033' && (bytes[1] == '[' || bytes[1] == 'O'))
        return bytes[2] && strchr("ABCDHF", bytes[2]);
    return (length == 1 && *bytes == '\177') || (length == 4 && memcmp(bytes, "\033[3~", 4) == 0);
}

bool vtp_plain_edit_begin(struct vtp_plain_edit *edit, const struct vtp_screen *screen,
                          const char *bytes, size_t length)
{
    bool can_be_seen = false;

    *edit = (struct vtp_plain_edit){0};
    count_screen(edit->before, screen);
    if (is_editing_key(bytes, length))
        return true;
    if (!g_utf8_validate_len(bytes, length, NULL))
        return false;
    for (const char *at = bytes; at < bytes + length; at = g_utf8_next_char(at)) {
        if (g_unichar_iscntrl(g_utf8_get_char(at)))
            return false;
        can_be_seen = count(edit->typed, g_utf8_get_char(at)) || can_be_seen;
    }
    return can_be_seen;
}

bool vtp_plain_edit_is_shown(const struct vtp_plain_edit *edit, const struct vtp_screen *screen)
{
    int now[VTP_PLAIN_EDIT_KINDS] = {0};

    count_screen(now, screen);
    for (int kind = 0; kind < VTP_PLAIN_EDIT_KINDS; kind++) {
        const int gained = now[kind] - edit->before[kind];

        if (edit->typed[kind] ? gained < edit->typed[kind]
                              : gained > 0 && (kind >= ASCII || g_ascii_isalpha(kind)))
            return false;
    }
    return true;
}
