/* Where a BIOS without ACPI keeps its century. */
#pragma once

#include "parts/image.h"

enum { CENTURY_AT = 0x32, CENTURY_PS2 = 0x37 };

/* Whether a byte is 19 or 20 in BCD, which is how a BIOS keeps it. */
bool century_is_plausible(uint8_t byte);

/* 32h beside a valid AT sum, or 37h beside a valid PS/2 CRC, if it holds a century. Else 0. */
uint16_t century_find(const struct image *ram);
