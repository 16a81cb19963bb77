#include "board/bits.h"

struct bits bits_extract(const struct setting *setting, const struct image *image)
{
    struct bits bits = {{0}};
    for (size_t offset = 0, i = 0; offset < setting->bits; offset++) {
        const size_t at = setting->first_bit + offset;
        if (!setting_has_bit(setting, offset))
            continue;
        bits.byte[i / 8] |= (uint8_t)((image->byte[at / 8] >> at % 8 & 1) << i % 8);
        i++;
    }
    return bits;
}

void bits_insert(const struct setting *setting, const struct bits *bits, struct image *image)
{
    for (size_t offset = 0, i = 0; offset < setting->bits; offset++) {
        const size_t at = setting->first_bit + offset;
        if (!setting_has_bit(setting, offset))
            continue;
        image->byte[at / 8] &= (uint8_t) ~(1 << at % 8);
        image->byte[at / 8] |= (uint8_t)((bits->byte[i / 8] >> i % 8 & 1) << at % 8);
        i++;
    }
}

size_t bits_room(const struct setting *setting)
{
    size_t count = 0;
    for (size_t offset = 0; offset < setting->bits; offset++)
        count += setting_has_bit(setting, offset);
    return count;
}

size_t bits_width(const struct bits *bits)
{
    size_t bytes = sizeof bits->byte;
    while (bytes && !bits->byte[bytes - 1])
        bytes--;
    size_t width = bytes * 8;
    while (width && !(bits->byte[bytes - 1] >> (width - 1) % 8 & 1))
        width--;
    return width;
}

struct bits bits_of(uint64_t number)
{
    struct bits bits = {{0}};
    for (size_t i = 0; i < sizeof number; i++)
        bits.byte[i] = (uint8_t)(number >> 8 * i);
    return bits;
}

uint64_t bits_number(const struct bits *bits)
{
    uint64_t number = 0;
    for (size_t i = sizeof number; i-- > 0;)
        number = number << 8 | bits->byte[i];
    return number;
}
