#include "os/ide.h"

#include "base/label.h"
#include "os/pc/ata.h"
#include "os/pc/disk.h"
#include "os/pc/pc.h"

enum { DOS_FLUSH_DISKS = 0x0d00, FIRST_HARD_DISK = 0x80, MASTERS_TYPE = 0xf0, SLAVES_TYPE = 0x0f };

#define BIOS_HARD_DISKS (*PC_MEMORY(uint8_t, 0x475))

enum status ide_identify(struct diag *diag, enum drive_place place, enum drive_kind *kind,
                         uint16_t words[IDENTITY_WORDS])
{
    if (pc_under_windows)
        return UNSUPPORTED(diag, "Windows may be using the drives; leave it first, or restart in "
                                 "MS-DOS mode");
    /* Otherwise a cache such as SMARTDRV could start a delayed write in the midst of our command.
     */
    if (pc_has_dos())
        pc_call(DOS, (struct registers){.ax = DOS_FLUSH_DISKS});
    *kind = ata_identify(place, words);
    return STATUS_OK;
}

/*
 * The BIOS numbers the disks that had a type at boot, in order. If this one had none, then its
 * number has gone to some other disk, such as a SCSI one.
 */
bool ide_read_boot_sector(enum drive_place place, uint8_t sector[BOOT_SECTOR_SIZE])
{
    const uint8_t types = disk_hard_types_at_boot();
    const int earlier = place == PRIMARY_SLAVE && types & MASTERS_TYPE;
    return types & (place == PRIMARY_MASTER ? MASTERS_TYPE : SLAVES_TYPE) &&
           earlier < BIOS_HARD_DISKS &&
           medium_read_boot_sector(SILENT, TEXT("%d", FIRST_HARD_DISK + earlier), sector) ==
               STATUS_OK;
}
