/* What a BIOS or coreboot ROM tells: its vendor, its date, its disk types, where its layout is. */
#pragma once

#include "cmos/geometry.h"
#include "os/medium.h"

enum { ROM_MOST_TYPES = 127 };

/* All zeros is one of which nothing is known. */
struct rom {
    const char *vendor;                  /* or NULL */
    char date[sizeof "12/31/99"];        /* or "" */
    uint32_t day;                        /* the same as 19991231, or 0 */
    uint32_t layout_offset, layout_size; /* of cmos_layout.bin, if the size is not 0 */
    size_t type_count;
    struct geometry types[ROM_MOST_TYPES]; /* the first is type 1 */
};

/* Reads the ROM that ends at `end`, a window at a time. False after a read error or a signal. */
bool rom_scan(const struct medium *medium, uint32_t first, uint32_t end, struct rom *rom);

bool rom_is_from(const struct rom *rom, const char *vendor);
