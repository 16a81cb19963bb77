/* Numbers and bits in binary data, at any alignment. */
#pragma once

#include <stdint.h>

static inline uint16_t little16(const uint8_t *bytes)
{
    return (uint16_t)(bytes[1] << 8 | bytes[0]);
}

static inline uint32_t little32(const uint8_t *bytes)
{
    return (uint32_t)little16(bytes + 2) << 16 | little16(bytes);
}

static inline uint32_t big32(const uint8_t *bytes)
{
    return __builtin_bswap32(little32(bytes));
}

/* The byte, with the bits under the mask taken from `bits`. */
static inline uint8_t with_bits(uint8_t byte, uint8_t mask, uint8_t bits)
{
    return (uint8_t)((byte & ~mask) | (bits & mask));
}
