#include "input/encoding.h"

#include <stdio.h>

#include "platform/platform.h"

size_t vtc_encoding_decode(bool utf8, const unsigned char *bytes, size_t length, wint_t *wch)
{
    unsigned char lead = bytes[0];
    *wch = (wint_t)(lead < 0x80 ? lead : VTC_STRAY_BYTE(lead));
    if (!utf8 && vtc_platform_btowc(lead) != WEOF)
        *wch = vtc_platform_btowc(lead);
    struct vtc_utf8_partial partial;
    if (!utf8 || !vtc_utf8_start(&partial, lead))
        return 1;
    for (size_t i = 1; partial.missing > 0; i++) {
        if (i == length)
            return 0;
        if (!vtc_utf8_continue(&partial, bytes[i]))
            return 1;
    }
    if (!vtc_utf8_is_valid(partial))
        return 1;
    *wch = (wint_t)partial.code;
    return partial.length;
}

size_t vtc_encoding_encode(bool utf8, wint_t wch, unsigned char bytes[VTC_UTF8_MAX])
{
    uint32_t code = (uint32_t)wch; /* wint_t is signed on macOS and the BSDs */
    if (code < 0x80 || vtc_utf8_is_stray(code)) {
        bytes[0] = (unsigned char)wch;
        return 1;
    }
    if (!utf8) {
        bytes[0] = (unsigned char)wctob(wch);
        return wctob(wch) == EOF ? 0 : 1;
    }
    if (!vtc_utf8_can_encode(code))
        return 0;
    return (size_t)(vtc_utf8_encode((char *)bytes, code) - (char *)bytes);
}
