/* The floppy drive that we were booted from. */
#pragma once

#include "os/pc/fat12.h"

/* Low memory that nothing else uses, within reach of one DMA transfer. */
enum { DISK_BUFFER = 0x1000, DISK_BUFFER_SECTORS = 36 };

/* Part of a track, to or from DISK_BUFFER. */
struct disk_request {
    bool write;
    uint8_t cylinder, head, sector, count, track_sectors;
};

/* Notes the floppy types in the chip, with which the BIOS has just read the disk. */
void disk_start(void);

/* Drives the controller without the BIOS. Returns 0 or an errno value. */
int controller_transfer(const struct disk_request *request);
