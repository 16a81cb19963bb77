/* The layouts that rtctool carries. */
#pragma once

#include "cmos/layout.h"

/* NULL past the end of the table. */
const struct layout *builtin_layout_at(size_t index);

/* NULL if there is none of that name. */
const struct layout *builtin_layout_named(const char *name);

/* The PS/2's if its CRC holds, else the AT's. evidence.h can tell a vendor's. */
const struct layout *builtin_layout_for(const struct image *image);

/* If a floppy type is among the `touched` bits and the drive count is not, makes it follow. */
void builtin_follow_floppies(struct diag *diag, const uint8_t touched[IMAGE_CMOS_SIZE],
                             const struct image *before, struct image *after);

/* AMI keeps a control byte beside a geometry. Without its bit 3, heads past the eighth are lost. */
void builtin_follow_heads(const struct layout *layout, const struct image *before,
                          struct image *after);
