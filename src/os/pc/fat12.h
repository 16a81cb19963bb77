/*
 * The top folders of the floppies in A: and B:, as a struct volume. Every sector that is written is
 * read back. A file's data goes first, then the FAT, then its name: so a failure at any point
 * leaves the old file or the new one, and at worst some clusters that nothing uses.
 */
#pragma once

#include "os/pc/volume.h"

enum { SECTOR_SIZE = 512 };

/* A: is the drive that we were booted from. */
enum drive { DRIVE_A, DRIVE_B, DRIVE_COUNT };

/* A: is the image on a CD, which the BIOS presents as a floppy. */
extern bool fat12_a_is_cd;

/* The platform provides this. Returns 0 or an errno value. Sector 0 is always read first. */
int disk_transfer(enum drive drive, bool write, uint16_t sector, uint16_t count, uint8_t *bytes);

/* Forgets the disks. Until then, the volume expects the same ones, and writes to no other. */
void fat12_forget(void);

/* The free space on the disk that was last used. */
uint32_t fat12_free_bytes(void);
