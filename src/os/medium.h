/* Sources that are too large to load, and are read in pieces: a ROM, physical memory, a disk. */
#pragma once

#include "base/diag.h"

enum { BOOT_SECTOR_SIZE = 512 };

/* A medium that is all zeros is closed. */
struct medium {
    bool (*read)(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count);
    uint32_t size;    /* UINT32_MAX stands for all 4 GiB, the last byte included */
    const char *path; /* borrowed */
    int handle;
    /* Optional: where the bytes from `offset` on can be read in place, with no copy. */
    const uint8_t *(*view)(uint32_t offset);
};

enum status medium_open_file(struct diag *diag, const char *path, struct medium *medium);

/* Memory by its physical address. False, with no message, if the system refuses. */
bool medium_open_memory(struct medium *medium);

/* The same for coreboot's table alone, which a system may offer even if it refuses memory. */
bool medium_open_coreboot_table(struct medium *medium);

void medium_free(struct medium *medium);

/* `name` is a disk as the platform names it, or a file with an image of one. */
enum status medium_read_boot_sector(struct diag *diag, const char *name,
                                    uint8_t sector[BOOT_SECTOR_SIZE]);

/* True only if all `count` bytes were read. */
static inline bool medium_read(const struct medium *medium, uint32_t offset, uint8_t *bytes,
                               size_t count)
{
    const uint64_t end = (uint64_t)medium->size + (medium->size == UINT32_MAX);
    return offset <= end && count <= end - offset && medium->read(medium, offset, bytes, count);
}
