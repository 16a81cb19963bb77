/* One pass over a ROM of any size or maker, which needs no heap. */
#pragma once

#include "rom/reading.h"

enum { DATE_FROM_END = 11 };

/* Finds the vendor, the date, a disk table and coreboot's layout, and notes where modules are. */
void scan_rom(struct reading *reading);

/* Takes the 8 bytes as the ROM's date, if they are MM/DD/YY. */
void scan_date(struct rom *rom, const uint8_t *text);
