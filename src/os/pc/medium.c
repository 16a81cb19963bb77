#include "os/medium.h"

#include <ctype.h>

#include "base/number.h"
#include "os/pc/pc.h"
#include "os/pc/volume.h"

enum { FIRST_HARD_DISK = 0x80, DMA_PAGE = 0x10000, MOST_TRIES = 3, ONE_MIB = 0x100000 };

static bool read_file(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count)
{
    struct path path;
    return path_shorten(medium->path, &path) == 0 &&
           volume->read(path.text, offset, bytes, count) == 0;
}

enum status medium_open_file(struct diag *diag, const char *path, struct medium *medium)
{
    struct path found;
    struct entry entry;
    int error = path_shorten(path, &found);
    if (error || (error = volume->find(found.text, &entry)))
        return UNREACHABLE(diag, "cannot open %s: %s", path, volume_error_text(error));
    if (entry.attributes & (ENTRY_FOLDER | ENTRY_DEVICE))
        return BAD_INPUT(diag, "%s is not a regular file", path);
    *medium = (struct medium){read_file, entry.size, path, 0, NULL};
    return STATUS_OK;
}

/* Only the BIOS is read in place, and it lies in the first MiB. */
static const uint8_t *view_memory(uint32_t offset)
{
    return pc_map_mib(0) + offset;
}

/* Asks again only for another MiB, since a mapping takes time and may never be given back. */
static const uint8_t *mib_at(uint32_t address)
{
    static const uint8_t *mib;
    static uint32_t mapped;
    if (!mib || address != mapped)
        mib = pc_map_mib(address);
    mapped = address;
    return mib;
}

static bool read_memory(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count)
{
    (void)medium;
    while (count) {
        const uint32_t within = offset % ONE_MIB;
        const uint32_t piece = (uint32_t)MIN(count, ONE_MIB - within);
        const uint8_t *mib = mib_at(offset - within);
        if (!mib)
            return false;
        memmove(bytes, mib + within, piece);
        offset += piece;
        bytes += piece;
        count -= piece;
    }
    return true;
}

bool medium_open_memory(struct medium *medium)
{
    *medium = (struct medium){.read = read_memory, .size = UINT32_MAX, .view = view_memory};
    return true;
}

bool medium_open_coreboot_table(struct medium *medium)
{
    (void)medium;
    return false;
}

void medium_free(struct medium *medium)
{
    medium->read = NULL;
}

/* The BIOS's number for C:, D:, 80h and so on; 0 for any other name. */
static uint8_t hard_disk_named(const char *name)
{
    const int letter = toupper((unsigned char)*name);
    uint8_t number;
    if (letter >= 'C' && letter <= 'Z' && strcmp(name + 1, ":") == 0)
        return (uint8_t)(FIRST_HARD_DISK + letter - 'C');
    return number_scan_wide(name, &number, 1) && number >= FIRST_HARD_DISK ? number : 0;
}

/* A BIOS refuses a buffer that crosses a multiple of 64 KiB, so use the half that does not. */
static bool read_through_bios(uint8_t drive, uint8_t sector[BOOT_SECTOR_SIZE])
{
    uint8_t both[2 * BOOT_SECTOR_SIZE];
    const bool crosses = ((uintptr_t)both + pc_base) % DMA_PAGE >= DMA_PAGE - BOOT_SECTOR_SIZE;
    uint8_t *buffer = both + (crosses ? BOOT_SECTOR_SIZE : 0);
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        const struct registers in = {0x0201, PC_OFFSET(buffer), 1, drive, .es = PC_SEGMENT(buffer)};
        if (!(pc_call(BIOS_DISK, in).flags & FLAG_CARRY)) {
            memcpy(sector, buffer, BOOT_SECTOR_SIZE);
            return true;
        }
        pc_call(BIOS_DISK, (struct registers){.dx = drive});
    }
    return false;
}

enum status medium_read_boot_sector(struct diag *diag, const char *name,
                                    uint8_t sector[BOOT_SECTOR_SIZE])
{
    const uint8_t drive = hard_disk_named(name);
    struct medium image;
    if (drive)
        return read_through_bios(drive, sector)
                   ? STATUS_OK
                   : UNREACHABLE(diag,
                                 "the BIOS cannot read %s. If it has lost the type, set type 1 and "
                                 "boot again: any type reaches the first sector",
                                 name);
    TRY(medium_open_file(diag, name, &image));
    return medium_read(&image, 0, sector, BOOT_SECTOR_SIZE)
               ? STATUS_OK
               : UNREACHABLE(diag, "cannot read the first sector of %s", name);
}
