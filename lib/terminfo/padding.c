#include "terminfo/padding.h"

enum {
    MAX_TENTHS = 100000,
    BITS_PER_BYTE = 9, /* with start and stop bits, rounded down to err on the long side */
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

size_t vtc_pad_parse(const char *text, struct vtc_pad *pad)
{
    if (text[0] != '$' || text[1] != '<' || !(is_digit(text[2]) || text[2] == '.'))
        return 0;
    *pad = (struct vtc_pad){0};
    const char *at = text + 2;
    for (; is_digit(*at); at++)
        if (pad->tenths < MAX_TENTHS)
            pad->tenths = pad->tenths * 10 + (*at - '0') * 10;
    if (*at == '.' && is_digit(*++at))
        pad->tenths += *at - '0';
    while (is_digit(*at))
        at++;
    for (; *at == '*' || *at == '/'; at++)
        *(*at == '*' ? &pad->per_line : &pad->mandatory) = true;
    return *at == '>' ? (size_t)(at + 1 - text) : 0;
}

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
    int milliseconds = (int)((tenths < MAX_TENTHS ? tenths : MAX_TENTHS) / 10);
    if (!padding->has_byte)
        return (struct vtc_delay){.milliseconds = milliseconds};
    return (struct vtc_delay){
        .bytes = (size_t)((long long)milliseconds * padding->baud / (BITS_PER_BYTE * 1000)),
    };
}
