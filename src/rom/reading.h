/* One reading of a ROM: where its bytes come from, and what has gone wrong so far. */
#pragma once

#include "rom/rom.h"

enum { MOST_UNPACKED = 1 << 20, MOST_AWARD_MODULES = 32 };

struct reading {
    const struct medium *medium;
    uint32_t first, size; /* offsets in the ROM count from `first` */
    enum rom_depth depth;
    struct rom *rom;
    uint32_t unpacked; /* bytes so far, in all modules */
    bool has_failed;   /* by a read error or a signal */

    /* Where the scan of a whole ROM saw signs of modules. */
    enum rom_family ami_family; /* what the mark "AMIBIOSC" announces, if there is one */
    uint32_t ami_mark;
    size_t award_module_count;
    uint32_t award_modules[MOST_AWARD_MODULES];
};

/* False if the bytes are not all in the ROM, or if the reading has failed. */
bool reading_get(struct reading *reading, uint32_t offset, uint8_t *bytes, uint32_t count);

/* realloc(), which notes in the ROM if it fails. */
void *reading_allocate(struct reading *reading, void *old, size_t size);
