/* This machine's IDE drives, at the four places that a PC's BIOS knows. */
#pragma once

#include "os/medium.h"
#include "parts/drive.h"

/* On success, `words` has the drive's answer to IDENTIFY if `*kind` is DRIVE_DISK. */
enum status ide_identify(struct diag *diag, enum drive_place place, enum drive_kind *kind,
                         uint16_t words[IDENTITY_WORDS]);

/*
 * Reads through the BIOS or the kernel, from a disk on the primary channel. False if they have no
 * such disk, or cannot read it.
 */
bool ide_read_boot_sector(enum drive_place place, uint8_t sector[BOOT_SECTOR_SIZE]);
