#include "dumps/cells.h"

#include <ctype.h>

#include "base/number.h"

size_t word_length(const char *at)
{
    const size_t digits = hex_length(at);
    if (digits == 2 && at[2] == ':' && hex_length(at + 3) == 2 && at[5] == ':' &&
        hex_length(at + 6) == 2)
        return strspn(at, "0123456789abcdefABCDEF:.");
    if (digits == 2 && at[2] == '-' && hex_length(at + 3) == 2)
        return digits;
    return digits + strcspn(at + digits, " ,;:=|{}()[]\"'`</");
}

bool word_is_among(const char *word, size_t length, const char *list)
{
    for (; length && *list; list++) {
        size_t same = 0;
        for (; *list != ' '; list++)
            same = same < length && tolower((uint8_t)word[same]) == *list ? same + 1 : SIZE_MAX;
        if (same == length)
            return true;
    }
    return false;
}

bool cell_parse(const char *at, size_t length, struct cell *cell)
{
    *cell = (struct cell){at, 2, 1, 0, CELL_UNKNOWN};
    if (length == 2 && *at == at[1] && strchr("-?xX", *at))
        return true;
    length -= length > 1 && tolower((uint8_t)at[length - 1]) == 'u';
    const size_t prefix =
        length > 2 && word_is_among(at, 2, "0x &h ") ? 2 : *at == '$' || *at == '-';
    size_t digits = hex_length(at + prefix);
    const bool binary = length == 9 && strspn(at, "01") == 8 && tolower((uint8_t)at[8]) == 'b';
    digits -= binary;
    const bool suffixed = binary || (!prefix && tolower((uint8_t)at[digits]) == 'h');
    *cell = (struct cell){at + prefix, (uint16_t)digits, 1, 0, CELL_VALUE};
    cell->base = binary ? 2 : *at == '-' ? 10 : prefix || suffixed ? 16 : 0;
    if (*at == '-' && (at[1] == '0' || cell_value(cell, 10) > -INT8_MIN))
        return false;
    cell->kind = *at == '-' ? CELL_NEGATIVE : CELL_VALUE;
    return digits && digits <= UINT16_MAX && prefix + digits + suffixed == length;
}

size_t cell_bytes(const struct cell *cell)
{
    const bool is_group = cell->length >= GROUP_DIGITS + (cell->base != 0) && cell->base != 2;
    return cell->kind >= CELL_ADDRESS ? 0 : is_group ? cell->length / 2U : cell->repeats;
}

uint32_t cell_value(const struct cell *cell, uint32_t base)
{
    uint32_t value = 0;
    base = cell->base ? cell->base : base;
    for (size_t i = 0; i < cell->length; i++) {
        const uint32_t digit = (uint32_t)hex_digit(cell->digits[i]);
        if (digit >= base || value > FAR_ADDRESS)
            return UINT32_MAX;
        value = value * base + digit;
    }
    return cell->kind == CELL_NEGATIVE ? 256 - value : value;
}

uint8_t cell_byte(const struct cell *cell, size_t index, bool backwards)
{
    return (uint8_t)hex_value(cell->digits + (backwards ? cell->length - 2 - 2 * index : 2 * index),
                              2);
}
