/* The layouts that rtctool carries. */
#pragma once

#include "cmos/layout.h"

/* NULL past the end of the table. */
const struct layout *builtin_layout_at(size_t index);

/* NULL if there is none of that name. */
const struct layout *builtin_layout_named(const char *name);

/* The PS/2's if its CRC holds, else the AT's. Vendors' maps vary too much to be presumed. */
const struct layout *builtin_layout_for(const struct image *image);

/* If a floppy type is among the `touched` bits and the drive count is not, makes it follow. */
void builtin_follow_floppies(struct diag *diag, const uint8_t touched[IMAGE_CMOS_SIZE],
                             const struct image *before, struct image *after);
