/* The layout that --layout names. */
#pragma once

#include "cmos/coreboot.h"

/* A built-in one, or a cmos.layout or cmos_layout.bin, which `loaded` then owns. */
enum status layout_load(struct diag *diag, const char *name, struct coreboot_layout *loaded,
                        const struct layout **layout);
