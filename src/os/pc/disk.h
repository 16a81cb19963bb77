/* The floppy drives. */
#pragma once

#include "os/pc/fat12.h"

/* Low memory that nothing else uses, within reach of one DMA transfer. */
enum { DISK_BUFFER = 0x1000, DISK_BUFFER_SECTORS = 36 };

/* Part of a track, to or from DISK_BUFFER. */
struct disk_request {
    bool write;
    uint8_t cylinder, head, sector, count, track_sectors;
    uint8_t drive; /* the BIOS's number */
};

/*
 * Remembers the floppy types in CMOS at boot. They are known to work: the BIOS has just used them.
 */
void disk_start(void);

/* CMOS byte 12h, the hard disks' types, as it was at boot. Under DOS only its present value is
 * known. */
uint8_t disk_hard_types_at_boot(void);

/* Drives the controller without the BIOS. Returns 0 or an errno value. */
int controller_transfer(const struct disk_request *request);
