/* A setting's bits, taken out of the RAM and packed down to bit 0. */
#pragma once

#include "board/layout.h"

struct bits {
    uint8_t byte[IMAGE_CMOS_SIZE];
};

struct bits bits_extract(const struct setting *setting, const struct image *image);
void bits_insert(const struct setting *setting, const struct bits *bits, struct image *image);

/* How many bits the setting has, and how many it takes to hold this value. */
size_t bits_room(const struct setting *setting);
size_t bits_width(const struct bits *bits);

struct bits bits_of(uint64_t number);

/* The lowest 64 of them. */
uint64_t bits_number(const struct bits *bits);

/* Whether the `offset`th bit from a setting's first is part of it. */
static inline bool setting_has_bit(const struct setting *setting, size_t offset)
{
    return offset < setting->bits && (offset >= 16 || !(setting->gaps >> offset & 1));
}
