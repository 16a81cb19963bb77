/*
 * One number names any byte of a chip, on the bus and in an image:
 *
 *     000-07F  bank 0: the clock, then RAM from 0Eh     140-17F  bank 1 at 40h-7Fh
 *     080-0FF  the upper bank, behind ports 72h/73h     200-     extended RAM
 */
#pragma once

#include "base/label.h"

enum {
    IMAGE_RAM = 0x0e,
    IMAGE_WINDOW = 0x40, /* from here to 7Fh, what shows depends on the bank */
    IMAGE_UPPER = 0x80,
    IMAGE_CMOS_SIZE = 0x100,
    IMAGE_BANK1 = 0x100,
    IMAGE_EXT = 0x200,
    IMAGE_EXT_SIZE = 8192,
    IMAGE_SIZE = IMAGE_EXT + IMAGE_EXT_SIZE,
};

bool location_is_ram(size_t location);

/* "2e", "bank1:4a" or "ext:0123" */
struct label location_label(size_t location);

/* A set of locations. */
struct locations {
    uint32_t words[IMAGE_SIZE / 32];
};

static inline bool locations_has(const struct locations *set, size_t at)
{
    return set->words[at / 32] >> at % 32 & 1;
}

void locations_put(struct locations *set, size_t at, bool member);

/* The first member from `from` on, or IMAGE_SIZE. */
size_t locations_next(const struct locations *set, size_t from);

#define FOR_EACH_LOCATION(at, set)                                                                 \
    for (size_t at = locations_next(set, 0); (at) < IMAGE_SIZE;                                    \
         (at) = locations_next(set, (at) + 1))

/* How many of the `count` locations from `first` are members. */
size_t locations_count(const struct locations *set, size_t first, size_t count);

/* As ranges: "10-1f, 2e". */
struct label locations_label(const struct locations *set);
