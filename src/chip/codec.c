#include "chip/codec.h"

#include "chip/regs.h"

int codec_decode(uint8_t b, uint8_t byte, int min, int max)
{
    if (!(b & B_BINARY) && (byte & 0x0f) > 9)
        return CODEC_INVALID;
    const int value = b & B_BINARY ? byte : (byte >> 4) * 10 + (byte & 0x0f);
    return value >= min && value <= max ? value : CODEC_INVALID;
}

uint8_t codec_encode(uint8_t b, int value)
{
    return (uint8_t)(b & B_BINARY ? value : value / 10 * 16 + value % 10);
}

/* In 12-hour mode midnight is 12 AM and noon is 12 PM. */
int codec_decode_hour(uint8_t b, uint8_t byte)
{
    if (b & B_24H)
        return codec_decode(b, byte, 0, 23);
    const int hour = codec_decode(b, byte & (uint8_t)~HOURS_PM, 1, 12);
    if (hour == CODEC_INVALID)
        return CODEC_INVALID;
    return hour % 12 + (byte & HOURS_PM ? 12 : 0);
}

uint8_t codec_encode_hour(uint8_t b, int hour)
{
    if (b & B_24H)
        return codec_encode(b, hour);
    return codec_encode(b, hour % 12 ? hour % 12 : 12) | (hour >= 12 ? HOURS_PM : 0);
}
