/* Cyclic redundancy checks that take the low bit first. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The Dallas 1-Wire CRC of a serial number: X^8 + X^5 + X^4 + 1, starting from 0. */
uint8_t crc8_dallas(const uint8_t *bytes, size_t count);

/* zlib's CRC-32, a byte at a time. Start from 0. */
uint32_t crc32_add(uint32_t crc, uint8_t byte);
