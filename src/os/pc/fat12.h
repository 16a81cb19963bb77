/*
 * The top folder of a FAT12 floppy, as a struct volume. Every sector that is written is read back.
 * A file's data goes first, then the FAT, then its name: so a failure at any point leaves the old
 * file or the new one, and at worst some clusters that nothing uses.
 */
#pragma once

#include "os/pc/volume.h"

enum { SECTOR_SIZE = 512 };

/* What it needs of a disk. Returns 0 or an errno value. Sector 0 is always read first. */
int disk_transfer(bool write, uint16_t sector, uint16_t count, uint8_t *bytes);

/* Until this is called it expects the same disk, and writes to no other. */
void fat12_forget(void);

/* Of the disk that was last used. */
uint32_t fat12_free_bytes(void);
