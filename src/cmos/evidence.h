/* Which built-in layout the checksums and the ROM point to. */
#pragma once

#include "cmos/layout.h"
#include "cmos/rom.h"

struct evidence {
    const struct layout *layout; /* NULL if nothing points to one */
    const char *witness;         /* "checksums" or "ROM's name and date" */
    bool is_firm;                /* enough to use the layout unasked */
};

struct evidence evidence_weigh(const struct image *ram, const struct rom *rom);

/* The layout for which the evidence is firm, or else the AT's. */
const struct layout *evidence_choose(const struct image *ram, const struct rom *rom);

/* Warns if the checksums or the ROM speak against a built-in layout. */
void evidence_warn_against(struct diag *diag, const struct layout *layout, const struct image *ram,
                           const struct rom *rom);
