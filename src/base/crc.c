#include "base/crc.h"

static uint32_t shift_in(uint32_t crc, uint8_t byte, uint32_t reversed_polynomial)
{
    crc ^= byte;
    for (int bit = 0; bit < 8; bit++)
        crc = crc >> 1 ^ (crc & 1 ? reversed_polynomial : 0);
    return crc;
}

uint8_t crc8_dallas(const uint8_t *bytes, size_t count)
{
    uint32_t crc = 0;
    for (size_t i = 0; i < count; i++)
        crc = shift_in(crc, bytes[i], 0x8c);
    return (uint8_t)crc;
}

uint32_t crc32_add(uint32_t crc, uint8_t byte)
{
    return ~shift_in(~crc, byte, 0xedb88320);
}
