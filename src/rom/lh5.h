/* LHA's method 5, with which Award and AMI both pack the modules of a BIOS. */
#pragma once

#include "rom/reading.h"

struct module {
    uint32_t offset, packed_size; /* of its data in the ROM */
    uint32_t size;
    bool is_stored; /* not packed after all */

    /* What unpacking finds. */
    uint16_t crc;    /* LHA's CRC-16 of all the output */
    uint32_t unused; /* how many of the packed bytes were left over */
};

/*
 * Byte n of the output goes to bytes[(start + n) % 64 KiB], so 64 KiB are enough for the end of a
 * longer module. False if the module is damaged, or takes the reading past MOST_UNPACKED.
 */
bool lh5_unpack(struct reading *reading, struct module *module, uint8_t *bytes, uint16_t start);
