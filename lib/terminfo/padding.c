#include "terminfo/padding.h"

enum {
    BITS_PER_BYTE = 9, /* with start and stop bits, rounded down to err on the long side */
};

struct vtc_padding vtc_padding_for(const struct vtc_entry *entry, int baud)
{
    const char *byte = vtc_entry_string(entry, unibi_pad_char);
    return (struct vtc_padding){
        .baud = baud,
        .advisory = !vtc_entry_flag(entry, unibi_xon_xoff) &&
                    baud >= vtc_entry_number(entry, unibi_padding_baud_rate),
        .has_byte = !vtc_entry_flag(entry, unibi_no_pad_char),
        .byte = byte ? byte[0] : '\0',
    };
}

struct vtc_delay vtc_padding_delay(const struct vtc_padding *padding, const struct vtc_pad *pad,
                                   int lines)
{
    if (padding->baud <= 0 || !(pad->mandatory || padding->advisory))
        return (struct vtc_delay){0};
    long long tenths = pad->per_line ? (long long)pad->tenths * lines : pad->tenths;
    if (tenths < 0)
        tenths = 0;
    int milliseconds = (int)((tenths < VTC_PAD_MAX_TENTHS ? tenths : VTC_PAD_MAX_TENTHS) / 10);
    if (!padding->has_byte)
        return (struct vtc_delay){.milliseconds = milliseconds};
    return (struct vtc_delay){
        .bytes = (size_t)((long long)milliseconds * padding->baud / (BITS_PER_BYTE * 1000)),
    };
}
