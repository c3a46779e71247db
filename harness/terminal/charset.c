#include "terminal/charset.h"

/* From '_' to '~'. */
static const uint_least16_t dec_graphics[] = u" ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

/* Code page 437, below the space and from DEL on. */
static const uint_least16_t pc_low[] = u" ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
static const uint_least16_t pc_high[] = u"⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                        u"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                        u"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                        u"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";

_Static_assert(sizeof dec_graphics / sizeof(uint_least16_t) == '~' - '_' + 2,
               "one for each character");
_Static_assert(sizeof pc_low / sizeof(uint_least16_t) == ' ' + 1, "one for each control");
_Static_assert(sizeof pc_high / sizeof(uint_least16_t) == 0x100 - 0x7f + 1, "one for each byte");

static uint32_t pc_character(uint32_t byte)
{
    if (byte < ' ')
        return pc_low[byte];
    return byte >= 0x7f ? pc_high[byte - 0x7f] : byte;
}

uint32_t vtp_charset_translate(struct vtp_charsets *sets, uint32_t character)
{
    enum vtp_charset set =
        sets->designated[sets->single_shift ? sets->single_shift : sets->invoked];
    sets->single_shift = 0;
    if (sets->font != VTP_FONT_PRIMARY && character <= 0xff)
        return pc_character(sets->font == VTP_FONT_PC_HIGH ? character ^ 0x80 : character);
    if (set == VTP_CHARSET_GRAPHICS && character >= '_' && character <= '~')
        return dec_graphics[character - '_'];
    return set == VTP_CHARSET_BRITISH && character == '#' ? u'£' : character;
}
