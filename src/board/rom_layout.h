/* The layout that a BIOS's ROM describes. */
#pragma once

#include "board/layout.h"
#include "rom/rom.h"

#define ROM_LAYOUT_SOURCE "the BIOS's ROM"

/* All zeros is an empty one. It borrows the ROM's text. */
struct rom_layout {
    struct layout layout;
    struct setting *settings;
    struct choice *choices;
    char *names;
};

/* The built-in layout that has the disks where the ROM's family keeps them. */
const struct layout *rom_layout_base(const struct rom *rom);

/*
 * Adds the ROM's options to `base`, in place of that layout's guesses at them. If the ROM has given
 * none, the guesses stay. False if there is not enough memory; the layout is then as if it had
 * none.
 */
bool rom_layout_make(const struct rom *rom, const struct layout *base, struct rom_layout *made);
void rom_layout_free(struct rom_layout *made);
