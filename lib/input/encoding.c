#include "input/encoding.h"

#include <stdio.h>

#include "tty/utf8.h"

static bool is_scalar(wint_t wch)
{
    return wch <= 0x10ffff && (wch < 0xd800 || wch > 0xdfff);
}

static size_t utf8_length(wint_t wch)
{
    return wch < 0x80 ? 1 : wch < 0x800 ? 2 : wch < 0x10000 ? 3 : 4;
}

size_t vtc_encoding_decode(bool utf8, const unsigned char *bytes, size_t length, wint_t *wch)
{
    unsigned lead = bytes[0];
    *wch = lead < 0x80 ? lead : VTC_STRAY_BYTE(lead);
    if (!utf8 && btowc((int)lead) != WEOF)
        *wch = btowc((int)lead);
    if (!utf8 || lead < 0xc2 || lead > 0xf4)
        return 1;

    size_t needed = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    wint_t value = lead & (0x7fU >> needed);
    for (size_t i = 1; i < needed; i++) {
        if (i == length)
            return 0;
        if ((bytes[i] & 0xc0) != 0x80)
            return 1;
        value = value << 6 | (bytes[i] & 0x3fU);
    }
    if (!is_scalar(value) || utf8_length(value) != needed)
        return 1;
    *wch = value;
    return needed;
}

size_t vtc_encoding_encode(bool utf8, wint_t wch, unsigned char bytes[VTC_ENCODING_MAX])
{
    if (wch < 0x80 || vtc_encoding_is_stray(wch)) {
        bytes[0] = (unsigned char)wch;
        return 1;
    }
    if (!utf8) {
        bytes[0] = (unsigned char)wctob(wch);
        return wctob(wch) == EOF ? 0 : 1;
    }
    if (!is_scalar(wch))
        return 0;
    return (size_t)(vtc_utf8_encode((char *)bytes, wch) - (char *)bytes);
}
