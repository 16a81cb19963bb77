/* The table of hard disk types. It is known by its first three rows, which are IBM's everywhere. */
#pragma once

#include "rom/segment.h"

/* Looks at 48 bytes. */
bool disk_table_starts(const uint8_t *at);

/* Reads the table that starts at this offset in the ROM. */
void disk_table_read(struct reading *reading, uint32_t offset);

/* Searches an unpacked BIOS, unless the ROM has its types already. */
void disk_table_find(struct rom *rom, const struct segment *bios);
