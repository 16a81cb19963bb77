/* Two ways of seeing a ROM that is not one file. */
#pragma once

#include "os/medium.h"

/* A 16-bit BIOS in two chips, one with the even bytes and one with the odd. */
struct woven_medium {
    struct medium medium;
    const struct medium *halves[2];
};

/* The halves have to be of one size. */
void medium_weave(struct woven_medium *woven, const struct medium *even, const struct medium *odd);

/* The last bytes of the address space, where the chipset shows the whole flash. */
struct flash_medium {
    struct medium medium;
    const struct medium *memory;
};

void medium_of_flash(struct flash_medium *flash, const struct medium *memory, uint32_t size);
