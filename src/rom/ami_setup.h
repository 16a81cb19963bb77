/* WinBIOS and AMIBIOS 6 and 7. Their runtime has the sums and defaults; Setup is a module apart. */
#pragma once

#include "rom/segment.h"

enum { WINBIOS_ID = 0x8078, AMIBIOS_ID = 0xf478 };

/* Sets the family and the checksums, if this is the segment F000h of such a BIOS. */
bool ami_setup_recognise(struct rom *rom, const struct segment *bios);

/* False if they are not all there. It frees `bios`, to make room for Setup. */
bool ami_setup_read_options(struct reading *reading, struct segment *bios);
