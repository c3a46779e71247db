/* The printable names of keys and characters. */
#include "screen/state.h"

#include <string.h>
#include <wctype.h>

#include "platform/platform.h"

enum {
    NAME_SIZE = sizeof "M-^X",
};

static const char *spell(char *name, const char *prefix, unsigned ascii)
{
    char *end = stpcpy(name, prefix);
    if (ascii < ' ' || ascii == 0x7f) {
        *end++ = '^';
        ascii ^= 0x40;
    }
    *end++ = (char)ascii;
    *end = '\0';
    return name;
}

/* Each byte has a buffer of its own, so that several names can be used in one printf. */
const char *unctrl(chtype ch)
{
    static char names[UCHAR_MAX + 1][NAME_SIZE];
    unsigned byte = ch & A_CHARTEXT;
    char *name = names[byte];
    if (byte < 0x80)
        return spell(name, "", byte);
    const SCREEN *screen = vtc_current_screen;
    if (screen && (vtc_context_prints_byte(&screen->context, byte) ||
                   (byte >= 0xa0 && iswprint(vtc_platform_btowc((unsigned char)byte))))) {
        name[0] = (char)byte;
        name[1] = '\0';
        return name;
    }
    if (byte < 0xa0)
        return spell(name, "~", byte - 0x40);
    return byte == UCHAR_MAX ? "~?" : spell(name, "M-", byte - 0x80);
}

int use_legacy_coding(int level)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || level < 0 || level > 2)
        return ERR;
    int previous = screen->context.legacy_level;
    screen->context.legacy_level = level;
    return previous;
}

const char *keyname(int key)
{
    static char names[0x80][NAME_SIZE];
    if (key < 0 || key > UCHAR_MAX)
        return key == ERR ? "-1" : vtc_key_name(cur_term ? cur_term->entry : NULL, key);
    if (key < 0x80)
        return unctrl((chtype)key);
    return spell(names[key - 0x80], "M-", (unsigned)key - 0x80);
}

const char *key_name(wchar_t wch)
{
    static char name[MB_LEN_MAX + 1];
    if (wch >= 0 && wch < 0xa0)
        return unctrl((chtype)wch);
    size_t length = wcrtomb(name, wch, &(mbstate_t){0});
    if (length == (size_t)-1)
        return NULL;
    name[length] = '\0';
    return name;
}

wchar_t *wunctrl(cchar_t *wch)
{
    static wchar_t text[CCHARW_MAX + 1];
    if (!wch)
        return NULL;
    wmemcpy(text, wch->chars, CCHARW_MAX);
    if (text[0] >= 0 && text[0] < 0xa0 && (text[0] < ' ' || text[0] >= 0x7f)) {
        const char *name = unctrl((chtype)text[0]);
        for (size_t i = 0; i <= strlen(name); i++)
            text[i] = (unsigned char)name[i];
    }
    return text;
}
