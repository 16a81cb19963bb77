/* The records of Award's setup, one for each line or field, and the defaults that they give. */
#pragma once

#include "rom/segment.h"

enum { FLAGS = 0, LABEL = 2, ADDRESS = 8, MASK = 9, NAMES = 11, LOWEST = 13, HIGHEST = 15 };
enum { PLACE = 17, FAIL_SAFE = 19, OPTIMAL = 21 };
enum { FIXED = 0x0004, SWITCHED_OFF = 0x0008, NUMBER = 0x0200, HEX = 0x0400, HIDDEN = 0x8000 };

/* Whether the BIOS keeps this record's value in the RAM. */
bool award_record_is_live(const struct segment *bios, enum rom_family family, uint32_t record);

/* Takes the defaults of all such records, whether or not their labels can be read. */
void award_read_defaults(struct rom *rom, const struct segment *bios);
