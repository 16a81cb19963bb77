/* The layout that --layout names. */
#pragma once

#include "board/coreboot.h"

/* Finds a built-in layout, or reads a cmos.layout or cmos_layout.bin into `loaded`. */
enum status layout_load(struct diag *diag, const char *name, struct coreboot_layout *loaded,
                        const struct layout **layout);
