/* Where a ROM keeps its passwords. No table tells that, so it is read from the ROM's code. */
#pragma once

#include "rom/segment.h"

/* Call it once the family, the checksums and Award's defaults are known. */
void passwords_find(struct rom *rom, const struct segment *bios);
