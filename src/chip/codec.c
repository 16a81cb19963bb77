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

bool codec_is_time(uint16_t location)
{
    return location == REG_SECONDS || location == REG_MINUTES || location == REG_HOURS ||
           (location >= REG_WEEKDAY && location <= REG_YEAR);
}

struct civil codec_decode_time(const uint8_t *reg)
{
    const uint8_t b = reg[REG_B];
    return (struct civil){
        .year = codec_decode(b, reg[REG_YEAR], 0, 99),
        .month = codec_decode(b, reg[REG_MONTH], 1, 12),
        .day = codec_decode(b, reg[REG_DAY], 1, 31),
        .hour = codec_decode_hour(b, reg[REG_HOURS]),
        .minute = codec_decode(b, reg[REG_MINUTES], 0, 59),
        .second = codec_decode(b, reg[REG_SECONDS], 0, 59),
    };
}

void codec_encode_time(const struct civil *time, uint8_t *reg)
{
    const uint8_t b = reg[REG_B];
    reg[REG_YEAR] = codec_encode(b, time->year % 100);
    reg[REG_MONTH] = codec_encode(b, time->month);
    reg[REG_DAY] = codec_encode(b, time->day);
    reg[REG_HOURS] = codec_encode_hour(b, time->hour);
    reg[REG_MINUTES] = codec_encode(b, time->minute);
    reg[REG_SECONDS] = codec_encode(b, time->second);
}
