/* What is known of the firmware that uses the RAM: from a ROM file, or from this machine. */
#pragma once

#include "cmos/coreboot.h"
#include "cmos/rom.h"

/* All zeros is one of which nothing is known. */
struct firmware {
    struct rom rom;
    struct coreboot_layout coreboot; /* it may have a checksum, and no settings */
};

/* Each takes longer than the one before, and includes it. */
enum firmware_search {
    FIRMWARE_NOTHING,
    FIRMWARE_LOW_TABLE, /* coreboot's table, by the first 4 KiB of memory, where it usually is */
    FIRMWARE_ANY_TABLE, /* or by the BIOS's segment */
    FIRMWARE_ROM,       /* and the BIOS's vendor, date and disk types */
};

/* `name` is the file's, and has to outlive the firmware. */
enum status firmware_read_rom(struct diag *diag, const struct medium *file, const char *name,
                              struct firmware *firmware);

/* Adds what is not known yet. Only for a target that is this machine's own chip. A refusal is
 * silent. */
void firmware_read_machine(struct diag *diag, enum firmware_search search,
                           struct firmware *firmware);

/* coreboot's layout, or NULL. */
const struct layout *firmware_layout(const struct firmware *firmware);
