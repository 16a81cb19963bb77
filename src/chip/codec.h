/* Numbers in the time registers, in the modes that register B selects. */
#pragma once

#include "time/calendar.h"

enum { CODEC_INVALID = -1 };

/* The byte's value if it is well formed and within min..max, else CODEC_INVALID. */
int codec_decode(uint8_t b, uint8_t byte, int min, int max);
uint8_t codec_encode(uint8_t b, int value);

/* The caller's hours are always 0-23, whichever mode the chip is in. */
int codec_decode_hour(uint8_t b, uint8_t byte);
uint8_t codec_encode_hour(uint8_t b, int hour);

/* Whether a register is one of the seven that count the time and the date. */
bool codec_is_time(uint16_t location);

/* `reg` is the registers from 00h to B. The year has two digits, and the weekday is left out. */
struct civil codec_decode_time(const uint8_t *reg);
void codec_encode_time(const struct civil *time, uint8_t *reg);
