#include "os/medium.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* Only a PC has its firmware at these addresses. Elsewhere a device may answer there. */
#if defined(__i386__) || defined(__x86_64__)
enum { IS_PC = true };
#else
enum { IS_PC = false };
#endif

enum { PC_PAGE = 4096 };

static bool read_file(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        const ssize_t got =
            pread(medium->handle, bytes + done, count - done, (off_t)offset + (off_t)done);
        if (got <= 0)
            return false;
        done += (size_t)got;
    }
    return true;
}

/* read() on /dev/mem fails past the last page of RAM, where coreboot's table is. mmap() works. */
static bool read_memory(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count)
{
    const uint32_t skipped = offset % PC_PAGE;
    if (read_file(medium, offset, bytes, count))
        return true;
    uint8_t *pages = mmap(NULL, skipped + count, PROT_READ, MAP_SHARED, medium->handle,
                          (off_t)(offset - skipped));
    if (pages == MAP_FAILED)
        return false;
    memcpy(bytes, pages + skipped, count);
    munmap(pages, skipped + count);
    return true;
}

static bool open_path(const char *path, struct medium *medium)
{
    const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    *medium = (struct medium){fd < 0 ? NULL : read_file, UINT32_MAX, path, fd, NULL};
    return fd >= 0;
}

enum status medium_open_file(struct diag *diag, const char *path, struct medium *medium)
{
    struct stat about;
    if (!open_path(path, medium) || fstat(medium->handle, &about) != 0)
        return UNREACHABLE(diag, "cannot open %s: %s", path, strerror(errno));
    if (!S_ISREG(about.st_mode) && !S_ISBLK(about.st_mode))
        return BAD_INPUT(diag, "%s is not a regular file", path);
    if (S_ISREG(about.st_mode))
        medium->size = (uint32_t)MIN(about.st_size, UINT32_MAX);
    return STATUS_OK;
}

bool medium_open_memory(struct medium *medium)
{
    if (!IS_PC || !open_path("/dev/mem", medium))
        return false;
    medium->read = read_memory;
    return true;
}

/* 43425442 is "CBTB" in ASCII, the table's ID in coreboot's CBMEM. */
bool medium_open_coreboot_table(struct medium *medium)
{
    return open_path("/sys/bus/coreboot/devices/cbmem-43425442/mem", medium);
}

void medium_free(struct medium *medium)
{
    if (medium->read)
        close(medium->handle);
    medium->read = NULL;
}

enum status medium_read_boot_sector(struct diag *diag, const char *name,
                                    uint8_t sector[BOOT_SECTOR_SIZE])
{
    SCOPED(medium) disk = {0};
    TRY(medium_open_file(diag, name, &disk));
    if (disk.size < BOOT_SECTOR_SIZE)
        return BAD_INPUT(diag, "%s is shorter than a sector", name);
    return medium_read(&disk, 0, sector, BOOT_SECTOR_SIZE)
               ? STATUS_OK
               : UNREACHABLE(diag, "cannot read the first sector of %s", name);
}
