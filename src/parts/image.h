/*
 * The bytes of a chip at one moment, any of which may be unknown. A "location" is an index
 * into an image, and the address that the bus takes:
 *
 *     000-07F  bank 0: the clock, then RAM from 0Eh     140-17F  bank 1 at 40h-7Fh
 *     080-0FF  the upper bank, behind ports 72h/73h     200-     extended RAM
 */
#pragma once

#include "base/label.h"
#include "parts/part.h"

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

struct image {
    const struct part *part; /* NULL if the source does not say */
    uint8_t byte[IMAGE_SIZE];
    bool known[IMAGE_SIZE];
};

void image_set(struct image *image, size_t location, uint8_t value);
void image_set_bytes(struct image *image, size_t location, const uint8_t *bytes, size_t count);

/* How many of `count` bytes from `first` are known. */
size_t image_count(const struct image *image, size_t first, size_t count);

/* Whether every known byte in the range has this value. */
bool image_is_all(const struct image *image, size_t first, size_t count, uint8_t value);

/* 64, 128 or 256: the smallest chip that has room for what is known. */
size_t image_cmos_size(const struct image *image);

bool location_is_ram(size_t location);

/* "2e", "bank1:4a" or "ext:0123" */
struct label location_label(size_t location);

/* The marked locations as ranges: "10-1f, 2e". */
struct label locations_label(const bool marked[IMAGE_SIZE]);
