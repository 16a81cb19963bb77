/* Which built-in layout the checksums and the ROM point to. */
#pragma once

#include "board/layout.h"
#include "rom/rom.h"

struct evidence {
    const struct layout *layout; /* NULL if nothing points to one */
    const char *witness;         /* "checksums" or "ROM's name and date" */
    bool has_ami_sum;            /* over some range that AMI uses; all of them cover 37h */
    bool is_firm;                /* enough to use the layout without --layout */
};

struct evidence evidence_weigh(const struct image *ram, const struct rom *rom);

/* Warns if the checksums or the ROM speak against a built-in layout. */
void evidence_warn_against(struct diag *diag, const struct layout *layout, const struct image *ram,
                           const struct rom *rom);
