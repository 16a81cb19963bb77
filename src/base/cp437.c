#include "base/cp437.h"

static const uint16_t upper_half[] = u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                     u"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                     u"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                     u"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

char *cp437_to_utf8(uint8_t character, char *at)
{
    if (character < CP437_UPPER_HALF) {
        *at++ = (char)character;
        return at;
    }
    const uint16_t code = upper_half[character - CP437_UPPER_HALF];
    if (code < 0x800) {
        *at++ = (char)(0xc0 | code >> 6);
    } else {
        *at++ = (char)(0xe0 | code >> 12);
        *at++ = (char)(0x80 | (code >> 6 & 0x3f));
    }
    *at++ = (char)(0x80 | (code & 0x3f));
    return at;
}

uint8_t cp437_from_utf8(const char **text)
{
    for (unsigned character = CP437_UPPER_HALF; character <= UINT8_MAX; character++) {
        char bytes[CP437_LONGEST_UTF8];
        const size_t length = (size_t)(cp437_to_utf8((uint8_t)character, bytes) - bytes);
        if (strncmp(*text, bytes, length) == 0) {
            *text += length;
            return (uint8_t)character;
        }
    }
    return 0;
}
