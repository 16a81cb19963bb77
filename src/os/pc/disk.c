#include "os/pc/disk.h"

#include <errno.h>

#include "os/pc/pc.h"

enum { FLOPPY_TYPES = 0x10, HARD_TYPES = 0x12, MOST_TRIES = 4 };

/* Bits 6 and 7 of the BIOS's equipment word count the floppy drives past the first. */
#define BIOS_KNOWS_B (*PC_MEMORY(uint8_t, 0x410) & 0xc0)

static uint8_t types_at_boot, hard_types_at_boot;
static struct geometry {
    uint8_t track_sectors, heads;
} geometries[DRIVE_COUNT] = {{1, 1}, {1, 1}};

void disk_start(void)
{
    types_at_boot = pc_read_cmos(0x70, FLOPPY_TYPES);
    hard_types_at_boot = pc_read_cmos(0x70, HARD_TYPES);
}

uint8_t disk_hard_types_at_boot(void)
{
    return pc_has_dos() ? pc_read_cmos(0x70, HARD_TYPES) : hard_types_at_boot;
}

static int through_bios(const struct disk_request *request)
{
    const struct registers result = pc_call(
        BIOS_DISK,
        (struct registers){(uint16_t)((request->write ? 0x0300 : 0x0200) | request->count),
                           DISK_BUFFER, (uint16_t)(request->cylinder << 8 | request->sector),
                           .dx = (uint16_t)(request->head << 8 | request->drive)});
    const int code = result.ax >> 8;
    if (!(result.flags & FLAG_CARRY))
        return 0;
    pc_call(BIOS_DISK, (struct registers){.dx = request->drive});
    return code == 0x03                   ? EROFS
           : code == 0x06                 ? ESTALE
           : code == 0x80 || code == 0x31 ? ENOMEDIUM
                                          : EIO;
}

/*
 * Some BIOSes read CMOS byte 10h for each transfer, and lose the drive once it has changed. In that
 * case, use the controller directly. A change of disk is no error at sector 0, because there the
 * caller is either loading a new disk or checking for a change itself.
 */
static int transfer(const struct disk_request *request, bool first_sector)
{
    int error = EIO;
    for (int tries = 0; tries < MOST_TRIES && error && error != EROFS; tries++) {
        error = through_bios(request);
        if ((error == EIO || error == ENOMEDIUM) && !fat12_a_is_cd &&
            pc_read_cmos(0x70, FLOPPY_TYPES) != types_at_boot)
            error = controller_transfer(request);
        if (error == ESTALE && !first_sector)
            break;
    }
    return error;
}

int disk_transfer(enum drive drive, bool write, uint16_t sector, uint16_t count, uint8_t *bytes)
{
    uint8_t *const buffer = PC_MEMORY(uint8_t, DISK_BUFFER);
    struct geometry *const disk = &geometries[drive];
    while (count) {
        const int track = sector / disk->track_sectors, skipped = sector % disk->track_sectors;
        const struct disk_request request = {
            write,
            (uint8_t)(track / disk->heads),
            (uint8_t)(track % disk->heads),
            (uint8_t)(skipped + 1),
            (uint8_t)(sector ? MIN(count, disk->track_sectors - skipped) : 1),
            disk->track_sectors,
            (uint8_t)(pc_drive ^ drive)};
        const size_t size = (size_t)request.count * SECTOR_SIZE;
        if (write)
            memcpy(buffer, bytes, size);
        const int error = transfer(&request, sector == 0);
        if (error)
            return drive == DRIVE_B && !sector && !BIOS_KNOWS_B ? ENODEV : error;
        if (!write)
            memcpy(bytes, buffer, size);
        if (sector == 0) { /* the boot sector gives the disk's geometry */
            if (!buffer[24] || buffer[24] > DISK_BUFFER_SECTORS || !buffer[26] || buffer[26] > 2)
                return EMEDIUMTYPE;
            *disk = (struct geometry){buffer[24], buffer[26]};
        }
        bytes += size;
        sector += request.count;
        count -= request.count;
    }
    return 0;
}
